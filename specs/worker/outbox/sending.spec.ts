import { HttpResponse } from 'msw';
import { expect, expectEmpty, list, OUTBOX, outboxWorker, post, QUEUED, QUICK, status, test } from './api';

test("on a healthy network the page gets the server's answers, and nothing is kept", async ({ api, open, page }) => {
  await open();
  api.answer = ({ text }) => new HttpResponse(text, { status: text === 'bad' ? 422 : text === 'taken' ? 409 : 201 });
  const texts = ['a', 'bad', 'b', 'taken', 'c', 'c'];
  const answers = await page.evaluate(
    (texts) =>
      Promise.all(
        texts.map((body) =>
          fetch('/api/notes', { method: 'POST', body }).then(async (one) => `${one.status} ${await one.text()}`),
        ),
      ),
    texts,
  );
  expect(answers).toEqual(['201 a', '422 bad', '201 b', '409 taken', '201 c', '201 c']);
  expect([api.texts, api.distinct]).toEqual([texts, texts]);
  expect(await list(page)).toEqual([]);
});

test('with a plain register(), offline writes go out in order as soon as the device is online', async ({
  api,
  page,
  start,
  swoff,
}) => {
  await start([OUTBOX]);
  await swoff.fetch('/api/notes');
  await swoff.network.offline();
  for (const text of ['a', 'b', 'c']) expect(await post(page, text)).toBe(QUEUED);
  expect(await post(page, 'unlisted', {}, '/other')).toBe('network error');
  expect((await swoff.fetch('/api/notes')).source).toBe('failed');
  await swoff.network.online();
  await expect.poll(() => api.texts, { timeout: 3000 }).toEqual(['a', 'b', 'c']);
});

test('a write whose body is slow to read keeps its place, and the next is queued in time', async ({
  api,
  page,
  start,
}) => {
  // The worker can read the body of /api/slow only after the page has asked for /go.
  const slowBody = `
    const go = new Promise((resolve) => addEventListener('fetch', ({ request }) => request.url.endsWith('/go') && resolve()));
    const { blob } = Request.prototype;
    Request.prototype.blob = function () {
      return this.url.endsWith('/slow') ? go.then(() => blob.call(this)) : blob.call(this);
    };`;
  await start([], { 'swoff.js': slowBody + outboxWorker(QUICK)['swoff.js'] });
  const slow = post(page, 'a', {}, '/api/slow');
  expect(await post(page, 'b')).toBe(QUEUED);
  expect(api.texts).toEqual([]);
  await page.evaluate('void fetch("/go")');
  await slow;
  await expect.poll(() => api.texts).toEqual(['a', 'b']);
});

test('two tabs share one sender', async ({ api, context, open, page, swoff }) => {
  await open();
  const other = await context.newPage();
  await other.goto('/');
  await swoff.network.offline();
  for (const [at, tab] of [page, other, page, other].entries()) await post(tab, `${at}`);
  for (const tab of [page, other]) await expect(tab).toHaveTitle('4 pending, 0 failed');
  await swoff.network.online();
  expect(await post(other, 'new')).toBe('201 saved');
  expect(api.texts).toEqual(['0', '1', '2', '3', 'new']);
  for (const tab of [page, other]) await expect(tab).toHaveTitle('0 pending, 0 failed');
});

test("a write whose answer is lost is sent again with its key, and the app's own key is kept", async ({
  api,
  open,
  page,
}) => {
  await open();
  api.answer = () => (api.received.length % 2 ? HttpResponse.error() : undefined);
  for (const headers of [{}, { 'Idempotency-Key': 'mine' }]) {
    expect(await post(page, 'a', { headers })).toBe(QUEUED);
    await expectEmpty(page);
  }
  const [first] = api.received;
  expect(first.key).toMatch(/^[\da-f-]{32,}$/);
  expect(api.received.map(({ key }) => key)).toEqual([first.key, first.key, 'mine', 'mine']);
});

test('408, 429 and 5xx are tried again with back-off', async ({ api, open, page }) => {
  await open();
  api.answer = () => status([408, 429, 503][api.received.length - 1] ?? 204);
  expect(await post(page, 'a')).toBe(QUEUED);
  await expectEmpty(page);
  expect([api.texts.length, api.distinct]).toEqual([4, ['a']]);
  expect(api.received[3].atMs - api.received[0].atMs).toBeGreaterThan(900);
});

test('Retry-After holds back new writes and page loads too', async ({ api, open, page }) => {
  await open();
  api.answer = () => (api.received.length === 1 ? status(429, { 'Retry-After': '2' }) : undefined);
  expect([await post(page, 'a'), await post(page, 'b')]).toEqual([QUEUED, QUEUED]);
  await page.reload();
  await expect.poll(() => api.texts, { timeout: 20_000 }).toEqual(['a', 'a', 'b']);
  expect(api.received[1].atMs - api.received[0].atMs).toBeGreaterThanOrEqual(1990);
});

test('on a silent network each write is queued at the deadline, and a hung attempt is given up', async ({
  api,
  open,
  page,
}) => {
  await open(QUICK);
  api.answer = () => (api.received.length === 1 ? new Promise(() => {}) : undefined);
  expect([await post(page, 'a'), await post(page, 'b')]).toEqual([QUEUED, QUEUED]);
  expect(api.texts).toEqual(['a']);
  await expect.poll(() => api.texts, { timeout: 15_000 }).toEqual(['a', 'a', 'b']);
  expect(api.distinct).toEqual(['a', 'b']);
});

for (const kind of ['stall', 'cut'] as const) {
  test(`a success whose body meets a ${kind} is "queued" for the page, and is not sent again`, async ({
    api,
    open,
    page,
    swoff,
  }) => {
    await open(QUICK);
    api.answer = () => HttpResponse.json('x'.repeat(5000), { headers: { 'Content-Length': '5002' } });
    await swoff.network.fault({ kind, url: '/api/**', afterBytes: 2000 });
    expect(await post(page, 'a')).toBe(QUEUED);
    await expectEmpty(page);
    expect(api.distinct).toEqual(['a']);
  });
}

test('409 is tried again while the server may be busy with the lost attempt', async ({ api, open, page }) => {
  await open();
  api.answer = () => [HttpResponse.error(), status(409), undefined, status(504), status(409)][api.received.length - 1];
  for (const text of ['a', 'b']) {
    expect(await post(page, text)).toBe(QUEUED);
    await expectEmpty(page);
  }
  expect([api.texts.length, api.distinct]).toEqual([6, ['a', 'b']]);
});

test('401 pauses the queue until retry() gives fresh headers, which reach no other origin', async ({
  api,
  open,
  page,
  swoff,
}) => {
  await open({}, [OUTBOX, { url: 'https://other.test/api/*', outbox: true }]);
  api.answer = ({ headers }) => (headers.authorization === 'old' ? status(401) : undefined);
  for (const text of ['a', 'b']) expect(await post(page, text, { headers: { Authorization: 'old' } })).toBe(QUEUED);
  await post(page, 'c', {}, 'https://other.test/api/notes');
  expect(await list(page)).toMatchObject([
    { method: 'POST', url: `${swoff.origin}/api/notes`, state: 'paused', status: 401, key: api.received[0].key },
    { state: 'pending', bytes: 1, attempts: 0 },
    { state: 'pending' },
  ]);
  await page.evaluate('helper.outbox.retry({ headers: { Authorization: "new" } })');
  await expectEmpty(page);
  expect(api.received.map(({ text, headers }) => `${text} ${headers.authorization}`)).toEqual([
    'a old',
    'a new',
    'b new',
    'c undefined',
  ]);
});

test('a page load tries a paused queue once, so that a new session cookie resumes it', async ({ api, page, start }) => {
  await start([OUTBOX]);
  api.answer = ({ headers }) => (headers.cookie === 'session=new' ? undefined : status(401));
  expect(await post(page, 'a')).toBe(QUEUED);
  await page.evaluate('document.cookie = "session=new"');
  await page.reload();
  await expect.poll(() => api.received.map(({ headers }) => headers.cookie)).toEqual([undefined, 'session=new']);
});

test('a write that is refused after "queued" is kept as failed, and does not block the rest', async ({
  api,
  open,
  page,
  swoff,
}) => {
  await open();
  await swoff.network.offline();
  for (const text of ['bad', 'worse', 'good']) await post(page, text);
  api.answer = ({ text }) => (text === 'good' ? undefined : status(422));
  await swoff.network.online();
  await expect(page).toHaveTitle('0 pending, 2 failed');
  await page.reload();
  await expect(page).toHaveTitle('0 pending, 2 failed');
  const [bad, worse] = await list(page);
  expect(bad).toMatchObject({ state: 'failed', status: 422 });

  await page.evaluate(`helper.outbox.discard(${String(worse.id)})`);
  expect(await page.evaluate('helper.outbox.discard(undefined).catch(String)')).toMatch(/an id from list\(\)/);
  api.answer = () => undefined;
  await page.evaluate('helper.outbox.retry()');
  await expect(page).toHaveTitle('0 pending, 0 failed');
  expect(api.texts).toEqual(['bad', 'worse', 'good', 'bad']);
});

test('discard() during a send ends it for good, and a waiting page gets a network error', async ({
  api,
  open,
  page,
}) => {
  await open();
  const release = api.hold();
  const answers = [post(page, 'a'), post(page, 'b')];
  await expect.poll(async () => [api.texts, (await list(page)).length]).toEqual([['a'], 2]);
  await page.evaluate('helper.outbox.discard()');
  expect(await Promise.all(answers)).toEqual(['network error', 'network error']);
  release();
  expect(await post(page, 'c')).toBe('201 saved');
  expect([api.texts, await list(page)]).toEqual([['a', 'c'], []]);
});

test('a write that the page aborts once it is stored is still sent', async ({ api, open, page }) => {
  await open();
  const release = api.hold();
  const first = post(page, 'a');
  await page.evaluate(`window.controller = new AbortController();
    void fetch('/api/notes', { method: 'POST', body: 'b', signal: controller.signal }).catch(() => {})`);
  await expect.poll(() => list(page)).toHaveLength(2);
  await page.evaluate('controller.abort()');
  release();
  await first;
  await expectEmpty(page);
  expect(api.texts).toEqual(['a', 'b']);
});

test('the helper shows and discards the queue while register() waits on a silent network', async ({
  open,
  page,
  swoff,
}) => {
  await open(QUICK);
  // Chromium does this behind an update check that hangs, but begins that check only seconds after a page load.
  await page.addInitScript('ServiceWorkerContainer.prototype.register = () => new Promise(() => {})');
  await swoff.network.fault({ kind: 'hang', url: '/api/**' });
  expect(await post(page, 'a')).toBe(QUEUED);
  await page.reload();
  await expect(page).toHaveTitle('1 pending, 0 failed');
  await page.evaluate('helper.outbox.discard()');
  expect(await list(page)).toEqual([]);
});

test('a refusal that comes after the tab has closed is kept as failed', async ({ api, context, open, page }) => {
  await open();
  const other = await context.newPage();
  await other.goto('/');
  let refuse!: (response: Response) => void;
  api.answer = () => new Promise((resolve) => (refuse = resolve));
  await other.evaluate('void fetch("/api/notes", { method: "POST", body: "a" })');
  await expect.poll(() => api.texts).toEqual(['a']);
  await other.close();
  await list(page);
  refuse(status(400));
  await expect(page).toHaveTitle('0 pending, 1 failed');
});
