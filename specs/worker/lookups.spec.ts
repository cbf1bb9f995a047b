import { http, HttpResponse } from 'msw';
import { expect, html, putInCache, requestsFor, shown, swoffWorker, test } from './story';

test.describe('under Vary', () => {
  test.use({ host: { headers: { '/a.txt': { Vary: 'Accept, X-Mode' }, '/b.txt': { Vary: '*' } } } });

  test('a file is found whatever the request headers', async ({ start, swoff }) => {
    await start(['/a.txt', '/b.txt'], { 'a.txt': 'a', 'b.txt': 'b' });
    await swoff.network.offline();
    await expect(swoff).toServe('/b.txt', { text: 'b' });
    expect(await swoff.fetch('/a.txt', { headers: { 'X-Mode': 'dark' } })).toMatchObject({ text: 'a' });
  });
});

test('data never replaces the document at the same URL, nor the document answer for it', async ({
  page,
  start,
  swoff,
}) => {
  const headers = { Vary: 'Accept, HX-Request' };
  await swoff.mock(
    http.get('/items', ({ request }) => {
      if (request.headers.has('HX-Request')) return HttpResponse.html('<h1>Fragment</h1>', { headers });
      if (request.headers.get('accept') === 'application/json') return HttpResponse.json([1], { headers });
      return HttpResponse.html(html('<h1>Items</h1>'), { headers });
    }),
  );
  await start([{ url: '/items' }]);
  await page.goto('/items');
  const asJson = { headers: { Accept: 'application/json' } };
  expect(await swoff.fetch('/items', asJson)).toMatchObject({ text: '[1]' });
  expect(await swoff.fetch('/items', { headers: { 'HX-Request': '1' } })).toMatchObject({ text: '<h1>Fragment</h1>' });

  await swoff.network.offline();
  await page.reload();
  await expect(shown(page)).toHaveText('Items');
  expect(await swoff.fetch('/items', asJson)).toMatchObject({ source: 'failed' });
});

test('tracking parameters, fragments, encodings and index.html do not hide a file', async ({ page, start, swoff }) => {
  const files = { '@scope/[id] é.txt': 'raw', '@b/[id] é.txt': 'encoded', '100%.txt': 'percent', 'a*b.txt': 'star' };
  await start(
    ['/@scope/[id] é.txt', '/%40b/%5bid%5d%20%c3%a9.txt', '/100%25.txt', { url: '/a%2Ab.txt', cacheAsap: true }],
    files,
  );
  await swoff.network.offline();
  await expect(swoff).toServe('/%40scope/%5Bid%5D%20%C3%A9.txt', { text: 'raw' });
  await expect(swoff).toServe('/@b/[id] é.txt', { text: 'encoded' });
  await expect(swoff).toServe('/100%.txt', { text: 'percent' });
  await expect(swoff).toServe('/a*b.txt', { text: 'star' });
  await expect(swoff).toServe('/?page=2', { from: 'failed' });
  for (const url of ['/?utm_source=mail&fbclid=1&gclid=2#top', '/index.html']) {
    await page.goto(url);
    await expect(shown(page)).toHaveText('Home');
  }
});

test('ignoreParams replaces the default list', async ({ start, swoff }) => {
  await start([], {}, { ignoreParams: ['v', /^cache-/] });
  await swoff.network.offline();
  await expect(swoff).toServe('/?v=3&cache-buster=1', { from: 'cache' });
  await expect(swoff).toServe('/?utm_source=mail', { from: 'failed' });
});

test('navigationFallback answers navigations that fail, and only those', async ({ page, start, swoff }) => {
  const files = { 'shell.html': html('<h1>Shell</h1>'), 'real.html': html('<h1>Real</h1>') };
  await start(['/shell.html', { url: '/lazy.js' }], files, { navigationFallback: '/shell.html' });
  await page.goto('/real.html');
  await expect(shown(page)).toHaveText('Real');
  expect((await page.goto('/missing'))?.status()).toBe(404);

  await swoff.network.offline();
  await page.goto('/notes/7');
  await expect(shown(page)).toHaveText('Shell');
  await expect(swoff).toServe('/notes/7', { from: 'failed' });
  await expect(swoff).toServe('/lazy.js', { from: 'failed' });
  await page.goto('/');
  await expect(shown(page)).toHaveText('Home');
});

test.describe('under a sub-path', () => {
  test.use({ host: { base: '/my app/' } });

  test('names and globs are resolved against the worker', async ({ app, page, swoff }) => {
    const worker = swoffWorker(['./', { url: './img/*.txt' }]);
    app.write({ 'index.html': html(undefined, './swoff.js'), 'swoff.js': worker, 'img/a.txt': 'a' });
    await swoff.open('/my app/');
    await swoff.fetch('/my app/img/a.txt');
    await swoff.network.offline();
    await page.reload();
    await expect(swoff).toServe('/my app/img/a.txt', { from: 'cache' });
  });
});

test('ranges are answered from a whole copy, which lazy media gets too', async ({ start, swoff }) => {
  const files = { 'eager.mp3': '0123456789', 'part.mp3': '0123456789', 'open.mp3': '0123456789' };
  await start(['/eager.mp3', { url: /\.mp3$/ }], files);
  const range = (url, bytes) => swoff.fetch(url, { headers: { Range: `bytes=${bytes}` } });
  expect(await range('/part.mp3', '0-1')).toMatchObject({ status: 206, text: '01' });
  expect(await range('/open.mp3', '0-')).toMatchObject({ status: 206, text: '0123456789' });
  await expect(swoff).toHaveCached(['/part.mp3', '/open.mp3']);
  expect(requestsFor(swoff, '/open.mp3')).toBe(1);

  await swoff.network.offline();
  for (const url of ['/eager.mp3', '/part.mp3', '/open.mp3']) {
    const headers = { 'content-range': 'bytes 2-4/10', 'content-type': 'audio/mpeg' };
    expect(await range(url, '2-4')).toMatchObject({ status: 206, text: '234', source: 'cache', headers });
    expect(await range(url, '7-')).toMatchObject({ status: 206, text: '789' });
    expect(await range(url, '-2')).toMatchObject({ status: 206, text: '89' });
    expect(await range(url, '10-')).toMatchObject({ status: 416 });
    await expect(swoff).toServe(url, { status: 200, text: '0123456789' });
  }
});

test("someone else's cache is not read", async ({ page, start, swoff }) => {
  await start([{ url: '/data.txt' }]);
  await putInCache(page, 'other', '/data.txt', 'not ours');
  await swoff.network.offline();
  await expect(swoff).toServe('/data.txt', { from: 'failed' });
});
