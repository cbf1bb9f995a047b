import type { Page } from '@playwright/test';
import type { Swoff } from 'swoff';
import { html, list } from '../../worker/outbox/api';
import { bundle } from '../../worker/story';
import type { Ledger } from './ledger';
import { USERS, type Round } from './schedule';

/** An app that names the user of its session cookie, and a sign-in page that names nobody. */
export const SESSION_FILES = {
  'index.html': html(
    `<script>${bundle(`
      import { registerSwoff } from 'swoff/register';
      const user = /session=(\\w+)/.exec(document.cookie)?.[1] ?? null;
      window.helper = registerSwoff('/swoff.js', { user, onOutbox: ({ blocked }) => (window.blocked = blocked) });`)}</script>`,
    null,
  ),
  'sign-in.html': html('<h1>Sign in</h1>', null),
};

/** Who is signed in, whose each tab is, and which token the app has. The first tab is always the current user's. */
export class Sessions {
  changesWithQueue = 0;
  #tabs: Page[] = [];
  #users: string[] = [USERS[0], USERS[0]];
  #token: number;
  #reads = 0;

  constructor(
    private readonly swoff: Swoff,
    private readonly ledger: Ledger,
  ) {
    this.#token = ledger.token = 1;
  }

  get headers() {
    return { Authorization: `Bearer ${this.#token}` };
  }

  userOf(tab: number) {
    return this.#users[tab];
  }

  /** Call this before new tabs load the app. A browser that was killed has lost its session cookie. */
  async open(tabs: Page[]) {
    this.#tabs = tabs;
    this.#users[1] = this.#users[0];
    await this.#setCookie();
  }

  async change({ change, nextUser, leavesTab }: Pick<Round, 'change' | 'nextUser' | 'leavesTab'>) {
    if (change === 'token expires') this.ledger.token! += 1;
    if (!change || change === 'token expires') return;
    const [first, second] = this.#tabs;
    if (nextUser !== this.#users[0] && (await list(first)).length) this.changesWithQueue += 1;
    this.#users[0] = nextUser;
    if (change === 'sign out') {
      await first.evaluate('helper.setUser(null)');
      await this.#setCookie();
      await first.evaluate(`helper.setUser('${nextUser}')`);
    } else {
      await first.context().clearCookies();
      await first.goto('/sign-in.html');
      await this.#setCookie();
      await this.#load(first);
    }
    if (leavesTab) return;
    this.#users[1] = nextUser;
    await this.#load(second);
  }

  renewToken() {
    this.#token = this.ledger.token!;
  }

  async renewIfBlocked() {
    const blocked = await this.#tabs[0].evaluate<{ status?: number } | undefined>('window.blocked');
    if (!blocked || (blocked.status ?? 401) !== 401) return;
    this.renewToken();
    await this.#tabs[0].evaluate(`helper.outbox.resume(${JSON.stringify({ headers: this.headers })})`);
  }

  /** The page may end at any moment, and has then read nothing. */
  async read(tab: number, round: number) {
    const reader = this.#users[tab];
    const judge = this.ledger.beginRead(round, reader, reader === this.#users[0]);
    const request = `fetch('/data/${(this.#reads += 1) % 3}', { headers: { 'X-Reader': '${reader}' } })`;
    judge(await this.#tabs[tab].evaluate<never>(`${request}.then((one) => one.json())`).catch(() => undefined));
  }

  async #load(tab: Page) {
    await tab.goto('/');
    await list(tab);
  }

  #setCookie() {
    return this.#tabs[0].context().addCookies([{ name: 'session', value: this.#users[0], url: this.swoff.origin }]);
  }
}
