import { expect, html, importFrom, QUICK, release, requestsFor, shown, test } from './story';

test('eager files are stored at install, lazy ones when requested, and unlisted ones never', async ({
  start,
  swoff,
}) => {
  await start(['/eager.txt', { url: '/lazy.txt' }], { 'eager.txt': 'e', 'lazy.txt': 'l', 'other.txt': 'o' });
  expect(await swoff.caches()).toEqual({ v1: expect.arrayContaining(['/', '/eager.txt']) });
  await expect(swoff).not.toHaveCached('/lazy.txt');
  await expect(swoff).toServe('/other.txt', { from: 'network' });
  await expect(swoff).toServe('/lazy.txt', { from: 'network' });
  expect(requestsFor(swoff, '/lazy.txt')).toBe(1);

  await swoff.network.offline();
  await expect(swoff).toServe('/lazy.txt', { from: 'cache', text: 'l' });
  await expect(swoff).toServe('/eager.txt', { from: 'cache', text: 'e' });
  await expect(swoff).toServe('/other.txt', { from: 'failed' });
  expect((await swoff.caches()).v1).toHaveLength(3);
});

test('a refusal, a cut body and a 5xx get the copy with no wait for the deadline', async ({ start, swoff }) => {
  await start([{ url: '/data.txt' }], { 'data.txt': 'the whole text' });
  await swoff.fetch('/data.txt');
  for (const rule of [{ kind: 'reset' }, { kind: 'cut', afterBytes: 3 }, { kind: 'status', status: 503 }] as const) {
    const fault = await swoff.network.fault({ ...rule, url: '/data.txt' });
    await expect(swoff).toServe('/data.txt', { from: 'cache', text: 'the whole text' });
    await fault.remove();
  }
});

test('4xx and redirects pass through and leave the copy; so does a 5xx without one', async ({ start, swoff }) => {
  await start([{ url: '/data.txt' }, { url: '/new.txt' }], { 'data.txt': 'good', 'login.html': 'log in' });
  await swoff.fetch('/data.txt');
  for (const status of [401, 403, 404, 410]) {
    await swoff.network.fault({ kind: 'status', status, url: '/data.txt', times: 1 });
    await expect(swoff).toServe('/data.txt', { status });
  }
  await swoff.network.fault({ kind: 'redirect', to: '/login.html', url: '/data.txt' });
  await expect(swoff).toServe('/data.txt', { text: 'log in' });
  await swoff.network.fault({ kind: 'status', status: 500, url: '/new.txt' });
  await expect(swoff).toServe('/new.txt', { status: 500 });

  await swoff.network.offline();
  await expect(swoff).toServe('/data.txt', { from: 'cache', text: 'good' });
  await expect(swoff).toServe('/new.txt', { from: 'failed' });
});

for (const kind of ['hang', 'stall'] as const) {
  test(`a ${kind} gets the copy at the deadline, and the late answer refreshes it`, async ({ app, start, swoff }) => {
    await start([{ url: '/data.txt' }], { 'data.txt': 'old text' }, QUICK);
    await swoff.fetch('/data.txt');
    app.write({ 'data.txt': 'the new text' });
    const fault = await swoff.network.fault({ kind, url: '/data.txt' });
    const answer = await swoff.fetch('/data.txt');
    expect(answer).toMatchObject({ source: 'cache', text: 'old text' });
    expect(answer.durationMs).toBeGreaterThan(450);

    await expect.poll(() => requestsFor(swoff, '/data.txt')).toBe(2);
    await fault.remove();
    await swoff.network.fault({ kind: 'reset', url: '/data.txt' });
    await expect.poll(async () => (await swoff.fetch('/data.txt')).text).toBe('the new text');
  });
}

test('with no copy, a slow answer is awaited and streams, and a cut one is not stored', async ({
  page,
  start,
  swoff,
}) => {
  await start([{ url: '/*.bin' }], { 'slow.bin': 'x'.repeat(9000), 'cut.bin': 'x'.repeat(9000) }, QUICK);
  await swoff.network.fault({ kind: 'cut', url: '/cut.bin' });
  await expect(swoff).toServe('/cut.bin', { from: 'failed' });
  await swoff.network.fault({ kind: 'delay', delayMs: 800, url: '/slow.bin' });
  const stall = await swoff.network.fault({ kind: 'stall', url: '/slow.bin' });
  expect(await firstChunk(page, '/slow.bin')).toMatch(/^x+$/);
  await stall.remove();
  await expect(swoff).toHaveCached('/slow.bin');
  await expect(swoff).not.toHaveCached('/cut.bin');
});

test('a body above 4 MiB streams although there is a copy', async ({ app, page, start, swoff }) => {
  await start(['/film.bin'], { 'film.bin': 'old' });
  app.write({ 'film.bin': 'n'.repeat(5 * 1024 * 1024) });
  await swoff.network.fault({ kind: 'stall', afterBytes: 9000, url: '/film.bin' });
  expect(await firstChunk(page, '/film.bin')).toMatch(/^n+$/);
});

test('a page load on a silent network waits out one deadline, then recovers', async ({ page, start, swoff }) => {
  await start(
    ['/a.js', '/b.js', '/data.txt'],
    {
      'index.html': html('<h1></h1><script type="module" src="/a.js"></script>'),
      'a.js': `import b from './b.js'; document.querySelector('h1').textContent = b + await (await fetch('/data.txt')).text();`,
      'b.js': `export default 'module and ';`,
      'data.txt': 'data',
    },
    QUICK,
  );
  const before = [requestsFor(swoff, '/a.js'), requestsFor(swoff, '/b.js')];
  await swoff.network.fault({ kind: 'hang' });
  await page.reload();
  await expect(shown(page)).toHaveText('module and data');
  expect([requestsFor(swoff, '/a.js'), requestsFor(swoff, '/b.js')]).toEqual(before);

  await swoff.network.reset();
  await expect.poll(async () => (await swoff.fetch('/data.txt')).source).toBe('network');
});

test(
  'a page from the cache keeps to its release, even after the worker was stopped',
  { tag: '@chromium' },
  async ({ page, start, swoff }) => {
    await start([], { ...release('v1', {}, ['/app.js', '/later.js']), 'later.js': 'export default 1' });
    await swoff.deploy({ files: { 'app.js': 'document.write("new")', 'later.js': 'export default 2' }, update: false });
    await swoff.network.fault({ kind: 'status', status: 502, url: '/' });
    await page.reload();
    await expect(shown(page)).toHaveText(['page v1', 'script v1']);
    await expect(swoff).toServe('/later.js', { from: 'network' });
    await expect.poll(() => pinnedPages(page)).toHaveLength(1);
    await swoff.stopWorker();
    expect(await importFrom(page, '/later.js')).toBe(1);
  },
);

/** The worker saves these after it has answered. */
function pinnedPages(page) {
  return page.evaluate(async () => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('swoff'));
    const [{ pinned }] = await resultOf(database.transaction('scopes').objectStore('scopes').getAll());
    database.close();
    return pinned;
  });
}

function firstChunk(page, url: string) {
  return page.evaluate(async (given) => {
    const { value } = await (await fetch(given)).body!.getReader().read();
    return new TextDecoder().decode(value);
  }, url);
}
