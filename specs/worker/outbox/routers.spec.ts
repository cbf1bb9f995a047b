import { http, HttpResponse } from 'msw';
import { QUEUE_VERSION_1 } from '../../apps/scratch';
import { APP_PAGE, expect, expectReport, html, list, loadAs, post, QUEUED, test, workerWith } from '../users/accounts';
import { OUTBOX, status } from './api';

const FROM_HTMX = { headers: { 'HX-Request': 'true' } };
const FROM_SVELTEKIT = { headers: { 'X-SvelteKit-Action': 'true' } };
const FROM_NEXT = { headers: { 'Next-Action': '40ab' } };
const redirectTo = (url: string) => status(200, { 'HX-Redirect': url });
const pageAt = (url: string, body: string) => http.get(url, () => HttpResponse.html(html(body, null)));

test("a router's redirect ends a queued write only if it leads to a page that is no sign-in", async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [OUTBOX]);
  await swoff.mock(pageAt('/thanks', 'Thanks'), pageAt('/welcome', '<input type="password">'));
  await swoff.network.offline();
  for (const text of ['/thanks', '/welcome', '/login', '/thanks']) {
    expect(await post(page, text, FROM_HTMX)).toBe(QUEUED);
  }
  server.intercept = async (request) => redirectTo(await request.text());
  await swoff.network.online();

  for (const failed of [1, 2]) {
    await expectReport(page, { pending: 3 - failed, failed, blocked: expect.anything() });
    await page.evaluate('helper.outbox.resume()');
  }
  await expectReport(page, { pending: 0, failed: 2 });
  expect(server.attempts).toHaveLength(4);
});

test('a failure inside a 200 is judged by the status that it names', async ({ openAs, page, server, swoff }) => {
  await openAs('alice', [OUTBOX]);
  await swoff.network.offline();
  for (const text of ['422', '401']) expect(await post(page, text, FROM_SVELTEKIT)).toBe(QUEUED);
  server.intercept = async (request) => HttpResponse.json({ type: 'failure', status: Number(await request.text()) });
  await swoff.network.online();
  await expect
    .poll(() => list(page))
    .toMatchObject([
      { state: 'failed', status: 422 },
      { state: 'paused', status: 401 },
    ]);
});

test(
  "a waiting page gets a router's redirect, and only the page follows it",
  { tag: '@full' },
  async ({ openAs, page, server, swoff }) => {
    await openAs('alice', [OUTBOX]);
    server.intercept = () => redirectTo('/thanks');
    expect(await post(page, 'milk', FROM_HTMX)).toBe('200 ');
    await expect.poll(() => list(page)).toEqual([]);
    expect(swoff.network.requests().filter(({ url }) => url === '/thanks')).toEqual([]);
  },
);

test('a write is kept if its waiting page is sent to a sign-in', async ({ openAs, page, server }) => {
  await openAs('alice', [OUTBOX]);
  server.intercept = () => redirectTo('/login');
  expect(await post(page, 'milk', FROM_HTMX)).toBe('200 ');
  await expect.poll(() => list(page)).toMatchObject([{ state: 'failed', status: 303 }]);
});

for (const [where, target] of [
  ['to another origin', 'https://id.test/u/start'],
  ['to a missing page', '/missing'],
  ["to where the form's own page now leads", '/hello'],
]) {
  test(
    `a queued write is kept if its router is redirected ${where}`,
    { tag: '@full' },
    async ({ openAs, page, server, swoff }) => {
      await openAs('alice', [OUTBOX]);
      await swoff.network.offline();
      expect(await post(page, 'milk', { ...FROM_HTMX, referrer: '/account' })).toBe(QUEUED);
      await swoff.mock(pageAt('/hello', 'Hello'));
      server.intercept = ({ method }) => (method === 'GET' ? status(302, { Location: '/hello' }) : redirectTo(target));
      await swoff.network.online();
      await expect.poll(() => list(page)).toMatchObject([{ state: 'failed', status: 303 }]);
    },
  );
}

test(
  'a Server Action that an older worker has queued is kept if the session has ended',
  { tag: '@full' },
  async ({ page, server, start, swoff }) => {
    await start([OUTBOX], { 'index.html': APP_PAGE, ...workerWith([OUTBOX], {}, QUEUE_VERSION_1) });
    server.intercept = () => status(503);
    expect(await post(page, 'milk', FROM_NEXT)).toBe(QUEUED);
    await swoff.deploy({ files: workerWith([OUTBOX]), reload: false });
    await loadAs(page, 'alice');
    server.intercept = () => status(200, { 'X-Action-Redirect': '/login;push' });
    await page.evaluate('helper.outbox.resume()');
    await expect.poll(() => list(page)).toMatchObject([{ state: 'failed', status: 303 }]);

    await swoff.network.offline();
    expect(await post(page, 'eggs', FROM_NEXT)).toBe('network error');
  },
);
