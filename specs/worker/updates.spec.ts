import {
  checkForUpdate,
  expect,
  html,
  importFrom,
  PATIENT,
  QUICK,
  release,
  requestsFor,
  shown,
  swoffWorker,
  test,
} from './story';

test('a failed install names every bad entry', async ({ start, swoff }) => {
  await start([]);
  const urls = ['/a.png', '/b.png', '/img/*', { url: '/c.js', cacheASAP: true }, { url: '/d', strategy: 'fast' }];
  const { error } = await swoff.deploy({ files: { 'swoff.js': swoffWorker(urls, { cacheName: 'v2', timeout: 1 }) } });
  for (const line of [
    'GET /a.png answered 404, and it is listed with cacheAsap: true.',
    'GET /b.png answered 404, and it is listed with cacheAsap: true.',
    'The entry /img/* has cacheAsap: true, so it cannot be a pattern',
    'The entry /c.js has the unknown key cacheASAP.',
    'The entry /d has strategy: fast, which must be network-first or',
    'SWOFF_OPTIONS has the unknown key timeout.',
  ]) {
    expect(String(error)).toContain(line);
  }
  await expect(swoff).toHaveCacheNames(['v1']);
});

for (const cacheName of ['v2', 'v1']) {
  const next = () => ({ ...release('v2', { cacheName }, ['/app.js', '/new.txt']), 'new.txt': 'new text' });

  test(`an update to the name ${cacheName} that fails leaves one whole release`, async ({ page, start, swoff }) => {
    await start([], release('v1'));
    await swoff.network.fault({ kind: 'cut', url: '/new.txt' });
    expect(await swoff.deploy({ files: next() })).toMatchObject({ outcome: 'failed' });
    await expect(swoff).toHaveCacheNames(['v1']);
    await page.reload();
    await expect(shown(page)).toHaveText(['page v2', 'script v2']);

    await swoff.network.offline();
    await page.reload();
    await expect(shown(page)).toHaveText(['page v1', 'script v1']);
  });

  test(
    `an update to the name ${cacheName} that is stopped resumes with the files that it has`,
    { tag: cacheName === 'v2' ? ['@chromium', '@full'] : '@chromium' },
    async ({ page, start, swoff }) => {
      await start([], release('v1'));
      await swoff.network.fault({ kind: 'hang', url: '/new.txt' });
      await swoff.deploy({ files: next(), update: false });
      await checkForUpdate(page);
      await expect.poll(async () => Object.values(await swoff.caches()).map((urls) => urls.length)).toEqual([2, 2]);
      await swoff.stopWorker();
      await swoff.network.offline();
      await page.reload();
      await expect(shown(page)).toHaveText(['page v1', 'script v1']);

      const downloads = requestsFor(swoff, '/app.js');
      await page.evaluate('void (navigator.serviceWorker.oncontrollerchange = () => (self.hasChanged = true))');
      await swoff.network.reset();
      // The browser's own check may come first, or may have begun offline and fail this one with it.
      const hasChanged = () => Promise.allSettled([checkForUpdate(page)]).then(() => page.evaluate('self.hasChanged'));
      await expect.poll(hasChanged, { timeout: 30_000 }).toBe(true);
      expect(requestsFor(swoff, '/app.js')).toBe(downloads);
      await swoff.network.offline();
      await page.reload();
      await expect(shown(page)).toHaveText(['page v2', 'script v2']);
      await expect(swoff).toServe('/new.txt', { text: 'new text' });
      await expect(swoff).toHaveCacheNames([cacheName]);
    },
  );

  test(`after an update to the name ${cacheName}, an old tab gets its dropped chunks`, async ({
    browserName,
    context,
    page,
    start,
    swoff,
  }) => {
    const chunks = { 'a.1.js': 'export default "a"', 'b.1.js': 'export default "b"' };
    await start([], { ...release('v1', {}, ['/app.js', '/a.1.js', '/b.1.js']), ...chunks });
    await swoff.deploy({ files: { ...next(), 'a.1.js': null, 'b.1.js': null }, reload: false });
    const newTab = await context.newPage();
    await newTab.goto('/');
    await expect(importFrom(newTab, '/a.1.js')).rejects.toThrow(/dynamically imported module: \S+\/a\.1\.js/);
    expect(await importFrom(page, '/a.1.js')).toBe('a');
    await expect(swoff).toServe('/a.1.js', { status: 200 });
    if (browserName === 'chromium') await swoff.stopWorker();
    expect(await importFrom(page, '/b.1.js')).toBe('b');

    await page.close();
    await expect.poll(() => newTab.evaluate(() => caches.keys())).toEqual([cacheName]);
  });
}

test('an update that hangs gives up, and says on what', { tag: '@full' }, async ({ start, swoff }) => {
  await start([], release('v1'));
  await swoff.network.fault({ kind: 'stall', url: '/app.js' });
  const { error } = await swoff.deploy({ files: release('v2', QUICK) });
  expect(String(error)).toContain('GET /app.js got no answer in time');
  await expect(swoff).toHaveCacheNames(['v1']);
});

test('a late answer that the old worker still awaits does not hold up the next', async ({ start, swoff }) => {
  await start([{ url: '/data.txt' }], { 'data.txt': 'old' }, QUICK);
  await swoff.fetch('/data.txt');
  await swoff.network.fault({ kind: 'hang', url: '/data.txt', times: 1 });
  await expect(swoff).toServe('/data.txt', { from: 'cache' });
  await swoff.bumpCacheName('v2');
  await expect(swoff).toHaveCacheNames(['v2']);
});

test('after a bump, lazy files that are still listed are refetched, else carried over', async ({ start, swoff }) => {
  const kept = [{ url: '/fresh.txt' }, { url: '/down.txt', strategy: 'cache-first' }];
  const files = (text) => ({ 'fresh.txt': text, 'down.txt': text, 'gone.txt': text });
  await start([...kept, { url: '/gone.txt' }], files('one'));
  for (const name of Object.keys(files(''))) await swoff.fetch(`/${name}`);
  await swoff.network.fault({ kind: 'status', status: 500, url: '/down.txt' });
  const worker = swoffWorker(['/', ...kept], { ...PATIENT, cacheName: 'v2' });
  await swoff.deploy({ files: { ...files('two'), 'swoff.js': worker } });
  await expect(swoff).toHaveCacheNames(['v2']);
  await expect(swoff).not.toHaveCached('/gone.txt');
  await swoff.network.offline();
  await expect(swoff).toServe('/fresh.txt', { text: 'two' });
  await expect(swoff).toServe('/down.txt', { text: 'one' });

  await swoff.network.reset();
  await expect(swoff).toServe('/down.txt', { from: 'network', text: 'two' });
  await expect(swoff).toServe('/down.txt', { from: 'cache', text: 'two' });
});

test(
  'quick bumps and a rollback end on the release deployed last',
  { tag: '@full' },
  async ({ page, start, swoff }) => {
    await start([], release('v1'));
    await swoff.deploy({ files: release('v2'), update: false });
    await checkForUpdate(page);
    expect(await swoff.deploy({ files: release('v3'), reload: false })).toEqual({ outcome: 'activated' });
    await swoff.deploy({ files: release('v1 again', { cacheName: 'v1' }) });
    await expect(swoff).toHaveCacheNames(['v1']);
    await swoff.network.offline();
    await page.reload();
    await expect(shown(page)).toHaveText(['page v1 again', 'script v1 again']);
  },
);

test('many files are downloaded a few at a time', { tag: '@full' }, async ({ app, page, swoff }) => {
  const names = Array.from({ length: 200 }, (_, index) => `f/${index}.txt`);
  const counter = `let open = 0, most = 0; const real = fetch;
    self.fetch = (...given) => { most = Math.max(most, ++open); return real(...given).finally(() => open--); };
    addEventListener('fetch', (event) => event.respondWith(new Response(most)));`;
  app.write(Object.fromEntries(names.map((name) => [name, name])));
  app.write({ 'index.html': html(), 'swoff.js': swoffWorker(names) + counter });
  await swoff.open('/');
  expect((await swoff.caches()).v1).toHaveLength(200);
  expect(await page.evaluate(async () => (await fetch('/most')).text())).toBe('8');
});

for (const type of ['swoff:activate', 'SKIP_WAITING']) {
  test(
    `with activate: on-request, an update waits for ${type}`,
    { tag: type === 'SKIP_WAITING' ? '@full' : [] },
    async ({ page, start, swoff }) => {
      const files = (name) => release(name, { activate: 'on-request' }, ['/app.js', { url: '/lazy.txt' }]);
      await start([], { ...files('v1'), 'lazy.txt': 'stored meanwhile' });
      expect(await swoff.deploy({ files: files('v2') })).toMatchObject({ outcome: 'waiting' });
      await swoff.fetch('/lazy.txt');
      await swoff.network.offline();
      await page.reload();
      await expect(shown(page)).toHaveText(['page v1', 'script v1']);

      await page.evaluate(async (given) => {
        (await navigator.serviceWorker.ready).waiting!.postMessage({ type: given });
        await new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
      }, type);
      await page.reload();
      await expect(shown(page)).toHaveText(['page v2', 'script v2']);
      await expect(swoff).toServe('/lazy.txt', { from: 'cache' });
      await expect(swoff).toHaveCacheNames(['v2']);
    },
  );
}
