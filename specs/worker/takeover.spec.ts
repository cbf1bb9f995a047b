import { chaosUser } from 'swoff';
import { notes, NOTES_URLS } from '../apps/notes';
import { expect, html, requestsFor, swoffWorker, test } from './story';

test('an evicted cache refills after navigations that failed', { tag: '@chromium' }, async ({ app, swoff }) => {
  app.write(notes(swoffWorker(NOTES_URLS)));
  const user = await chaosUser(swoff);
  await user.goOffline();
  await user.evictCaches();
  await user.reload();
  await user.recover();
  await expect(swoff).toHaveCached(['/', '/app.js']);
});

test('a web worker that an old tab starts gets the old release too', async ({ page, start, swoff }) => {
  const old = { 'w.1.js': "importScripts('part.1.js')", 'part.1.js': "postMessage('old part')" };
  await start(['/w.1.js', '/part.1.js'], old);
  const files = { 'w.1.js': null, 'part.1.js': null, 'swoff.js': swoffWorker(['/'], { cacheName: 'v2' }) };
  await swoff.deploy({ files, reload: false });
  const heard = await page.evaluate(
    () =>
      new Promise((resolve) =>
        Object.assign(new Worker('/w.1.js'), {
          onmessage: ({ data }) => resolve(data),
          onerror: () => resolve('failed'),
        }),
      ),
  );
  expect(heard).toBe('old part');
});

test('navigation preload that was left on costs no second request', async ({ page, start, swoff }) => {
  await start([], { 'once.html': html() }, { navigationFallback: '/' });
  await page.evaluate(async () => (await navigator.serviceWorker.ready).navigationPreload.enable());
  await page.goto('/once.html');
  expect(requestsFor(swoff, '/once.html')).toBe(1);
});
