import { http, HttpResponse } from 'msw';
import { APP_PAGE, expectReport, get, stopWorker } from '../users/accounts';
import { expect, expectEmpty, list, OUTBOX, post, QUEUED, status, test } from './api';

const FILES = { 'index.html': APP_PAGE };
const PUT = { method: 'PUT' };
const statesOf = async (page) => (await list(page)).map(({ state }) => state);

test('the page is told what blocks the queue, and maxAttempts sets that write aside', async ({ api, page, start }) => {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  api.answer = async ({ text }) => {
    if (api.received.length === 2) await released;
    return text === 'bad' ? status(500) : undefined;
  };
  await start([{ ...OUTBOX, maxAttempts: 3 }], FILES);
  expect(await post(page, 'bad')).toBe(QUEUED);
  const [{ id }] = await list(page);
  await expectReport(page, { pending: 1, failed: 0, blocked: { id, status: 500, attempts: 1 } });
  release();
  await post(page, 'good');
  await expectReport(page, { pending: 0, failed: 1 });
  expect(api.texts).toEqual(['bad', 'bad', 'bad', 'good']);
});

test("a replayed error fails the write, and read() gives the user's text and the server's answer", async ({
  api,
  page,
  start,
}) => {
  api.answer = () =>
    HttpResponse.json(
      { error: 'disk' },
      { status: 500, headers: api.received.length > 1 ? { 'Idempotent-Replayed': 'true' } : {} },
    );
  await start([OUTBOX], FILES);
  await post(page, 'an hour of typing', { headers: { 'X-Draft': '7' } });
  await expect.poll(() => statesOf(page)).toEqual(['failed']);
  const read = await page.evaluate(`(async () => {
    const { request, response } = await helper.outbox.read((await helper.outbox.list())[0].id);
    return [request.method, request.headers.get('x-draft'), await request.text(), response.status, await response.json()];
  })()`);
  expect(read).toEqual(['POST', '7', 'an hour of typing', 500, { error: 'disk' }]);
  expect(api.received).toHaveLength(2);
});

test('resume() sends no failed write, and retry() sends none that a later write has replaced', async ({
  api,
  page,
  start,
  swoff,
}) => {
  await start([OUTBOX], FILES);
  await swoff.network.offline();
  await post(page, 'old draft', PUT, '/api/notes/1');
  await post(page, 'other note', PUT, '/api/notes/2');
  await post(page, 'paused', PUT, '/api/notes/3');
  api.answer = ({ text }) => status(text === 'paused' ? 401 : 422);
  await swoff.network.online();
  await expect.poll(() => statesOf(page)).toEqual(['failed', 'failed', 'paused']);
  api.answer = () => undefined;
  api.received.length = 0;

  await page.evaluate(`helper.outbox.resume({ headers: { Authorization: 'new' } })`);
  await expect.poll(() => statesOf(page)).toEqual(['failed', 'failed']);
  await post(page, 'final text', PUT, '/api/notes/1');
  await page.evaluate('helper.outbox.retry()');
  await expect.poll(() => list(page)).toMatchObject([{ state: 'failed', isSuperseded: true }]);
  expect(api.texts).toEqual(['paused', 'final text', 'other note']);
  expect(api.received[0].headers.authorization).toBe('new');
});

test('a DELETE that is sent again and gets 404 is done', async ({ api, page, start, swoff }) => {
  api.answer = () => status(api.received.length === 1 ? 204 : 404);
  await start([OUTBOX], FILES);
  await swoff.network.fault({ kind: 'lose-response', method: 'DELETE' });
  await post(page, undefined, { method: 'DELETE' }, '/api/notes/1');
  await swoff.network.reset();
  await expectEmpty(page);
  expect(await post(page, undefined, { method: 'DELETE' }, '/api/notes/1')).toBe('404 ');
});

test('a redirect that cannot be followed ends the attempts', async ({ api, page, start, swoff }) => {
  api.answer = () => status(303, { Location: 'https://files.example/1.json' });
  await swoff.mock(http.options('https://files.example/*', () => status(403)));
  await start([OUTBOX], FILES);
  expect(await post(page, 'forbidden', { redirect: 'error' })).toBe('network error');
  expect(await post(page, 'export')).toBe(QUEUED);
  await expect.poll(() => statesOf(page), { timeout: 15_000 }).toEqual(['failed']);
  expect(api.texts).toEqual(['forbidden', 'export', 'export', 'export']);
});

test('an API on another origin that refuses the key by CORS counts as a block', async ({ page, start, swoff }) => {
  await swoff.mock(http.options('https://api.example/*', () => status(403)));
  await start([{ url: 'https://api.example/**', outbox: true }], FILES);
  await post(page, 'milk', {}, 'https://api.example/notes');
  const [{ id }] = await list(page);
  await expectReport(page, { pending: 1, failed: 0, blocked: { id, attempts: expect.any(Number) } });
});

for (const strategy of ['cache-first', 'stale-while-revalidate']) {
  test(`under ${strategy}, an accepted write makes the cached response stale, and a DELETE removes it`, async ({
    page,
    start,
    swoff,
  }) => {
    let text = 'first';
    await swoff.mock(http.get('/api/note', () => HttpResponse.text(text)));
    await start([{ ...OUTBOX, strategy }], FILES);
    await get(page, '/api/note');
    text = 'second';
    expect(await get(page, '/api/note', { cache: 'reload' })).toBe('second');

    text = 'third';
    await post(page, text, PUT, '/api/note');
    await swoff.network.offline();
    expect(await get(page, '/api/note')).toBe('second');
    await swoff.network.online();
    await stopWorker(swoff);
    expect(await get(page, '/api/note')).toBe('third');

    await post(page, undefined, { method: 'DELETE' }, '/api/note');
    await swoff.network.offline();
    expect(await get(page, '/api/note')).toBe('network error');
  });
}

test('QUERY, PROPFIND and REPORT are not queued', async ({ page, start, swoff }) => {
  await start([OUTBOX], FILES);
  await swoff.network.offline();
  for (const method of ['QUERY', 'PROPFIND', 'REPORT']) expect(await post(page, 'q', { method })).toBe('network error');
});
