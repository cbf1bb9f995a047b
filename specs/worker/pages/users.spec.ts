import { cachedPaths, click, expect, expectWhole, get, PAGES, setSession, test, visit } from './site';

const pagesIn = async (swoff) => (await cachedPaths(swoff)).filter((one) => one.startsWith('/p/'));

test("private pages are their user's, and go at a sign-out", async ({ open, page, swoff }) => {
  await open({ hasLogin: true });
  await click(page, 'a by RSC');
  await expect(swoff).toHaveCached(['/p/a']);
  await swoff.network.offline();
  await page.reload();
  await expectWhole(page, '/p/a one alice');

  await swoff.network.online();
  await setSession(page, 'bob');
  await visit(page, swoff, '/p/b');
  expect(await pagesIn(swoff)).toEqual(['/p/b']);
  await swoff.network.offline();
  await page.reload();
  await expectWhole(page, '/p/b one bob');
  await page.evaluate('helper.setUser(null)');
  expect(await pagesIn(swoff)).toEqual([]);
  await page.reload();
  await expect(page.getByRole('heading')).toHaveText('You are offline');
});

test('a private page is not cached for nobody', async ({ open, page, site, swoff }) => {
  await open();
  site.hasLogin = true;
  await page.goto('/p/private');
  await click(page, 'a by RSC');
  await expect.poll(() => site.rendered).toContain('/p/a');
  site.hasLogin = false;
  await click(page, 'b by prefetch');
  await expect(swoff).toHaveCached(['/p/b']);
  expect(await pagesIn(swoff)).toEqual(['/p/b', '/p/home']);
});

test('a page that is on its way during a sign-in is fetched again for the new user', async ({
  open,
  page,
  site,
  swoff,
}) => {
  await open({ hasLogin: true });
  await page.evaluate('helper.setUser(null)');
  await setSession(page, 'bob');
  const isNamed = new Promise<void>((resolve) => {
    site.intercept = () => {
      site.intercept = () => undefined;
      return page.evaluate<void>("helper.setUser('bob')").then(resolve);
    };
  });
  await click(page, 'a by prefetch');
  await isNamed;
  await expect(swoff).toHaveCached(['/p/a']);
});

test('allowPrivate caches it in an app with no login', { tag: '@full' }, async ({ open, page, site, swoff }) => {
  await open({ urls: [{ ...PAGES, allowPrivate: true }] });
  site.hasLogin = true;
  await visit(page, swoff, '/p/a');
});

test('a page whose user signs out before the server does is not fetched for the next visitor', async ({
  open,
  page,
  site,
  swoff,
}) => {
  await open();
  await setSession(page, 'alice');
  await page.evaluate("helper.setUser('alice')");
  await page.evaluate('helper.setUser(null)');
  await get(page, '/api/sign-out', { method: 'POST' });
  await setSession(page, null);
  site.rendered.length = 0;
  await click(page, 'a by prefetch');
  await expect(swoff).toHaveCached(['/p/a']);
  expect(await pagesIn(swoff)).toEqual(['/p/a']);
});

test("a tab of the last user has no page fetched with the next user's cookie", async ({
  context,
  open,
  page,
  site,
  swoff,
}) => {
  await open({ hasLogin: true });
  const tab = await context.newPage();
  await setSession(page, 'bob');
  await visit(tab, swoff, '/p/c');
  await click(page, 'a by prefetch');
  await click(tab, 'b by prefetch');
  await expect(swoff).toHaveCached(['/p/b']);
  expect(site.rendered).not.toContain('/p/a');
});

test('the pages that an earlier release keeps go with their user too', async ({ deploy, open, page, site, swoff }) => {
  await open({ hasLogin: true, isPrecached: true });
  await visit(page, swoff, '/p/a');
  await swoff.network.fault({ kind: 'status', status: 503, url: '/p/home' });
  await deploy('two');
  // The new worker fetches the pages again in the background. Only /p/home then stays in the earlier release.
  await expect.poll(async () => (await swoff.caches()).two).toContain('/p/a');
  expect((await swoff.caches()).one).toContain('/p/home');
  site.rendered.length = 0;
  await setSession(page, 'bob');
  await visit(page, swoff, '/p/b');
  await expect(swoff).toHaveCacheNames(['two']);
  expect(await pagesIn(swoff)).toEqual(['/p/b']);
  expect(site.rendered).not.toContain('/p/a');
});
