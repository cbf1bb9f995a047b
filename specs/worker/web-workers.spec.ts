import type { Page } from '@playwright/test';
import { expect, requestsFor, swoffWorker, test } from './story';

/** The first message of a new web worker. */
const run = (page: Page, url: string) =>
  page.evaluate(
    (given) =>
      new Promise((resolve) =>
        Object.assign(new Worker(given), { onmessage: ({ data }) => resolve(data), onerror: () => resolve('failed') }),
      ),
    url,
  );

test('a web worker keeps its query and fragment, from the network and from the cache', async ({
  page,
  start,
  swoff,
}) => {
  await start([{ url: '/w.js', cacheAsap: true, anyQuery: true }], {
    'w.js': 'postMessage(location.search + location.hash)',
  });
  expect(await run(page, '/w.js?a=1#b=2')).toBe('?a=1#b=2');
  await swoff.network.offline();
  expect(await run(page, '/w.js?a=3#b=4')).toBe('?a=3#b=4');
});

test('the web worker of a page from the cache gets its imports from the cache', async ({ app, page, start, swoff }) => {
  await start(['/w.js', '/part.js'], { 'w.js': "importScripts('part.js')", 'part.js': "postMessage('old part')" });
  app.write({ 'part.js': "postMessage('new part')" });
  await swoff.network.fault({ kind: 'status', url: '/' });
  await page.reload();
  expect(await run(page, '/w.js')).toBe('old part');
  expect(requestsFor(swoff, '/part.js')).toBe(1);
});

test('a web worker that an old tab starts gets the old release too', async ({ page, start, swoff }) => {
  const old = { 'w.1.js': "importScripts('part.1.js')", 'part.1.js': "postMessage('old part')" };
  await start(['/w.1.js', '/part.1.js'], old);
  const files = { 'w.1.js': null, 'part.1.js': null, 'swoff.js': swoffWorker(['/'], { cacheName: 'v2' }) };
  await swoff.deploy({ files, reload: false });
  expect(await run(page, '/w.1.js')).toBe('old part');
});
