import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import { swoffTest as test, expect, offlineJourney } from 'swoff';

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

/** A new, empty API. It applies each Idempotency-Key once, as the server behind an outbox must. */
function sightingsApi() {
  const byKey = new Map<string | null, unknown>();
  return [
    http.get('/api/sightings.json', () => HttpResponse.json([...byKey.values()].reverse())),
    http.post('/api/sightings', async ({ request }) => {
      const [key, sighting] = [request.headers.get('Idempotency-Key'), await request.json()];
      if (!byKey.has(key)) byKey.set(key, sighting);
      return new HttpResponse(null, { status: 201 });
    }),
  ];
}

async function logSighting(page: Page, bird: string, place: string) {
  await page.getByLabel('Bird').fill(bird);
  await page.getByLabel('Place').fill(place);
  await page.getByRole('button', { name: 'Log sighting' }).click();
  await expect(page.getByText(new RegExp(`${bird} is (logged|saved on this device)`))).toBeVisible();
}

test.describe('with an API', () => {
  test.beforeEach(({ swoff }) => swoff.mock(...sightingsApi()));

  test('a sighting that is logged offline is listed once the signal is back', async ({ page, swoff }) => {
    await swoff.open('/');
    await swoff.network.offline();
    await logSighting(page, 'Spoonbill', 'North hide');
    await expect(page.getByText('1 sighting waiting to be sent')).toBeVisible();

    await swoff.network.online();
    await expect(swoff).toHaveWritten('/api/sightings', { times: 1 });
    await expect(page.getByRole('listitem')).toHaveText([/Spoonbill/]);
    await expect(page.getByText('waiting to be sent')).toBeHidden();
  });

  // One test for each condition. After each, the API must have both sightings, once and in this order.
  offlineJourney('logs two sightings', async ({ page }) => {
    await logSighting(page, 'Spoonbill', 'North hide');
    await logSighting(page, 'Redshank', 'Sluice creek');
  });
});

test('with no API, the form says that nothing was logged', async ({ page, swoff }) => {
  await swoff.open('/');
  await page.getByLabel('Bird').fill('Spoonbill');
  await page.getByLabel('Place').fill('North hide');
  await page.getByRole('button', { name: 'Log sighting' }).click();
  await expect(page.getByText('Spoonbill is not logged: this server only serves files.')).toBeVisible();
});
