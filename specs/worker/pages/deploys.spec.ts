import { QUEUE_VERSION_1 } from '../../apps/scratch';
import { PATIENT } from '../story';
import { cachedPaths, click, expect, expectWhole, get, PAGES, swoffWorker, test, visit } from './site';

const BUILDS = {
  'precached under hashed names': { isPrecached: true },
  'precached under one name': { isPrecached: true, script: '/app.js' },
  'not listed': {},
};

for (const [name, setup] of Object.entries(BUILDS)) {
  test(
    `with code that is ${name}, a page stays whole in its release until it is fetched again`,
    { tag: 'script' in setup ? [] : '@full' },
    async ({ deploy, open, page, swoff }) => {
      await open(setup);
      await click(page, 'a by RSC');
      await expect(swoff).toHaveCached(['/p/a']);
      await page.evaluate('lazy()');
      await page.goto('/p/home');
      const silence = await swoff.network.fault({ kind: 'hang', url: '/p/**' });
      await deploy('two');
      expect((await cachedPaths(swoff)).filter((one) => one.includes(';'))).toEqual([]);

      await test.step('offline, the old page has the old code', async () => {
        await swoff.network.offline();
        await silence.remove();
        await page.goto('/p/a');
        await expectWhole(page, '/p/a one');
        expect(await page.evaluate('lazy()')).toBe('lazy one');
      });
      await test.step('one visit online renews every page, and the old release goes', async () => {
        await swoff.network.online();
        await page.goto('/p/b');
        await expect(swoff).toHaveCacheNames(['two']);
        await swoff.network.offline();
        await page.goto('/p/a');
        await expectWhole(page, '/p/a two');
        expect(await page.evaluate('lazy()')).toBe('lazy two');
      });
    },
  );

  test(
    `with code that is ${name}, a new page is whole although its worker cannot install`,
    { tag: 'script' in setup ? [] : '@full' },
    async ({ app, open, page, site, swoff }) => {
      await open(setup);
      site.build = 'two';
      app.write({ ...site.files, 'swoff.js': swoffWorker([PAGES, '/missing.js'], { cacheName: 'two' }) });
      await page.reload();
      await expectWhole(page, '/p/home two');
      // This resolves when the worker has done what it can for the page.
      await page.evaluate("helper.download('/p/home')");
      await swoff.network.offline();
      await page.reload();
      await expectWhole(page, `/p/home ${'script' in setup ? 'one' : 'two'}`);
    },
  );
}

test(
  'fragments are fetched again after a deploy, and a deleted page goes',
  { tag: '@full' },
  async ({ deploy, open, page, swoff }) => {
    await open({ isPrecached: true });
    const htmx = { headers: { 'HX-Request': 'true', 'HX-Target': 'rows' } };
    await get(page, '/p/rows', htmx);
    await visit(page, swoff, '/p/deleted');
    await page.goto('/p/home');
    await swoff.network.fault({ kind: 'status', status: 404, url: '/p/deleted' });
    await deploy('two');
    await page.reload();
    await expect(swoff).toHaveCacheNames(['two']);
    await expect(swoff).not.toHaveCached(['/p/deleted']);
    await swoff.network.offline();
    expect(await get(page, '/p/rows', htmx)).toBe('HX-Request fragment /p/rows two');
  },
);

test('the bound counts the pages of an old release too', { tag: '@full' }, async ({ deploy, open, page, swoff }) => {
  await open({ urls: [{ ...PAGES, maxEntries: 2 }] });
  await visit(page, swoff, '/p/a');
  const outage = await swoff.network.fault({ kind: 'status', status: 503, url: '/p/home' });
  await deploy('two');
  await visit(page, swoff, '/p/b');
  await outage.remove();
  await page.reload();
  await expect(swoff).toHaveCacheNames(['two']);
  expect((await cachedPaths(swoff)).filter((one) => one.startsWith('/p/'))).toEqual(['/p/a', '/p/b']);
});

test('after a rollback, the worker of fe6395d takes no fragment for a page', async ({ open, page, swoff }) => {
  await open();
  await get(page, '/p/a', { headers: { 'HX-Request': 'true' } });
  await expect.poll(() => cachedPaths(swoff)).toContain('/p/a;');
  await swoff.network.fault({ kind: 'reset', url: '/p/**' });
  const worker = swoffWorker([{ url: '/**', anyQuery: true }], { ...PATIENT, cacheName: 'old' }, QUEUE_VERSION_1);
  await swoff.deploy({ files: { 'swoff.js': worker }, reload: false });
  await page.reload();
  await expectWhole(page, '/p/home one');
  await expect(page.goto('/p/a')).rejects.toThrow();
});

test('what the worker of fe6395d has cached stays usable, and its fragment is no page', async ({
  app,
  page,
  site,
  swoff,
}) => {
  site.hasRegisterSwoff = false;
  app.write({ ...site.files, 'swoff.js': swoffWorker([{ url: '/**' }], PATIENT, QUEUE_VERSION_1) });
  await swoff.open('/p/home');
  await visit(page, swoff, '/p/b');
  const htmx = { headers: { 'HX-Request': 'true' } };
  await get(page, '/p/a', htmx);
  await expect(swoff).toHaveCached(['/p/a']);
  await swoff.network.fault({ kind: 'reset', url: '/p/**' });

  const deploy = (cacheName: string, urls: unknown[]) =>
    swoff.deploy({ files: { 'swoff.js': swoffWorker(urls, { ...PATIENT, cacheName }) }, reload: false });
  await deploy('v2', [{ url: '/**' }]);
  expect(await get(page, '/p/a', htmx)).toBe('HX-Request fragment /p/a one');
  const tab = await page.context().newPage();
  await expect(tab.goto('/p/a')).rejects.toThrow();

  await deploy('v3', [PAGES]);
  await page.reload();
  await expectWhole(page, '/p/b one');
});
