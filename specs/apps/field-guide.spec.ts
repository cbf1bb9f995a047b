import { http, HttpResponse } from 'msw';
import { swoffTest as test, expect } from 'swoff';

// The folder to serve, relative to playwright.config.ts. In your project it might be 'dist'.
test.use({ swoffApp: 'specs/apps/field-guide' });

test('the guide opens offline after one visit', async ({ page, swoff }) => {
  await swoff.open('/');
  await expect(swoff).toHaveCached(['/', '/styles.css', '/scripts/page.js', '/api/sightings.json']);

  await swoff.network.offline();
  await page.reload();

  await expect(page.getByRole('status')).toHaveText('Offline');
  await expect(page.getByRole('heading', { name: 'Curlew' })).toBeVisible();
  await expect(page.getByText('Shingle spit')).toBeVisible();
  await expect(swoff).toServe('/images/curlew.svg', { from: 'cache' });
});

test('the tide table is there offline only once it has been read', async ({ page, swoff }) => {
  await swoff.open('/');
  await expect(swoff).not.toHaveCached('/data/tides.json');

  await swoff.network.offline();
  await page.getByRole('link', { name: 'Tides' }).click();
  await expect(page.getByText('Not saved yet')).toBeVisible();

  await swoff.network.online();
  await page.reload();
  await expect(page.getByText('Thursday')).toBeVisible();

  await swoff.network.offline();
  await page.reload();
  await expect(page.getByText('Thursday')).toBeVisible();
});

test('a slow network is waited for, and a hopeless one is not', async ({ swoff }) => {
  await swoff.open('/');

  await swoff.network.throttle('slow-4g');
  await expect(swoff).toServe('/data/tides.json', { from: 'network' });

  await swoff.network.throttle({ latencyMs: 60_000 });
  await expect(swoff).toServe('/data/tides.json', { from: 'cache', text: /Thursday/ });
});

test('a new CACHE_NAME replaces the old cache, and the guide still opens offline', async ({ page, swoff }) => {
  await swoff.open('/');
  await expect(swoff).toHaveCacheNames(['field-guide-1']);

  await swoff.bumpCacheName('field-guide-2');
  await expect(swoff).toHaveCacheNames(['field-guide-2']);
  await expect(swoff).toHaveCached(['/', '/api/sightings.json'], { cacheName: 'field-guide-2' });

  await swoff.network.offline();
  await page.reload();
  await expect(page.getByText('Shingle spit')).toBeVisible();
});

test('the last answer of a mocked API is shown offline', async ({ page, swoff }) => {
  await swoff.open('/');
  await expect(swoff).toHaveCached('/api/sightings.json');

  const spoonbills = [{ bird: 'Spoonbill', place: 'North hide', count: 2 }];
  await swoff.mock(http.get('/api/sightings.json', () => HttpResponse.json(spoonbills)));
  await page.reload();
  await expect(page.getByText('Spoonbill')).toBeVisible();

  await swoff.network.offline();
  await page.reload();
  await expect(page.getByText('Spoonbill')).toBeVisible();
});

for (const path of ['/', '/tides.html']) {
  test(`${path} has offline all that it has online`, async ({ page, swoff }) => {
    await swoff.open(path);
    await expect(page).toWorkOffline();
  });
}

test('every entry of URL_CACHE_INFO keeps its promise', async ({ swoff }) => {
  await swoff.open('/');
  await swoff.verifyCacheList();
});
