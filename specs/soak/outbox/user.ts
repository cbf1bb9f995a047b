import type { Page } from '@playwright/test';
import { expect, type Swoff } from 'swoff';
import { list } from '../../worker/outbox/api';
import type { Ledger } from './ledger';
import { FAULTS, USERS, type Round } from './schedule';
import type { Sessions } from './sessions';

/** Beyond the outbox's longest back-off, and the time that a hung attempt is given. */
const DRAIN_MS = 90_000;

/** Runs in the page. Each promise resolves to undefined on a network error. */
function makeWrites({ numbers, headers }: { numbers: number[]; headers: object }) {
  const answers = ((window as { answers?: object }).answers ??= {});
  for (const number of numbers) {
    const init = {
      method: 'POST',
      headers: { ...headers, 'Content-Type': 'application/json' },
      body: JSON.stringify({ number }),
    };
    answers[number] = fetch('/api/notes', init)
      .then(async (response) => `${response.status} ${response.headers.get('swoff-outbox') ?? (await response.text())}`)
      .catch(() => undefined);
  }
}

/** Plays the rounds of a schedule in two tabs. */
export class User {
  /** How many releases took over from the one before. */
  takeOvers = 0;
  #tabs: Page[] = [];
  #round = 0;
  #reopening?: Promise<void>;

  constructor(
    private readonly swoff: Swoff,
    private readonly ledger: Ledger,
    /** Only in an app that has users. */
    private readonly sessions?: Sessions,
  ) {}

  async open(first: Page) {
    this.#tabs = [first, await first.context().newPage()];
    await this.sessions?.open(this.#tabs);
    for (const tab of this.#tabs) {
      await tab.goto('/');
      await this.swoff.waitForControl(tab);
      // The worker answers this after it has acted on the page's naming.
      await list(tab);
    }
  }

  async play(round: Round) {
    const { condition, probability, tabs, blow, moment, afterWrites, drains } = round;
    const { network } = this.swoff;
    this.#round += 1;
    if (condition === 'offline') await network.offline();
    else if (condition !== 'healthy') await network.fault({ ...FAULTS[condition], url: '/api/**', probability });

    const dueAt = this.ledger.writes.length + afterWrites;
    let onDue!: () => void;
    const due = new Promise<void>((resolve) => (onDue = resolve));
    const onMade = () => this.ledger.writes.length >= dueAt && onDue();
    const writing = Promise.all(tabs.map((batches, index) => this.#write(index, batches, onMade)));
    if (blow && moment === 'writing') await Promise.race([due, writing]).then(() => this.#strike(blow));
    await writing;

    if (this.sessions && round.change && condition === 'offline') {
      // A sign-in needs the network. The queue stays as it is.
      await network.fault({ kind: 'reset', url: '/api/**' });
      await network.online();
    }
    await this.sessions?.change(round);

    const hold = blow && moment !== 'writing' ? this.ledger.holdNext(moment === 'after commit') : undefined;
    await network.reset();
    if (blow && hold) {
      this.sessions?.renewToken();
      const last = this.#write(0, [1]);
      let hasArrived = false;
      void hold.arrived.then(() => (hasArrived = true));
      await this.#renewUntil(() => hasArrived, `A write reaches the server in round ${this.#round}`);
      await this.#strike(blow).finally(hold.release);
      await last;
    }
    if (drains) await this.drain();
  }

  /** Waits for the worker to empty the current user's queue. */
  drain() {
    return this.#renewUntil(
      async () => !(await list(this.#tabs[0])).length,
      `The outbox empties in round ${this.#round}`,
    );
  }

  /** Drains the queue of every user. */
  async finish() {
    await this.drain();
    for (const nextUser of this.sessions ? USERS : []) {
      await this.sessions!.change({ change: 'sign out', nextUser, leavesTab: true });
      await this.drain();
    }
  }

  /** The worker is left to itself, unless it reports a session that only the app can renew. */
  #renewUntil(isDone: () => boolean | Promise<boolean>, message: string) {
    const look = async () => (await isDone()) || !!(await this.sessions?.renewIfBlocked());
    return expect.poll(look, { timeout: DRAIN_MS, intervals: [100], message }).toBe(true);
  }

  /** The writes that a closed tab has left are made in the tab that replaces it. */
  async #write(tab: number, batches: number[], onMade?: () => void) {
    for (const size of batches) {
      await this.#reopening;
      const page = this.#tabs[tab];
      const batch = this.ledger.begin(this.#round, size, this.sessions?.userOf(tab));
      const numbers = batch.map(({ number }) => number);
      // The page may end at any moment, and has then been told nothing more.
      await page.evaluate(makeWrites, { numbers, headers: { ...this.sessions?.headers } }).catch(() => undefined);
      onMade?.();
      const answerTo = (number: number) => page.evaluate<string>(`answers[${number}]`).catch(() => undefined);
      await Promise.all(batch.map(async (write) => this.ledger.tell(write, await answerTo(write.number))));
      if (batch.some(({ told }) => told === 'denied')) this.sessions?.renewToken();
      await this.sessions?.read(tab, this.#round);
    }
  }

  async #strike(blow: NonNullable<Round['blow']>) {
    const { swoff } = this;
    if (blow === 'stop worker') return swoff.stopWorker();
    if (blow === 'release') {
      const { outcome, error } = await swoff.deploy({ cacheName: `round-${this.#round}`, reload: false });
      expect(error).toBeUndefined();
      if (outcome === 'activated') this.takeOvers += 1;
      return;
    }
    const closeTabs = async () => {
      await Promise.all(this.#tabs.map((tab) => tab.close()));
      return this.#tabs[0].context().newPage();
    };
    const ending = blow === 'kill' ? swoff.restartBrowser({ crash: true }) : closeTabs();
    await (this.#reopening = ending.then((page) => this.open(page)));
  }
}
