import { http, HttpResponse } from 'msw';
import { expect, html, importFrom, release, shown, swoffWorker, test } from './story';

test.describe('under a long max-age', () => {
  test.use({ host: { headers: { '/app.js': { 'Cache-Control': 'max-age=3600' } } } });

  test('a bump does not take old files from the HTTP cache', async ({ page, start, swoff }) => {
    await start([], release('v1'));
    await swoff.deploy({ files: release('v2'), reload: false });
    await swoff.network.offline();
    await page.reload();
    await expect(shown(page)).toHaveText(['page v2', 'script v2']);
  });
});

test('an HTML page in place of a file fails the install', async ({ start, swoff }) => {
  await start([]);
  const files = ['/a.js', '/a.css', '/a.png', '/a.json'];
  await swoff.network.fault({ kind: 'html', url: '/a.*' });
  const { outcome, error } = await swoff.deploy({ files: { 'swoff.js': swoffWorker(files, { cacheName: 'v2' }) } });
  expect(outcome).toBe('failed');
  for (const url of files) expect(String(error)).toContain(`GET ${url} answered with an HTML page`);
});

test('later, the good copy stays and is served in place of the HTML page', async ({ page, start, swoff }) => {
  await start([{ url: '/lib/*' }], { 'lib/a.js': 'export default 1', 'lib/data': '{}' });
  await swoff.fetch('/lib/a.js');
  await swoff.fetch('/lib/data');
  await swoff.network.fault({ kind: 'html', url: '/lib/*' });
  expect(await importFrom(page, '/lib/a.js')).toBe(1);
  await expect(swoff).toServe('/lib/data', { from: 'cache', text: '{}' });
  await expect(swoff).toServe('/lib/new.css', { from: 'network' });
  await expect(importFrom(page, '/lib/module')).rejects.toThrow(/dynamically imported module: \S+\/lib\/module/);

  await swoff.network.offline();
  await expect(swoff).toServe('/lib/a.js', { text: 'export default 1' });
  await expect(swoff).not.toHaveCached(['/lib/new.css', '/lib/module']);
});

test('a login page is not stored under the URL that redirected to it', async ({ start, swoff }) => {
  await start([{ url: '/account' }], { 'login.html': html('Log in') });
  await swoff.network.fault({ kind: 'redirect', url: '/account', to: '/login.html' });
  await expect(swoff).toServe('/account', { status: 200 });
  const { error } = await swoff.deploy({ files: { 'swoff.js': swoffWorker(['/account'], { cacheName: 'v2' }) } });
  expect(String(error)).toContain(`GET /account redirected to ${swoff.origin}/login.html`);
  await swoff.network.offline();
  await expect(swoff).toServe('/account', { from: 'failed' });
});

test('pages that redirect to their other spelling open offline under both', async ({ app, page, swoff }) => {
  app.write({
    'index.html': html(),
    'about.html': html('<h1>About</h1>'),
    'docs/index.html': html('<h1>Docs</h1>'),
    'swoff.js': swoffWorker(['/index.html', '/about.html', '/docs']),
  });
  await swoff.network.fault({ kind: 'redirect', url: '/index.html', to: '/' });
  await swoff.network.fault({ kind: 'redirect', url: '/about.html', to: '/about' });
  await swoff.open('/');
  await swoff.network.offline();
  const titles = { '/index.html': 'Home', '/': 'Home', '/about.html': 'About', '/about': 'About', '/docs': 'Docs' };
  for (const [url, title] of Object.entries(titles)) {
    await page.goto(url);
    await expect(shown(page)).toHaveText(title);
  }
  await expect(page).toHaveURL('/docs/');
});

test('another origin is cached; its opaque responses only with allowOpaque', async ({ start, swoff }) => {
  const cdn = 'https://cdn.test';
  await swoff.mock(
    http.get(`${cdn}/*`, () => HttpResponse.text('far', { headers: { 'access-control-allow-origin': '*' } })),
  );
  await start([`${cdn}/eager.txt`, { url: `${cdn}/allowed/*`, allowOpaque: true }, { url: 'https://*.test/**' }]);
  await swoff.fetch(`${cdn}/refused.png`, { mode: 'no-cors' });
  await swoff.fetch(`${cdn}/allowed/a.png`, { mode: 'no-cors' });
  await swoff.fetch(`${cdn}/lazy.txt`);
  await expect(swoff).toHaveCached([`${cdn}/allowed/a.png`, `${cdn}/lazy.txt`]);
  await expect(swoff).not.toHaveCached(`${cdn}/refused.png`);

  await swoff.network.offline();
  await expect(swoff).toServe(`${cdn}/eager.txt`, { text: 'far' });
  await expect(swoff).toServe(`${cdn}/lazy.txt`, { text: 'far' });
});

test.describe('under no-store', () => {
  test.use({ host: { headers: { '/api/**': { 'Cache-Control': 'private, no-store' } } } });

  test('a pattern needs allowPrivate, and a name does not', async ({ start, swoff }) => {
    const files = { 'api/secret': 's', 'api/named': 'n', 'api/mine/a': 'a' };
    await start([{ url: '/api/mine/*', allowPrivate: true }, { url: '/api/**' }, { url: '/api/named' }], files);
    for (const name of Object.keys(files)) await expect(swoff).toServe(`/${name}`, { status: 200 });
    await swoff.network.offline();
    await expect(swoff).toServe('/api/secret', { from: 'failed' });
    await expect(swoff).toServe('/api/named', { from: 'cache' });
    await expect(swoff).toServe('/api/mine/a', { from: 'cache' });
  });
});
