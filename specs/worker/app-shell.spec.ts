import { http, HttpResponse } from 'msw';
import { expect, html, QUICK, shown, swoffWorker, test } from './story';

const FILES = { 'shell.html': html('<h1>Shell</h1>'), 'real.html': html('<h1>Real</h1>') };
const SHELL = { appShell: '/shell.html' };

test('the app shell answers a route at the deadline, on a 5xx and offline', async ({ page, start, swoff }) => {
  await start(['/shell.html'], FILES, { ...SHELL, ...QUICK });
  await page.goto('/real');
  await expect(shown(page)).toHaveText('Real');
  expect((await page.goto('/missing'))?.status()).toBe(404);

  for (const rule of [{ kind: 'hang' }, { kind: 'status', status: 503 }, { kind: 'reset' }] as const) {
    const fault = await swoff.network.fault(rule);
    await page.goto(`/users/j.doe?fault=${rule.kind}`, { timeout: 5000 });
    await expect(shown(page)).toHaveText('Shell');
    await fault.remove();
  }
  await swoff.network.fault({ kind: 'status', status: 503 });
  await expect(swoff).toServe('/users/7', { status: 503 });
  expect((await page.goto('/report.txt'))?.status()).toBe(503);
});

test("a lazy page's own response comes before the shell, and no route overwrites the shell", async ({
  page,
  start,
  swoff,
}) => {
  const urls = [
    { url: '/shell.html', cacheAsap: true, refresh: true },
    { url: '/notes/**', strategy: 'cache-first' },
  ];
  await start(urls, { ...FILES, 'notes/1.html': html('<h1>Note</h1>') }, SHELL);
  await page.goto('/real');
  await page.goto('/notes/1');
  await expect(swoff).toHaveCached('/notes/1');
  await swoff.network.offline();
  await page.reload();
  await expect(shown(page)).toHaveText('Note');
  await page.goto('/notes/2');
  await expect(shown(page)).toHaveText('Shell');
});

test('a cache-first shell answers online too, except for serverRoutes', async ({ page, start, swoff }) => {
  await swoff.mock(http.get(/login|admin|export/, () => HttpResponse.html('<h1>Server</h1>')));
  const urls = [{ url: '/shell.html', cacheAsap: true, strategy: 'cache-first' }];
  await start(urls, FILES, { ...SHELL, serverRoutes: ['/login', '/admin/**', /^\/export\b/] });
  for (const [url, title] of Object.entries({
    '/login?next=/': 'Server',
    '/admin/a/b': 'Server',
    '/export/1': 'Server',
    '/logins': 'Shell',
  })) {
    await page.goto(url);
    await expect(shown(page), url).toHaveText(title);
  }
});

test('a shell that is not precached and a bad server route fail the install', async ({ start, swoff }) => {
  await start([]);
  const worker = swoffWorker(['/'], { cacheName: 'v2', ...SHELL, serverRoutes: [7] });
  const { error } = await swoff.deploy({ files: { 'swoff.js': worker } });
  expect(error).toContain('The appShell /shell.html must be listed with cacheAsap: true.');
  expect(error).toContain('serverRoutes: [7], which must be URLs, globs or RegExps.');
});
