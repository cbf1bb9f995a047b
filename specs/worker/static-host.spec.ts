import { built, expect, html, importFrom, QUICK, requestsFor, shown, swoffWorker, test } from './story';

const hosted = (url: string, fields = {}) => ({ url, cacheAsap: true, anyQuery: true, ...fields });

test('with anyQuery the query does not count, and a script still reads its own', async ({ page, start, swoff }) => {
  const files = {
    'app.js': 'export default import.meta.url',
    'exact.txt': 'exact',
    'img/a.txt': 'a',
    'about.html': html('<h1>About</h1>'),
  };
  await start([hosted('/app.js'), hosted('/about.html'), '/exact.txt', { url: '/img/*', anyQuery: true }], files);
  await swoff.fetch('/img/a.txt?v=1');
  await swoff.network.offline();
  expect(await importFrom(page, '/app.js?v=3')).toBe(`${swoff.origin}/app.js?v=3`);
  await expect(swoff).toServe('/img/a.txt?v=2', { text: 'a' });
  await expect(swoff).toServe('/exact.txt?v=3', { from: 'failed' });
  await page.goto('/about?ref=mail');
  await expect(shown(page)).toHaveText('About');
});

test('a pattern keeps a response for each query, and the file answers for the others', async ({
  app,
  start,
  swoff,
}) => {
  await start([{ url: '/api/**', strategy: 'cache-first' }, hosted('/api/list.json')], { 'api/list.json': '"file"' });
  app.write({ 'api/list.json': '"page 2"' });
  await expect(swoff).toServe('/api/list.json?page=2', { from: 'network' });
  await swoff.network.offline();
  await expect(swoff).toServe('/api/list.json?page=2', { text: 'page 2' });
  await expect(swoff).toServe('/api/list.json?v=3', { text: 'file' });
});

const PAGES = {
  'docs/index.html': html('<h1></h1><script src="title.js"></script>'),
  'docs/title.js': "document.querySelector('h1').textContent = 'Docs'",
  'blog.html': html('<h1>Blog</h1>'),
  'blog/index.html': html('<h1>Folder</h1>'),
  'faq.html': html('<h1>FAQ</h1>'),
};

for (const strategy of ['network-first', 'cache-first']) {
  test(`${strategy}, a page and a router's request end at the address that the host would give`, async ({
    page,
    start,
    swoff,
  }) => {
    await start(
      Object.keys(PAGES).map((name) => hosted(name, { strategy })),
      PAGES,
    );
    await swoff.network.offline();
    for (const [asked, address, title] of [
      ['/docs?a=1', '/docs/?a=1', 'Docs'],
      ['/docs/', '/docs/', 'Docs'],
      ['/blog', '/blog', 'Blog'],
      ['/faq/', '/faq', 'FAQ'],
    ]) {
      expect(await page.evaluate(async (url) => (await fetch(url)).url, asked)).toBe(swoff.origin + address);
      await page.goto(asked);
      await expect(page).toHaveURL(address);
      await expect(shown(page)).toHaveText(title);
    }
  });
}

test("a router's GET and HEAD get a hand-written page when the network fails, and only then", async ({
  start,
  swoff,
}) => {
  await start([{ url: '/faq.html', cacheAsap: true, strategy: 'cache-first' }, { url: '/lazy.txt' }], {
    ...PAGES,
    'lazy.txt': 'text',
  });
  await expect(swoff).toServe('/faq', { from: 'network' });
  await swoff.fetch('/lazy.txt');
  expect(await swoff.fetch('/lazy.txt', { method: 'HEAD' })).toMatchObject({ status: 200, source: 'network' });

  await swoff.network.fault({ kind: 'status', status: 503 });
  await expect(swoff).toServe('/faq', { from: 'cache', text: 'FAQ' });
  const headers = { 'content-type': expect.stringContaining('text/html') };
  expect(await swoff.fetch('/faq', { method: 'HEAD' })).toMatchObject({ status: 200, text: '', headers });
  await expect(swoff).toServe('/lazy.txt', { text: 'text' });
  expect(await swoff.fetch('/faq', { headers: { Accept: 'application/json' } })).toMatchObject({ status: 503 });
  expect(await swoff.fetch('/faq', { method: 'HEAD', cache: 'no-store' })).toMatchObject({ status: 503 });
});

test("a router's requests on a silent network leave connections for others", async ({ page, start, swoff }) => {
  const names = Array.from({ length: 8 }, (_, index) => `trails/${index}`);
  const files = Object.fromEntries(names.map((name) => [`${name}.html`, html()]));
  await start(
    Object.keys(files).map((name) => hosted(name)),
    { ...files, 'live.txt': 'live' },
    QUICK,
  );
  await swoff.network.fault({ kind: 'hang', url: '/trails/**' });
  for (const method of ['HEAD', 'GET']) {
    const statuses = await page.evaluate(
      (given) => Promise.all(given.names.map(async (name) => (await fetch(name, { method: given.method })).status)),
      { names, method },
    );
    expect(statuses).toEqual(names.map(() => 200));
  }
  await expect(swoff).toServe('/live.txt', { from: 'network' });
});

test('a page that the host redirects to lower case installs, and opens at that address', async ({
  app,
  page,
  swoff,
}) => {
  app.write({ 'index.html': html(), 'about.html': html('<h1>About</h1>'), 'swoff.js': swoffWorker(['/About.html']) });
  await swoff.network.fault({ kind: 'redirect', url: '/About.html', to: '/about' });
  await swoff.open('/');
  await swoff.network.offline();
  await page.goto('/about');
  await expect(shown(page)).toHaveText('About');
});

test("a hash route that ends like a file's name is a page", async ({ app, context, start, swoff }) => {
  await start([]);
  app.write({ 'index.html': html('<h1>New</h1>') });
  const tab = await context.newPage();
  await tab.goto('/#/files/report.pdf');
  await expect(shown(tab)).toHaveText('New');
  await expect(swoff).toServe('/#/a.json', { from: 'network' });
});

test(
  'a fresh page gets its hashed files from the cache, and its others from the network',
  { tag: '@full' },
  async ({ page, swoff }) => {
    const files = {
      'index.html': html('<script src="/lib-B7x2kQ9a.js"></script>'),
      'lib-B7x2kQ9a.js': '',
      'app.js': 'export default 1',
    };
    await swoff.deploy({ root: await built('one', files) });
    await swoff.open('/');
    await swoff.deploy({ files: { 'app.js': 'export default 2' }, update: false });
    const before = requestsFor(swoff, '/lib-B7x2kQ9a.js');
    await page.reload();
    expect(await importFrom(page, '/app.js')).toBe(2);
    expect(requestsFor(swoff, '/lib-B7x2kQ9a.js')).toBe(before);
  },
);

test('an old tab gets a dropped file under any query', async ({ page, start, swoff }) => {
  await start([hosted('/old.js')], { 'old.js': 'export default "old"' });
  await swoff.deploy({ files: { 'old.js': null, 'swoff.js': swoffWorker(['/'], { cacheName: 'v2' }) }, reload: false });
  expect(await importFrom(page, '/old.js?deploy=1')).toBe('old');
});

test(
  "an old tab's router gets its own release's pages, also those that were dropped",
  { tag: '@full' },
  async ({ swoff }) => {
    const flags = ['--strategy', 'cache-first'];
    await swoff.deploy({
      root: await built('one', { 'index.html': html(), 'a/index.html': 'old a', 'b.html': 'old b' }, ...flags),
    });
    await swoff.open('/');
    await swoff.deploy({
      root: await built('two', { 'index.html': html(), 'a/index.html': 'new a' }, ...flags),
      reload: false,
    });
    for (const name of ['a', 'b']) await expect(swoff).toServe(`/${name}`, { text: `old ${name}` });
  },
);

test("the worker's redirect is answered from the cache, so the host cannot send it back", async ({
  page,
  start,
  swoff,
}) => {
  await start([hosted('/docs/index.html'), hosted('/docs/title.js')], PAGES);
  await swoff.network.fault({ kind: 'status', url: /\/docs$/ });
  await swoff.network.fault({ kind: 'redirect', url: /\/docs\/$/, to: '/docs' });
  await page.goto('/docs');
  await expect(shown(page)).toHaveText('Docs');
});

test('listed data is no stand-in for a template of the same name', async ({ start, swoff }) => {
  await start([{ url: '/products', cacheAsap: true }], { products: '[]', 'products.html': '<li>template</li>' });
  await expect(swoff).toServe('/products.html', { text: 'template' });
});
