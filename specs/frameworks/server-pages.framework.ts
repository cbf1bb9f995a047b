import type { Page } from '@playwright/test';
import { expect, type Swoff } from 'swoff';
import {
  ABOUT,
  BOBS_NOTES,
  clickLink,
  expectWorking,
  HOME,
  LAKE,
  MOOR,
  NOTES,
  RIDGE,
  signIn,
  signOut,
  test,
  type NotebookPage,
} from './notebook';
import { SERVER_APPS, type ServerApp } from './server-apps';

const FAULTS = {
  offline: (swoff: Swoff) => swoff.network.offline(),
  'on a silent network': (swoff: Swoff) => swoff.network.fault({ kind: 'hang' }),
  'on 503': (swoff: Swoff) => swoff.network.fault({ kind: 'status', status: 503 }),
};

const VISITED = [HOME, NOTES, RIDGE, LAKE, ABOUT];

const cachedUrls = async (swoff: Swoff) => Object.values(await swoff.caches()).flat();

/** The worker caches a page in the background. A server may add a slash to its path. */
async function waitUntilCached(swoff: Swoff, pages: NotebookPage[]) {
  const cached = async () => (await cachedUrls(swoff)).map((url) => url.replace(/(?<=.)\/$/, ''));
  await expect.poll(cached).toEqual(expect.arrayContaining(pages.map(({ path }) => path)));
}

async function follow(tab: Page, target: NotebookPage) {
  await clickLink(tab, target);
  await expectWorking(tab, target, 'first');
}

/** Alice reaches each of `VISITED` in another way, and ends on the last. */
async function visitAsAlice(page: Page, swoff: Swoff, { neverPrefetches }: ServerApp) {
  await swoff.open('/login');
  await signIn(page, 'alice');
  await waitUntilCached(swoff, [HOME]);

  const prefetch = neverPrefetches || page.waitForResponse((response) => response.url().includes(RIDGE.path));
  await page.goto(NOTES.path);
  await expectWorking(page, NOTES, 'first');
  await page.getByRole('link', { name: RIDGE.heading }).hover();
  await prefetch;
  for (const target of [RIDGE, NOTES, LAKE, ABOUT]) await follow(page, target);
  await waitUntilCached(swoff, VISITED);
}

async function expectOfflinePage(tab: Page) {
  await expect(tab.getByRole('heading')).toHaveText(/offline/i);
}

for (const serverApp of SERVER_APPS) {
  test.describe(`${serverApp.name} on a server`, { tag: serverApp.tag }, () => {
    test.use({ serverApp });

    for (const [condition, begin] of Object.entries(FAULTS)) {
      const tag = condition === 'offline' ? [] : '@full';
      test(`each page that Alice has reached opens ${condition}`, { tag }, async ({ page, swoff }) => {
        test.slow();
        await visitAsAlice(page, swoff, serverApp);
        await begin(swoff);

        await test.step('by a link in the open tab', async () => {
          for (const target of [NOTES, LAKE, HOME]) await follow(page, target);
        });
        await test.step('after a reload, and by a link from there', async () => {
          for (const target of [NOTES, RIDGE, ABOUT]) {
            await page.reload();
            await expect(page.getByRole('contentinfo')).toBeVisible();
            await follow(page, target);
          }
          await page.reload();
          await expectWorking(page, ABOUT, 'first');
        });
        await test.step('by its address', async () => {
          await page.goto(LAKE.path);
          await expectWorking(page, LAKE, 'first');
        });
        if (condition !== 'offline') return;
        await test.step('and one that she has not reached says that it is offline', async () => {
          await follow(page, NOTES);
          await clickLink(page, MOOR);
          await expectOfflinePage(page);
          await page.goto(MOOR.path);
          await expectOfflinePage(page);
        });
      });
    }

    test('offline, Back returns to a page that a navigation had loaded', { tag: '@full' }, async ({ page, swoff }) => {
      await visitAsAlice(page, swoff, serverApp);
      await page.goto(MOOR.path);
      await expectWorking(page, MOOR, 'first');
      await waitUntilCached(swoff, [MOOR]);
      await follow(page, HOME);
      await swoff.network.offline();
      await page.goBack();
      await expectWorking(page, MOOR, 'first');
    });

    if (serverApp.folder === 'next') {
      test('a failed router.refresh() keeps what the user has typed', { tag: '@full' }, async ({ page, swoff }) => {
        await visitAsAlice(page, swoff, serverApp);
        await follow(page, NOTES);
        await page.getByLabel('New note').fill('draft');
        await swoff.network.fault({ kind: 'reset' });
        const tries = () => swoff.network.requests().filter(({ url }) => url.startsWith(`${NOTES.path}?_rsc`)).length;
        const before = tries();
        await page.evaluate('next.router.refresh()');
        await expect.poll(tries).toBeGreaterThan(before + 2);
        await expect(page.getByLabel('New note')).toHaveValue('draft');
        await follow(page, LAKE);
      });
    }

    test("offline, Bob sees his own pages and none of Alice's", async ({ page, swoff }) => {
      await visitAsAlice(page, swoff, serverApp);
      await follow(page, HOME);
      await signOut(page);
      await signIn(page, 'bob');
      await follow(page, BOBS_NOTES);
      await waitUntilCached(swoff, [HOME, BOBS_NOTES]);
      await swoff.network.offline();

      await follow(page, { ...HOME, text: 'Hello, bob.' });
      await page.reload();
      await expectWorking(page, { ...HOME, text: 'Hello, bob.' }, 'first');
      await follow(page, BOBS_NOTES);
      await page.reload();
      await expectWorking(page, BOBS_NOTES, 'first');
      await expect(page.getByRole('listitem')).toHaveText(['Forest']);
      for (const { path } of [RIDGE, LAKE]) {
        await page.goto(path);
        await expectOfflinePage(page);
      }
    });

    test(
      'after a deploy, each page opens offline with its code',
      { tag: '@full' },
      async ({ page, swoff, servers }) => {
        await visitAsAlice(page, swoff, serverApp);
        const url = await servers.urlOf('second');
        const scripts = (await cachedUrls(swoff)).filter((one) => one.endsWith('.js'));
        const statuses = await Promise.all(
          scripts.map(async (one) => (await fetch(url + one, { method: 'HEAD' })).status),
        );
        expect(statuses, 'the second release drops a script of the first').toContain(404);
        expect(await swoff.deploy({ url })).toEqual({ outcome: 'activated' });
        await expectWorking(page, ABOUT, 'second');
        await swoff.network.offline();

        for (const target of VISITED) {
          await page.goto(target.path);
          await expectWorking(page, target, 'either');
        }
        for (const target of [NOTES, RIDGE, HOME]) {
          await clickLink(page, target);
          await expectWorking(page, target, 'either');
        }
      },
    );
  });
}
