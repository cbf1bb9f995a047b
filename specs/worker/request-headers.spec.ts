import { http, HttpResponse } from 'msw';
import { expect, test } from './story';

const SIGNED_IN = { headers: { Authorization: 'Bearer made-up' } };

test('an update never replaces a response by the answer to another request', async ({ page, start, swoff }) => {
  let edition = 1;
  await swoff.mock(
    http.get('/api/*', ({ request: { headers } }) => {
      const asked = ['authorization', 'x-team', 'accept', 'cookie'].map((name) => headers.get(name) ?? '-');
      return HttpResponse.text(`${edition} ${asked.join(' ')}`);
    }),
  );
  await start([{ url: '/api/feed', cacheAsap: true, refresh: true }, { url: '/api/**' }]);
  await page.evaluate(() => (document.cookie = 'user=a'));
  const requests = {
    '/api/notes': SIGNED_IN,
    '/api/feed': SIGNED_IN,
    '/api/team': { headers: { 'X-Team': 'red' } },
    '/api/csv': { headers: { Accept: 'text/csv' } },
    '/api/public': { credentials: 'omit' },
  } as const;
  const readAll = () =>
    Promise.all(Object.entries(requests).map(async ([url, init]) => (await swoff.fetch(url, init)).text));
  await readAll();
  await expect(swoff).toHaveCached(Object.keys(requests));

  edition = 2;
  await swoff.bumpCacheName();
  await swoff.bumpCacheName();
  await swoff.network.offline();
  expect(await readAll()).toEqual([
    '1 Bearer made-up - */* user=a',
    '1 Bearer made-up - */* user=a',
    '1 - red */* user=a',
    '2 - - text/csv user=a',
    '2 - - */* -',
  ]);
  const labels = await page.evaluate(async () => {
    const keys = await (await caches.open((await caches.keys())[0])).keys();
    return keys.map(({ headers }) => decodeURI([...headers].join())).join();
  });
  expect(labels).toContain('text/csv');
  expect(labels).not.toContain('made-up');
});

test("lazy media is fetched whole with the page's headers", async ({ start, swoff }) => {
  await swoff.mock(
    http.get('/song.mp3', ({ request: { headers } }) => {
      if (headers.has('range'))
        return new HttpResponse('w', { status: 206, headers: { 'Content-Range': 'bytes 0-0/10' } });
      return new HttpResponse(headers.has('authorization') ? 'whole song' : 'a preview');
    }),
  );
  await start([{ url: '/song.mp3' }]);
  await swoff.fetch('/song.mp3', { headers: { ...SIGNED_IN.headers, Range: 'bytes=0-0' } });
  await expect(swoff).toHaveCached('/song.mp3');
  await swoff.bumpCacheName();
  await swoff.network.offline();
  await expect(swoff).toServe('/song.mp3', { text: 'whole song' });
});
