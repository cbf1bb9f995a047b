import type { Page } from '@playwright/test';
import { VERSION_1 } from '../../apps/scratch';
import { answering } from '../../apps/workers';
import {
  expect,
  expectEmpty,
  helperPage,
  list,
  OUTBOX,
  outboxWorker,
  post,
  QUEUED,
  QUICK,
  status,
  swoffWorker,
  test,
} from './api';

const CHROMIUM = { tag: '@chromium' };

const postBytes = (page: Page, bytes: number) =>
  page.evaluate(
    (bytes) =>
      fetch('/api/photos', { method: 'POST', body: new Uint8Array(bytes).map(() => Math.random() * 256) }).then(
        (response) => `${response.status} ${response.headers.get('swoff-outbox')}`,
        () => 'network error',
      ),
    bytes,
  );

test(
  'writes whose worker is stopped during the send keep their keys, and the page gets its answers',
  CHROMIUM,
  async ({ api, open, page, swoff }) => {
    await open();
    const release = api.hold();
    const answers = [post(page, 'a'), post(page, 'b')];
    await expect.poll(async () => [api.texts, (await list(page)).length]).toEqual([['a'], 2]);
    await swoff.stopWorker();
    await expect.poll(() => api.texts).toEqual(['a', 'a']);
    release();
    await Promise.all(answers);
    await expectEmpty(page);
    expect(api.distinct).toEqual(['a', 'b']);
  },
);

test(
  'equal writes on either side of a stop are separate writes, and any request starts the drain',
  CHROMIUM,
  async ({ api, page, start, swoff }) => {
    await start([OUTBOX]);
    const outage = await swoff.network.fault({ kind: 'reset' });
    for (let count = 0; count < 5; count++) {
      expect(await post(page, 'one more')).toBe(QUEUED);
      await swoff.stopWorker();
    }
    await outage.remove();
    await swoff.fetch('/unlisted');
    await expect.poll(() => api.distinct).toEqual(Array(5).fill('one more'));
  },
);

test(
  'the helper starts a stopped worker when the device is online, and by its timer',
  CHROMIUM,
  async ({ api, open, page, swoff }) => {
    await open();
    await swoff.network.offline();
    await post(page, 'a');
    await expect(page).toHaveTitle('1 pending, 0 failed');
    await swoff.stopWorker();
    await swoff.network.online();
    await expect.poll(() => api.texts, { timeout: 3000 }).toEqual(['a']);

    const outage = await swoff.network.fault({ kind: 'reset' });
    await post(page, 'b');
    await expect(page).toHaveTitle('1 pending, 0 failed');
    await swoff.stopWorker();
    await outage.remove();
    await expect.poll(() => api.texts, { timeout: 10_000 }).toEqual(['a', 'b']);
  },
);

test('a sync event lasts until the queue is sent', CHROMIUM, async ({ api, page, start, swoff }) => {
  await start([OUTBOX]);
  const outage = await swoff.network.fault({ kind: 'reset' });
  for (const text of ['a', 'b']) await post(page, text);
  await outage.remove();
  await swoff.sync('swoff-outbox');
  expect(api.texts).toEqual(['a', 'b']);
});

test('a write whose tab closes is sent by the next', async ({ api, context, page, start, swoff }) => {
  await start([OUTBOX]);
  await swoff.network.offline();
  await post(page, 'a');
  const next = await context.newPage();
  await page.close();
  await swoff.network.online();
  await next.goto('/');
  await expect.poll(() => api.texts).toEqual(['a']);
});

test('a hung attempt does not hold up an update, and a release with no outbox sends the queue', async ({
  api,
  open,
  page,
  swoff,
}) => {
  await open(QUICK);
  api.answer = () => (api.received.length === 1 ? new Promise(() => {}) : undefined);
  expect([await post(page, 'a'), await post(page, 'b')]).toEqual([QUEUED, QUEUED]);
  await swoff.deploy({ files: outboxWorker({ cacheName: 'v2' }, []), reload: false });
  await expect.poll(() => api.texts).toEqual(['a', 'a', 'b']);
  expect(api.received[1].atMs - api.received[0].atMs).toBeLessThan(9000);
  expect(api.distinct).toEqual(['a', 'b']);
});

test("a backlog does not hold up an update to a worker that is not Swoff's", async ({ api, open, page, swoff }) => {
  await open();
  api.answer = () => status(503);
  expect(await post(page, 'a')).toBe(QUEUED);
  await swoff.deploy({ files: { 'swoff.js': answering('return new Response("new");') }, reload: false });
  await expect(swoff).toServe('/any', { text: 'new' });
});

test('version 1 opens its own data beside a queue, and leaves that whole', async ({ api, open, page, swoff }) => {
  await open();
  const outage = await swoff.network.fault({ kind: 'status', url: '/api/**' });
  for (const text of ['a', 'b']) await post(page, text);
  await swoff.deploy({ files: outboxWorker({ cacheName: 'old' }, [], VERSION_1) });
  await expect(swoff).toHaveCacheNames(['old']);
  await outage.remove();
  await swoff.network.offline();
  await page.reload();
  await expect(page).toHaveTitle('App');

  await swoff.network.online();
  expect(api.texts).toEqual([]);
  await swoff.deploy({ files: outboxWorker({ cacheName: 'v3' }) });
  await expectEmpty(page);
  expect(api.texts).toEqual(['a', 'b']);
});

test('two scopes on one origin keep separate queues', async ({ api, context, page, start, swoff }) => {
  await start([OUTBOX], {
    'index.html': helperPage(),
    'inner/index.html': helperPage('/inner/swoff.js'),
    'inner/swoff.js': swoffWorker([OUTBOX], { cacheName: 'inner' }),
  });
  const inner = await context.newPage();
  await inner.goto('/inner/');
  await inner.waitForFunction('navigator.serviceWorker.controller?.scriptURL.includes("inner")');
  await swoff.network.offline();
  await post(page, 'outer');
  await post(inner, 'inner');
  await page.evaluate('helper.outbox.discard()');
  await expect(inner).toHaveTitle('1 pending, 0 failed');
  await swoff.network.online();
  await expectEmpty(inner);
  expect(api.texts).toEqual(['inner']);
});

test('an app with no outbox gets no database for it', async ({ open, page }) => {
  await open({}, []);
  await page.reload();
  await expect(page).toHaveTitle('0 pending, 0 failed');
  await page.evaluate('helper.outbox.discard()');
  expect(await page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name))).toEqual(['swoff']);
});

test(
  'with full storage a write is never "queued" and overtakes none, and the queue still drains',
  CHROMIUM,
  async ({ api, open, page, swoff }) => {
    // Chromium does not look at a quota again for a while, so the limit comes first.
    await swoff.limitStorage(1_000_000);
    await open();
    api.answer = () => status(503);
    expect(await post(page, 'older')).toBe(QUEUED);
    expect(await postBytes(page, 2_000_000)).toBe('network error');
    expect(api.distinct).toEqual(['older']);

    await swoff.limitStorage(1);
    api.answer = () => undefined;
    expect(await postBytes(page, 2_000_000)).toBe('201 null');
    expect(api.distinct).toHaveLength(2);
    await swoff.network.offline();
    expect(await postBytes(page, 2_000_000)).toBe('network error');
    expect(await list(page)).toEqual([]);
  },
);

for (const [bound, { writes, bytes }] of Object.entries({
  '5,000 writes': { writes: 4999, bytes: 0 },
  '100 MiB': { writes: 1, bytes: 100 * 2 ** 20 - 1 },
})) {
  test(`beyond ${bound} a write is refused with 507, unless it can be sent at once`, async ({
    api,
    open,
    page,
    swoff,
  }) => {
    await open();
    await expectEmpty(page);
    // Failed writes as an earlier worker would have left them. They count against the bound.
    await page.evaluate(
      ({ writes, bytes }) =>
        new Promise((resolve) => {
          const opening = indexedDB.open(`swoff outbox ${location.origin}/`);
          opening.onsuccess = () => {
            const transaction = opening.result.transaction('failed', 'readwrite');
            for (let id = 1; id <= writes; id++) transaction.objectStore('failed').put({ id, bytes, headers: {} }, id);
            transaction.oncomplete = () => resolve(opening.result.close());
          };
        }),
      { writes, bytes },
    );
    await swoff.bumpCacheName();
    await swoff.network.offline();
    expect([await post(page, 'a'), await post(page, 'b')]).toEqual([QUEUED, '507 full']);
    await swoff.network.online();
    expect(await post(page, 'cc')).toBe('201 saved');
    expect(api.texts).toEqual(['a', 'cc']);
  });
}

test.describe('on a profile on disk', () => {
  test.use({ swoffProfile: 'persistent' });
  // The browser starts three times.
  test.slow();

  test('writes outlive a browser that is killed during the send, and keep their keys', async ({
    api,
    open,
    page,
    swoff,
  }) => {
    await open(QUICK);
    // Browsers save a new registration in their own time.
    page = await swoff.restartBrowser();
    await page.goto('/');
    const release = api.hold();
    expect([await post(page, 'a'), await post(page, 'b')]).toEqual([QUEUED, QUEUED]);
    page = await swoff.restartBrowser({ crash: true });
    release();
    await page.goto('/');
    await expectEmpty(page);
    expect([api.texts, api.distinct]).toEqual([
      ['a', 'a', 'b'],
      ['a', 'b'],
    ]);
  });
});
