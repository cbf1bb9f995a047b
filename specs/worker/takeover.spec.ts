import { chaosUser } from 'swoff';
import { notes, NOTES_URLS } from '../apps/notes';
import { expect, hideClients, html, requestsFor, swoffWorker, test } from './story';

test(
  'an evicted cache refills after navigations that failed',
  { tag: ['@chromium', '@full'] },
  async ({ app, swoff }) => {
    app.write(notes(swoffWorker(NOTES_URLS)));
    const user = await chaosUser(swoff);
    await user.goOffline();
    await user.evictCaches();
    await user.reload();
    await user.recover();
    await expect(swoff).toHaveCached(['/', '/app.js']);
  },
);

test('an evicted cache refills after a withdrawn update', { tag: ['@chromium', '@full'] }, async ({ app, swoff }) => {
  app.write(notes(swoffWorker(NOTES_URLS)));
  const user = await chaosUser(swoff);
  await user.evictCaches();
  await user.cutUpdate('/logo.svg');
  await user.rollBack();
  await user.goOffline();
  await user.recover();
  await expect(swoff).toHaveCached(['/', '/app.js']);
});

test('an evicted cache refills before the new page is listed', { tag: '@chromium' }, async ({ page, start, swoff }) => {
  await start(['/other.html'], { 'other.html': html() });
  await swoff.evictCaches();
  await hideClients(page);
  await page.reload();
  await expect(swoff).toHaveCached(['/other.html']);
});

test('navigation preload that was left on costs no second request', async ({ page, start, swoff }) => {
  await start([], { 'once.html': html() }, { navigationFallback: '/' });
  await page.evaluate(async () => (await navigator.serviceWorker.ready).navigationPreload.enable());
  await page.goto('/once.html');
  expect(requestsFor(swoff, '/once.html')).toBe(1);
});
