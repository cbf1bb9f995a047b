import { built, checkForUpdate, expect, html, release, requestsFor, shown, test } from './story';

const cachedCounts = async (swoff) => Object.values<string[]>(await swoff.caches()).map((urls) => urls.length);

test(
  'the files of a stopped update go when the origin withdraws its release',
  { tag: '@chromium' },
  async ({ page, start, swoff }) => {
    await start([], release('v1'));
    await swoff.network.fault({ kind: 'hang', url: '/new.txt' });
    await swoff.deploy({ files: release('v2', {}, ['/app.js', '/new.txt']), update: false });
    await checkForUpdate(page);
    await expect.poll(() => cachedCounts(swoff)).toEqual([2, 2]);
    await swoff.deploy({ files: release('v1'), update: false });
    await swoff.stopWorker();
    await page.reload();
    await expect(swoff).toHaveCacheNames(['v1']);
  },
);

test(
  'a later release reuses the unchanged files of a stopped one, and no others',
  { tag: ['@chromium', '@full'] },
  async ({ page, swoff }) => {
    const files = (name: string) => ({ 'index.html': html(`<h1>${name}</h1>`), 'big.bin': 'big', 'last.txt': name });
    const [one, two, three] = await Promise.all([
      built('1', { 'index.html': html() }),
      built('2', files('two')),
      built('3', files('three')),
    ]);
    await swoff.deploy({ root: one });
    await swoff.open('/');
    const hang = await swoff.network.fault({ kind: 'hang', url: '/last.txt' });
    await swoff.deploy({ root: two, update: false });
    await checkForUpdate(page);
    await expect.poll(() => cachedCounts(swoff)).toEqual([1, 2]);
    await swoff.deploy({ root: three, update: false });
    await swoff.stopWorker();
    await hang.remove();

    await checkForUpdate(page);
    await expect.poll(() => cachedCounts(swoff)).toContain(3);
    await page.waitForFunction(async () => !(await navigator.serviceWorker.ready).installing);
    await swoff.network.offline();
    await expect.poll(() => page.reload().then(() => shown(page).textContent())).toBe('three');
    await expect.poll(() => cachedCounts(swoff)).toEqual([3]);
    expect(requestsFor(swoff, '/big.bin')).toBe(1);
  },
);
