import { http, HttpResponse } from 'msw';
import { VERSION_1 } from '../apps/scratch';
import { expect, html, importFrom, PATIENT, requestsFor, shown, swoffWorker, test } from './story';

const SIGNED_IN = { headers: { Authorization: 'Bearer made-up' } };

function release(name: string, cacheName: string, runtime?: string) {
  const chunk = `/chunk-${name}.js`;
  const urls = [
    '/',
    chunk,
    { url: '/kept.txt', cacheAsap: true, revision: 'r1' },
    { url: '/api/**' },
    { url: '/lazy.js' },
  ];
  return {
    'index.html': html(`<h1>${name}</h1>`),
    [chunk]: `export default '${name}'`,
    'lazy.js': `'${name}'`,
    'swoff.js': swoffWorker(urls, { ...PATIENT, cacheName }, runtime),
  };
}

test.beforeEach(({ swoff }) =>
  swoff.mock(
    http.get('/api/*', ({ request }) => HttpResponse.json(request.headers.has('authorization') ? ['mine'] : [])),
  ),
);

for (const cacheName of ['v2', 'v1']) {
  test(`under the name ${cacheName}, the worker opens what version 1 stored, and version 1 opens it again`, async ({
    app,
    page,
    swoff,
  }) => {
    app.write({ ...release('first', 'v1', VERSION_1), 'kept.txt': 'kept' });
    await swoff.open('/');
    await Promise.all([swoff.fetch('/api/notes', SIGNED_IN), swoff.fetch('/lazy.js')]);
    await expect(swoff).toHaveCached(['/api/notes', '/lazy.js']);

    await test.step('update', async () => {
      await swoff.deploy({ files: { ...release('second', cacheName), 'chunk-first.js': null }, reload: false });
      expect(await importFrom(page, '/chunk-first.js')).toBe('first');
      await swoff.fetch('/api/later', SIGNED_IN);
      await swoff.network.offline();
      await page.reload();
      await expect(shown(page)).toHaveText('second');
      await expect(swoff).toServe('/api/notes', { text: '["mine"]' });
      await expect(swoff).toServe('/lazy.js', { text: 'second' });
      await expect(swoff).toHaveCacheNames([cacheName]);
    });

    await test.step('roll back', async () => {
      await swoff.network.online();
      // Version 1 fetches lazy responses again with no headers. Where that fails, it must find the cached ones.
      await swoff.network.fault({ kind: 'status', status: 401, url: '/api/*' });
      await swoff.deploy({ files: { ...release('first', 'v1', VERSION_1), 'chunk-second.js': null }, reload: false });
      expect(await importFrom(page, '/chunk-second.js')).toBe('second');
      expect(requestsFor(swoff, '/kept.txt')).toBe(1);
      await swoff.network.offline();
      await page.reload();
      await expect(shown(page)).toHaveText('first');
      for (const url of ['/api/notes', '/api/later']) await expect(swoff).toServe(url, { text: '["mine"]' });
      await expect(swoff).toServe('/kept.txt', { text: 'kept' });
      await expect(swoff).toHaveCacheNames(['v1']);
    });
  });
}
