import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import { bundle, expect, html, swoffWorker, test as story, PATIENT } from '../story';

export { expect, html, QUICK, swoffWorker } from '../story';

export const OUTBOX = { url: '/api/**', outbox: true };
export const QUEUED = '202 queued';
export const FILE_FORM =
  '<form method="post" action="/api/form" enctype="multipart/form-data"><input type="file" name="file"></form>';

export interface Received {
  method: string;
  url: string;
  text: string;
  bytes: Buffer;
  headers: Record<string, string>;
  key?: string;
  atMs: number;
}

/** A server that notes each write. `answer` may replace its usual 201. */
export class Api {
  readonly received: Received[] = [];
  answer: (write: Received) => Response | undefined | Promise<Response | undefined> = () => undefined;

  readonly handler = http.all('*/api/*', async ({ request }) => {
    if (request.method === 'OPTIONS') return undefined;
    if (request.method === 'GET') return HttpResponse.json([]);
    const bytes = Buffer.from(await request.arrayBuffer());
    const headers = Object.fromEntries(request.headers);
    const { method, url } = request;
    const write = {
      method,
      url,
      bytes,
      text: String(bytes),
      headers,
      key: headers['idempotency-key'],
      atMs: Date.now(),
    };
    this.received.push(write);
    return (await this.answer(write)) ?? new HttpResponse('saved', { status: 201 });
  });

  /** The body of every attempt. */
  get texts() {
    return this.received.map(({ text }) => text);
  }

  /** The body of the first attempt with each key. */
  get distinct() {
    return this.received
      .filter(({ key }, at, all) => all.findIndex((one) => one.key === key) === at)
      .map(({ text }) => text);
  }

  /** Keeps back the answers until the returned function is called. */
  hold() {
    let release!: () => void;
    const released = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
    this.answer = () => released;
    return release;
  }
}

export const status = (status: number, headers = {}) => new HttpResponse(null, { status, headers });

/** Resolves to the status, and to the header `Swoff-Outbox` or else the body. */
export const post = (page: Page, body?: string, init: object = {}, url = '/api/notes') =>
  page.evaluate(
    ({ url, init }) =>
      fetch(url, init).then(
        async (response) => `${response.status} ${response.headers.get('swoff-outbox') ?? (await response.text())}`,
        () => 'network error',
      ),
    { url, init: { method: 'POST', body, ...init } },
  );

/** A page that registers with the helper, as `window.helper`, and shows the counts as its title. */
export const helperPage = (worker = '/swoff.js') =>
  html(
    `<script>${bundle(`
      import { registerSwoff } from 'swoff/register';
      const onOutbox = ({ pending, failed }) => (document.title = pending + ' pending, ' + failed + ' failed');
      window.helper = registerSwoff('${worker}', { onOutbox });`)}</script>`,
    null,
  );

export const list = (page: Page) => page.evaluate<Record<string, unknown>[]>('helper.outbox.list()');
/** Three back-offs in a row take most of the default limit by themselves. */
export const expectEmpty = (page: Page) => expect.poll(() => list(page), { timeout: 20_000 }).toEqual([]);

export const outboxWorker = (options: object = {}, urls: unknown[] = [OUTBOX], runtime?: string) => ({
  'swoff.js': swoffWorker(['/', ...urls], { ...PATIENT, ...options }, runtime),
});

/** `open` starts an app with an outbox and the helper. `start([OUTBOX])` starts one with a plain `register()`. */
export const test = story.extend<{ api: Api; open: (options?: object, urls?: unknown[]) => Promise<void> }>({
  api: [
    async ({ swoff }, use) => {
      const api = new Api();
      await swoff.mock(api.handler);
      await use(api);
    },
    { auto: true },
  ],
  open: ({ start }, use) => use((options, urls = [OUTBOX]) => start(urls, { 'index.html': helperPage() }, options)),
});
