import { bundle, expect, hideClients, html, QUICK, requestsFor, swoffWorker, test } from './story';

/** A page that lists what `registerSwoff` reports, and counts its own loads. */
function app(url = '/swoff.js') {
  const script = bundle(`
    import { registerSwoff } from 'swoff/register';
    const say = (text) => document.body.append(Object.assign(document.createElement('button'), { textContent: text }));
    if (parent === window) document.title = sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    window.progress = [];
    window.helper = registerSwoff('${url}', {
      onProgress: ({ done, total }) => progress.push(done + '/' + total),
      onRefresh: (url) => say('refreshed ' + url.replace(location.origin, '')),
      onOfflineReady: () => say('ready'),
      onUpdate: (apply) => { say('update'); document.body.lastChild.onclick = () => { apply(); apply(); }; },
      onError: (error) => say(error.message),
    });`);
  return { 'index.html': html(`<body><script>${script}</script>`, null) };
}

const worker = (cacheName, options = {}) => ({ 'swoff.js': swoffWorker(['/'], { cacheName, ...options }) });
const ON_REQUEST = { activate: 'on-request' };

for (const activate of ['immediately', 'on-request']) {
  test(`activating ${activate}: ready with no reload, then an update with one`, async ({ page, start, swoff }) => {
    await start([], app(), { activate });
    await expect(page.getByRole('button')).toHaveText(['ready']);
    await swoff.deploy({ files: worker('v2', { activate }), reload: false });
    await expect(page.getByRole('button')).toHaveText(['ready', 'update']);
    await expect(page).toHaveTitle('1');

    await page.getByText('update').click();
    await expect(page).toHaveTitle('2');
    await expect(swoff).toHaveCacheNames(['v2']);
    await expect(page.getByRole('button')).toHaveCount(0);
    await expect(page).toHaveTitle('2');
  });
}

test(
  'it reports an update that was already waiting, and checks again on resume',
  { tag: '@full' },
  async ({ page, start, swoff }) => {
    await start([], app(), ON_REQUEST);
    await swoff.deploy({ files: worker('v2', ON_REQUEST) });
    await page.reload();
    await expect(page.getByRole('button')).toHaveText(['update']);
    await page.evaluate('helper.checkForUpdate()');

    await swoff.deploy({ files: worker('v3', ON_REQUEST), update: false });
    // A check can merge with the one that the browser began after the reload, which has fetched v2.
    const resume = () => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect
      .poll(() => resume().then(() => page.getByRole('button').allTextContents()))
      .toEqual(['update', 'update']);
    await page.getByRole('button').first().click();
    await expect(page).toHaveTitle('3');
    await expect(swoff).toHaveCacheNames(['v3']);
  },
);

test('an error comes with its cause', async ({ app: folder, page }) => {
  folder.write({ ...app(), 'swoff.js': swoffWorker(['/logo.png']) });
  await page.goto('/');
  await expect(page.getByRole('button')).toHaveText([/GET \/logo.png answered 404[^]*optional: true/]);

  folder.write(app('/absent.js'));
  await page.goto('/');
  await expect(page.getByRole('button')).toHaveText([/\/absent.js could not be registered.*404/]);
});

test('purge removes the lazy copies, those of a waiting release and those on their way', async ({
  page,
  start,
  swoff,
}) => {
  await start([{ url: '/me/*' }], { ...app(), 'me/a': 'private', 'me/late': 'private' }, ON_REQUEST);
  await swoff.fetch('/me/a');
  await expect(swoff).toHaveCached('/me/a');
  await swoff.deploy({ cacheName: 'v2' });
  await expect(swoff).toHaveCached('/me/a', { cacheName: 'v2' });
  const stall = await swoff.network.fault({ kind: 'stall', url: '/me/late' });
  await page.evaluate(`fetch('/me/late').then((response) => void (window.late = response.text()))`);

  await page.evaluate('helper.purge()');
  await stall.remove();
  expect(await page.evaluate('late')).toBe('private');
  await swoff.network.offline();
  await expect(swoff).toServe('/me/late', { from: 'failed' });
  expect(await swoff.caches()).toEqual({ v1: ['/'], v2: ['/'] });
});

test('it reports an error in a sandboxed frame, and the app goes on', async ({ app: folder, page }) => {
  folder.write({
    'app.html': app()['index.html'],
    'index.html': '<iframe sandbox="allow-scripts" src="/app.html"></iframe>',
  });
  await page.goto('/');
  await expect(page.frameLocator('iframe').getByRole('button')).toHaveText(/could not be registered.*no sandbox/);
});

test('onProgress counts the files of an install and of an update', { tag: '@full' }, async ({ page, start, swoff }) => {
  await start(['/a.txt', { url: '/absent.txt', cacheAsap: true, optional: true }], { ...app(), 'a.txt': 'a' });
  await swoff.deploy({ files: worker('v2'), reload: false });
  await expect.poll(() => page.evaluate('progress')).toEqual(['0/3', '1/3', '2/3', '3/3', '0/1', '1/1']);
});

test(
  'a first install that the browser ends is started again, and resumes',
  { tag: '@chromium' },
  async ({ app: folder, page, swoff }) => {
    folder.write({ ...app(), 'a.txt': 'a', 'b.txt': 'b', 'swoff.js': swoffWorker(['/a.txt', '/b.txt']) });
    await swoff.network.fault({ kind: 'hang', url: '/b.txt', times: 1 });
    await page.goto('/');
    await expect.poll(() => page.evaluate('progress')).toEqual(['0/2', '1/2']);
    await swoff.stopWorker();
    await expect(page.getByRole('button')).toHaveText(['ready']);
    expect(await page.evaluate('progress')).toEqual(['0/2', '1/2', '1/2', '2/2']);
    expect(requestsFor(swoff, '/a.txt')).toBe(1);
  },
);

test('onRefresh names a response that changed after the page got the cached one', async ({
  app: folder,
  page,
  start,
  swoff,
}) => {
  const names = ['same.txt', 'fresh.txt', 'late.txt', 'changed.txt'];
  const urls = [{ url: '/fresh.txt' }, { url: '/late.txt' }, { url: '/*.txt', strategy: 'stale-while-revalidate' }];
  await start(urls, { ...app(), ...Object.fromEntries(names.map((name) => [name, 'one'])) }, QUICK);
  for (const name of names) await swoff.fetch(`/${name}`);
  folder.write({ 'fresh.txt': 'second', 'late.txt': 'second', 'changed.txt': 'second' });
  const hang = await swoff.network.fault({ kind: 'hang', url: '/late.txt' });
  for (const name of names) await swoff.fetch(`/${name}`);
  await expect(page.getByRole('button')).toHaveText(['ready', 'refreshed /changed.txt']);
  await expect(swoff).toServe('/changed.txt', { text: 'second' });
  await hang.remove();
  await expect(page.getByRole('button')).toHaveText(['ready', 'refreshed /changed.txt', 'refreshed /late.txt']);
});

test(
  'onRefresh reaches a page that is not listed yet',
  { tag: '@chromium' },
  async ({ app: folder, page, start, swoff }) => {
    await start([{ url: '/news.txt', strategy: 'stale-while-revalidate' }], { ...app(), 'news.txt': 'one' });
    await swoff.fetch('/news.txt');
    await expect(swoff).toHaveCached('/news.txt');
    folder.write({ 'news.txt': 'second' });
    await hideClients(page);
    await swoff.fetch('/news.txt');
    await expect(page.getByRole('button')).toHaveText(['ready', 'refreshed /news.txt']);
  },
);

test('download stores lazy URLs, even before the first install has ended', async ({ app: folder, page, swoff }) => {
  folder.write({ ...app(), 'maps/a.txt': 'a', 'maps/b.txt': 'b', 'swoff.js': swoffWorker(['/', { url: '/maps/*' }]) });
  const hang = await swoff.network.fault({ kind: 'hang', url: '/swoff.js' });
  await page.goto('/');
  await page.evaluate(`void (window.saved = helper.download(['maps/a.txt', new URL('/maps/b.txt', location), '/']))`);
  await hang.remove();
  await page.evaluate('saved');
  await swoff.network.offline();
  for (const name of ['a', 'b']) await expect(swoff).toServe(`/maps/${name}.txt`, { from: 'cache', text: name });
});

test("download names each URL that is not stored, and keeps a user's own response", async ({
  app: folder,
  page,
  start,
  swoff,
}) => {
  const files = { 'maps/a.txt': 'a', 'maps/mine.txt': 'mine', 'few/1.txt': '1', 'few/2.txt': '2', 'other.txt': 'o' };
  await start([{ url: '/maps/*' }, { url: '/few/*', maxEntries: 1 }], { ...app(), ...files });
  await swoff.fetch('/maps/mine.txt', { headers: { Authorization: 'Bearer made-up' } });
  await expect(swoff).toHaveCached('/maps/mine.txt');
  folder.write({ 'maps/mine.txt': 'anonymous' });
  const urls = JSON.stringify([...Object.keys(files), 'maps/absent.txt']);
  expect((await page.evaluate<string>(`helper.download(${urls}).catch(({ message }) => message)`)).split('\n')).toEqual(
    [
      'The service worker stored 3 of 6 URLs.',
      '',
      expect.stringMatching(/^ {2}\/few\/\d.txt was removed by maxEntries/),
      '  /maps/absent.txt answered 404.',
      '  /other.txt is not in URL_CACHE_INFO.',
    ],
  );
  await swoff.network.offline();
  await expect(swoff).toServe('/maps/mine.txt', { text: 'mine' });
});

test('a download does not replace what the page stores meanwhile, and outlasts an update', async ({
  app: folder,
  page,
  start,
  swoff,
}) => {
  await start([{ url: '/maps/*' }], { ...app(), 'maps/mine.txt': 'mine', 'maps/a.txt': 'a' });
  for (const name of ['mine', 'a']) {
    const url = `/maps/${name}.txt`;
    const hang = await swoff.network.fault({ kind: 'hang', url, times: 1 });
    await page.evaluate(`void (window.saved = helper.download('${url}'))`);
    await expect.poll(() => requestsFor(swoff, url)).toBe(1);
    if (name === 'a') await swoff.deploy({ cacheName: 'v2', reload: false });
    else {
      // Chromium's HTTP cache would hold this request for 20 s, behind the one that hangs.
      await swoff.fetch(url, { headers: { Authorization: 'Bearer made-up' }, cache: 'no-store' });
      await expect(swoff).toHaveCached(url);
      folder.write({ [url]: 'anonymous' });
    }
    await hang.remove();
    await page.evaluate('saved');
  }
  await swoff.network.offline();
  await expect(swoff).toServe('/maps/mine.txt', { text: 'mine' });
  await expect(swoff).toServe('/maps/a.txt', { text: 'a' });
});
