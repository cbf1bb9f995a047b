import { createHash } from 'node:crypto';
import { expect, requestsFor, swoffWorker, test } from './story';

const sri = (text: string) => `sha384-${createHash('sha384').update(text).digest('base64')}`;

test('cache-first asks the network once; stale-while-revalidate answers, then refreshes', async ({
  app,
  start,
  swoff,
}) => {
  const urls = [
    { url: '/first.txt', strategy: 'cache-first' },
    { url: '/stale.txt', strategy: 'stale-while-revalidate' },
  ];
  await start(urls, { 'first.txt': 'one', 'stale.txt': 'one' });
  for (const { url } of urls) await expect(swoff).toServe(url, { from: 'network' });
  app.write({ 'first.txt': 'second', 'stale.txt': 'second' });
  for (const { url } of urls) await expect(swoff).toServe(url, { from: 'cache', text: 'one' });
  await expect.poll(async () => (await swoff.fetch('/stale.txt')).text).toBe('second');
  expect(requestsFor(swoff, '/first.txt')).toBe(1);
});

test('a good response overwrites a cacheAsap file only with refresh', async ({ app, start, swoff }) => {
  await start(['/a.txt', { url: '/feed.txt', cacheAsap: 1, refresh: true }], { 'a.txt': 'one', 'feed.txt': 'one' });
  app.write({ 'a.txt': 'second', 'feed.txt': 'second' });
  await expect(swoff).toServe('/a.txt', { text: 'second' });
  await expect(swoff).toServe('/feed.txt', { text: 'second' });
  await swoff.network.offline();
  await expect(swoff).toServe('/a.txt', { text: 'one' });
  await expect(swoff).toServe('/feed.txt', { text: 'second' });
});

test('a missing optional file does not fail the install, and is stored once it exists', async ({
  app,
  start,
  swoff,
}) => {
  await start([{ url: '/extra.txt', cacheAsap: true, optional: true }]);
  app.write({ 'extra.txt': 'here' });
  await swoff.fetch('/extra.txt');
  await swoff.network.offline();
  await expect(swoff).toServe('/extra.txt', { text: 'here' });
});

test('an unchanged revision is copied with no download', async ({ start, swoff }) => {
  const list = (revision) => [
    { url: '/same.txt', cacheAsap: true, revision: 'é1' },
    { url: '/changed.txt', cacheAsap: true, revision },
  ];
  await start(list('a'), { 'same.txt': 'same', 'changed.txt': 'a' });
  for (const [cacheName, revision] of [
    ['v2', 'b'],
    ['v2', 'c'],
  ] as const) {
    const worker = swoffWorker(['/', ...list(revision)], { cacheName });
    await swoff.deploy({ files: { 'changed.txt': revision, 'swoff.js': worker } });
  }
  expect([requestsFor(swoff, '/same.txt'), requestsFor(swoff, '/changed.txt')]).toEqual([1, 3]);
  await swoff.network.offline();
  await expect(swoff).toServe('/same.txt', { text: 'same' });
  await expect(swoff).toServe('/changed.txt', { text: 'c' });
});

test('only what matches its integrity is stored', async ({ app, start, swoff }) => {
  const eager = { url: '/a.txt', cacheAsap: true, integrity: sri('true') };
  await start([eager, { url: '/b.txt', integrity: sri('true') }], { 'a.txt': 'true', 'b.txt': 'true' });
  await swoff.fetch('/b.txt');
  app.write({ 'a.txt': 'forged', 'b.txt': 'forged' });
  await swoff.fetch('/b.txt');
  const { error } = await swoff.deploy({ cacheName: 'v2' });
  expect(String(error)).toContain('GET /a.txt does not match its integrity');
  await swoff.network.offline();
  await expect(swoff).toServe('/b.txt', { text: 'true' });
});

test('fallback answers when network and cache both fail', async ({ start, swoff }) => {
  await start(['/blank.svg', { url: '/img/*', fallback: '/blank.svg' }], { 'blank.svg': 'blank', 'img/a.svg': 'a' });
  await swoff.fetch('/img/a.svg');
  await expect(swoff).toServe('/img/b.svg', { status: 404 });
  await swoff.network.offline();
  await expect(swoff).toServe('/img/a.svg', { text: 'a' });
  await expect(swoff).toServe('/img/b.svg', { text: 'blank' });
});

test("maxEntries keeps a pattern's newest files, and touches no others", async ({ start, swoff }) => {
  const files = { 'other.txt': 'o', 'tiles/1/a': '1', 'tiles/2/a': '2', 'tiles/3/a': '3' };
  await start([{ url: '/tiles/**', maxEntries: 2 }, { url: '/other.txt' }], files);
  for (const name of Object.keys(files)) await swoff.fetch(`/${name}`);
  await expect
    .poll(async () => (await swoff.caches()).v1?.sort())
    .toEqual(['/', '/other.txt', '/tiles/2/a', '/tiles/3/a']);
});

test('a copy is not served beyond maxAgeSeconds', async ({ start, swoff }) => {
  const urls = [
    { url: '/brief/*', maxAgeSeconds: 0.2 },
    { url: '/long/*', maxAgeSeconds: 600 },
  ];
  await start(urls, { 'brief/a': 'a', 'long/a': 'a' });
  await swoff.fetch('/long/a');
  await swoff.fetch('/brief/a');
  await swoff.network.offline();
  await expect.poll(async () => (await swoff.fetch('/brief/a')).source).toBe('failed');
  await expect(swoff).toServe('/long/a', { from: 'cache' });
});

test('log says what the worker decides', { tag: '@chromium' }, async ({ context, start, swoff }) => {
  await start([], {}, { log: true });
  await swoff.network.offline();
  const line = context.serviceWorkers()[0]!.waitForEvent('console', (message) => message.text().includes('cache'));
  await swoff.fetch('/');
  expect((await line).text()).toBe(`[swoff] ${swoff.origin}/ from the cache`);
});

test('a file without SWOFF_OPTIONS, and with holes and duplicates, works', async ({ page, start, swoff }) => {
  const worker = swoffWorker([{ url: '/' }, null, false, '/', '/#top'])
    .replace(/^const SWOFF_OPTIONS.*$/m, '')
    .replace('  null,', ',');
  await start([], { 'swoff.js': worker });
  expect(await swoff.caches()).toEqual({ v1: ['/'] });
  await expect(page).toWorkOffline();
});
