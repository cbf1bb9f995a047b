import { createHash } from 'node:crypto';
import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import type { Swoff } from 'swoff';
import { bundle, expect, html, PATIENT, swoffWorker, test as story } from '../story';

export { list, post, QUEUED } from '../outbox/api';
export { expect, html, QUICK, swoffWorker } from '../story';

export const digestOf = (id: string) => createHash('sha256').update(id).digest('hex');

const HELPER = bundle(`
  import { registerSwoff } from 'swoff/register';
  window.reports = [];
  window.helper = registerSwoff('/swoff.js', { ...window.named, onOutbox: (counts) => reports.push(counts) });`);

/** A static page. It names `localStorage.user`, if that is set. The empty string is nobody. */
export const APP_PAGE = html(
  `<h1>Home</h1><form method="post" action="/api/notes"><button name="text" value="form">Send</button></form>
  <script>if ('user' in localStorage) named = { user: localStorage.user || null }; ${HELPER}</script>`,
  null,
);

/** A page that the server has rendered for `user`. */
const accountPage = (user?: string) =>
  html(
    `<h1>${user ?? 'nobody'}</h1><script>named = ${JSON.stringify({ user: user ?? null })}; ${HELPER}</script>`,
    null,
  );

/** A server that knows its user by a cookie. It answers each GET with that user's name. */
export class Accounts {
  /** Each accepted write, as `user: body`. */
  readonly saved: string[] = [];
  readonly attempts: Request[] = [];
  /** May keep an answer back, or replace it. */
  intercept: (request: Request, user?: string) => Promise<Response | void> | Response | void = () => undefined;

  readonly handler = http.all(/\/(api\/|account)/, async ({ request }) => {
    const user = /session=(\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
    if (request.method !== 'GET') this.attempts.push(request);
    const replaced = await this.intercept(request, user);
    if (replaced) return replaced;
    const headers = { 'Cache-Control': 'private, no-cache' };
    if (request.url.includes('/account')) return HttpResponse.html(accountPage(user), { headers });
    if (request.method === 'GET') return HttpResponse.text(user ?? 'nobody', { headers });
    if (!user) return new HttpResponse('sign in', { status: 401 });
    this.saved.push(`${user}: ${await request.text()}`);
    return new HttpResponse('saved', { status: 201 });
  });

  /** Keeps back the answers to `user`'s requests. */
  hold(user: string) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const arrived = new Promise<void>((arrive) => {
      this.intercept = (_, from) => (from === user ? (arrive(), released) : undefined);
    });
    return { arrived, release };
  }
}

/** Changes the cookie, as a sign-in or an expiry does. No page is told. */
export const setSession = (page: Page, user: string | null) =>
  page.evaluate((user) => void (document.cookie = `session=${user}; path=/; max-age=${user ? 9999 : 0}`), user);

export const setUser = (page: Page, user: string | null) =>
  page.evaluate<void>(`localStorage.user = ${JSON.stringify(user ?? '')}; helper.setUser(${JSON.stringify(user)})`);

export async function signIn(page: Page, user: string | null) {
  await setSession(page, user);
  await setUser(page, user);
}

/** Signs in as a server-rendered app does: the next page names the user as it loads. */
export async function loadAs(page: Page, user: string | null, url = '/') {
  await setSession(page, user);
  await page.evaluate((user) => void (localStorage.user = user ?? ''), user);
  await page.goto(url);
  // The worker answers this after it has acted on the naming.
  await page.evaluate('helper.outbox.list()');
}

/** In Firefox, a test cannot stop the worker. The story goes on with one that is running. */
export async function stopWorker(swoff: Swoff) {
  if (test.info().project.use.browserName !== 'firefox') await swoff.stopWorker();
}

export const get = (page: Page, url: string, init?: object) =>
  page.evaluate(
    ({ url, init }) =>
      fetch(url, init).then(
        (response) => response.text(),
        () => 'network error',
      ),
    { url, init },
  );

export const expectReport = (page: Page, counts: object) =>
  expect.poll(() => page.evaluate('reports.at(-1)')).toEqual(counts);

export async function openTab(page: Page, url = '/') {
  const tab = await page.context().newPage();
  await tab.goto(url);
  await tab.evaluate('helper.outbox.list()');
  return tab;
}

export const workerWith = (urls: unknown[], options: object = {}, runtime?: string) => ({
  'swoff.js': swoffWorker(['/', ...urls], { ...PATIENT, ...options }, runtime),
});

/** `openAs` starts the app, with `user` signed in and named. */
export const test = story.extend<{
  server: Accounts;
  openAs: (user: string | null, urls: unknown[], options?: object) => Promise<void>;
}>({
  server: [
    async ({ swoff }, use) => {
      const server = new Accounts();
      await swoff.mock(server.handler);
      await use(server);
    },
    { auto: true },
  ],
  openAs: ({ page, start }, use) =>
    use(async (user, urls, options) => {
      await start(urls, { 'index.html': APP_PAGE }, options);
      await signIn(page, user);
    }),
});
