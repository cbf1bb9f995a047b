import { http, HttpResponse } from 'msw';
import { checkForUpdate, expect, html, putInCache, release, shown, swoffWorker, test } from './story';

test('only its own caches and legacyCaches are deleted, however alike the names', async ({ page, start, swoff }) => {
  await start([]);
  for (const name of ['v0', 'v1-images', 'old', 'workbox-precache']) await putInCache(page, name, '/x', 'x');
  const worker = swoffWorker(['/'], { cacheName: 'v2', legacyCaches: ['old', /^workbox-/, /^v2$/] });
  await swoff.deploy({ files: { 'swoff.js': worker } });
  await expect(swoff).toHaveCacheNames(['v0', 'v1-images', 'v2']);
});

test('a second app in another scope keeps its files, even under the same name', async ({ context, start, swoff }) => {
  await start([], { 'b/index.html': html('<h1>B</h1>', '/b/swoff.js'), 'b/swoff.js': swoffWorker(['./']) });
  const other = await context.newPage();
  await other.goto('/b/');
  await other.waitForFunction(() => navigator.serviceWorker.controller?.scriptURL.includes('/b/'));
  await swoff.deploy({ files: { 'swoff.js': swoffWorker(['/'], { cacheName: 'v2' }) } });
  await expect.poll(() => swoff.caches()).toEqual({ v1: ['/b/'], v2: ['/'] });
  await swoff.network.offline();
  await other.reload();
  await expect(shown(other)).toHaveText('B');
});

test(
  'with storage full, a good response is still delivered, and an update says why it fails',
  { tag: '@chromium' },
  async ({ start, swoff }) => {
    const text = 'x'.repeat(200_000);
    await start([{ url: '/big.txt' }], { 'big.txt': text });
    await swoff.limitStorage(1);
    await expect(swoff).toServe('/big.txt', { from: 'network', text });
    const { error } = await swoff.deploy({ cacheName: 'v2' });
    expect(String(error)).toMatch(/Quota[^]*Free some storage/);
    await expect(swoff).not.toHaveCached('/big.txt');
    await swoff.network.offline();
    await expect(swoff).toServe('/', { from: 'cache' });
  },
);

test('when the Cache API throws, a good response is still delivered', async ({ start, swoff }) => {
  const urls = [{ url: '/a.txt' }, { url: '/b.txt', strategy: 'cache-first' }];
  const breaker = `addEventListener('fetch', () => {
    caches.match = caches.open = caches.has = () => Promise.reject(new Error('broken'));
  });`;
  await start([], { 'swoff.js': breaker + swoffWorker(['/', ...urls]), 'a.txt': 'a', 'b.txt': 'b' });
  for (const url of ['/', '/a.txt', '/b.txt']) await expect(swoff).toServe(url, { from: 'network', status: 200 });
});

test('an evicted cache refills on the next online visit', async ({ page, start, swoff }) => {
  await start([], { ...release('v1', {}, ['/app.js', '/unused.txt']), 'unused.txt': 'u' });
  await swoff.evictCaches();
  await page.reload();
  await expect(swoff).toHaveCached(['/', '/app.js', '/unused.txt'], { cacheName: 'v1' });
  await expect(swoff).toHaveCacheNames(['v1']);
  await expect(page).toWorkOffline();
});

test("a refill does not store the next release's files under this one's list", async ({ page, start, swoff }) => {
  await start([], release('v1'));
  await swoff.deploy({ files: release('v2', { activate: 'on-request' }), update: false });
  await swoff.evictCaches();
  await page.reload();
  await expect(swoff).toHaveCached(['/', '/app.js'], { cacheName: 'v2' });
  expect((await swoff.caches()).v1 ?? []).toEqual([]);
});

test(
  'a worker whose database was cleared still serves, and still removes its cache later',
  { tag: '@chromium' },
  async ({ page, start, swoff }) => {
    await start([]);
    await page.evaluate(() => new Promise((resolve) => (indexedDB.deleteDatabase('swoff').onsuccess = resolve)));
    await swoff.stopWorker();
    await expect(page).toWorkOffline();
    await swoff.bumpCacheName('v2');
    await expect(swoff).toHaveCacheNames(['v2']);
  },
);

test(
  'a worker stopped while it moves a release in finishes the move',
  { tag: '@chromium' },
  async ({ page, start, swoff }) => {
    await start([], release('v1'));
    const files = release('v2', { cacheName: 'v1' });
    // The first life of this worker never gets past the first file that it deletes.
    files['swoff.js'] = `addEventListener('activate', () => {
    Cache.prototype.delete = () => new Promise(() => new BroadcastChannel('stuck').postMessage(''));
  });${String(files['swoff.js'])}`;
    await swoff.deploy({ files, update: false });
    const stuck = page.evaluate(
      () => new Promise<void>((resolve) => (new BroadcastChannel('stuck').onmessage = () => resolve())),
    );
    await checkForUpdate(page);
    await stuck;
    await swoff.stopWorker();
    await swoff.network.offline();
    await page.reload();
    await expect(shown(page)).toHaveText(['page v2', 'script v2']);
    await expect(swoff).toHaveCacheNames(['v1']);
  },
);

test('POST, event streams, only-if-cached and unlisted URLs are not answered', async ({ page, start, swoff }) => {
  await swoff.mock(http.all('/api/*', () => HttpResponse.text('origin')));
  // A later handler runs only for the requests that no earlier one has answered.
  const witness = `addEventListener('fetch', (event) => event.respondWith(new Response('left alone')));`;
  await start([], { 'swoff.js': swoffWorker(['/', { url: '/api/*' }], { navigationFallback: '/' }) + witness });
  const text = (url, init = {}) =>
    page.evaluate(async (given) => (await fetch(given.url, given.init)).text(), { url, init });
  expect(await text('/api/a')).toBe('origin');
  expect(await text('/api/a', { method: 'POST', body: 'upload' })).toBe('left alone');
  expect(await text('/api/a', { headers: { Accept: 'text/event-stream' } })).toBe('left alone');
  expect(await text('/api/a', { cache: 'only-if-cached', mode: 'same-origin' })).toBe('left alone');
  expect(await text('/unlisted.js')).toBe('left alone');
});

test('the kill switch removes the worker and its caches, and no others', async ({ page, start, swoff }) => {
  await start([]);
  await putInCache(page, 'other', '/x', 'x');
  await swoff.deploy({
    files: { 'swoff.js': swoffWorker(['/missing'], { cacheName: 'v2', unregister: true }) },
    update: false,
  });
  await checkForUpdate(page);
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  await expect(swoff).toHaveCacheNames(['other']);
});
