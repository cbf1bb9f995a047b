import { HttpResponse } from 'msw';
import { cachedPaths, click, expect, expectWhole, get, PAGES, QUICK, ROUTERS, test, visit } from './site';

const FAULTS = {
  'is gone': { kind: 'reset' },
  'is silent': { kind: 'hang' },
  'answers 503': { kind: 'status', status: 503 },
} as const;

for (const [condition, fault] of Object.entries(FAULTS)) {
  test(
    `when the server ${condition}, a page opens however it was reached`,
    { tag: fault.kind === 'reset' ? [] : '@full' },
    async ({ open, page, swoff }) => {
      await open({ options: condition === 'is silent' ? QUICK : {} });
      await click(page, 'a by prefetch');
      await expect(swoff).toHaveCached(['/p/a']);
      await visit(page, swoff, '/p/b');
      await swoff.network.fault(fault);

      await page.reload();
      await expectWhole(page, '/p/b one');
      for (const router of ROUTERS) {
        await test.step(`a link by ${router}, for which nothing but the document is cached`, async () => {
          await click(page, `a by ${router}`);
          await expectWhole(page, '/p/a one');
          await page.goto('/p/home');
        });
      }
    },
  );
}

for (const router of ['RSC', 'HX-Request']) {
  test(
    `without registerSwoff, a request with ${router} has its document cached`,
    { tag: router === 'RSC' ? [] : '@full' },
    async ({ open, page, swoff }) => {
      await open({ hasRegisterSwoff: false });
      await click(page, `a by ${router}`);
      await expect(swoff).toHaveCached(['/p/a']);
      await visit(page, swoff, '/p/b');
      await swoff.network.offline();
      await page.goto('/p/a');
      await expectWhole(page, '/p/a one');
      await click(page, `b by ${router}`);
      await expectWhole(page, '/p/b one');
    },
  );
}

test('a prefetch causes no request, and a fresh document is not fetched again', async ({ open, page, site, swoff }) => {
  await open({ hasRegisterSwoff: false });
  await visit(page, swoff, '/p/a');
  site.rendered.length = 0;
  await get(page, '/p/next?_rsc=1', { headers: { RSC: '1', 'Next-Router-Prefetch': '1' } });
  await get(page, '/p/turbo', { headers: { 'Turbo-Frame': 'main', 'X-Sec-Purpose': 'prefetch' } });
  await get(page, '/p/a', { headers: { RSC: '1' } });
  await get(page, '/p/b', { headers: { RSC: '1' } });
  await expect(swoff).toHaveCached(['/p/b']);
  expect(site.rendered).toEqual(['/p/b']);
  expect((await cachedPaths(swoff)).join()).not.toMatch(/next|turbo/);
});

test('a navigation costs one request, and a write has the document fetched again', async ({
  open,
  page,
  site,
  swoff,
}) => {
  await open();
  site.rendered.length = 0;
  await visit(page, swoff, '/p/a');
  await click(page, 'b by prefetch');
  await expect(swoff).toHaveCached(['/p/b']);
  expect(site.rendered).toEqual(['/p/a', '/p/b']);

  await get(page, '/api/count', { method: 'POST' });
  await expect.poll(() => page.evaluate("caches.match('/p/b').then((one) => one.text())")).toContain('/p/b one 1');
});

for (const [name, entry] of Object.entries({ pages: PAGES, 'a plain pattern': { url: '/**', anyQuery: true } })) {
  test(`under ${name}, a document, a fragment and a payload never answer for one another`, async ({
    open,
    page,
    site,
    swoff,
  }) => {
    await open({ urls: [entry], options: { ignoreParams: ['_rsc'] } });
    const ask = (path: string, router: string) => get(page, `${path}?_rsc=1`, { headers: { [router]: '1' } });
    const known = 'pages' in entry ? ROUTERS : ROUTERS.slice(0, 3);
    await visit(page, swoff, '/p/both');
    await visit(page, swoff, '/p/document');
    for (const path of ['/p/both', '/p/parts']) for (const router of ROUTERS) await ask(path, router);
    await expect
      .poll(async () => (await cachedPaths(swoff)).filter((one) => /;/.test(one)))
      .toHaveLength(2 * known.length);
    await swoff.network.offline();

    for (const router of known) {
      const kind = router === 'RSC' ? 'payload' : `${router} fragment`;
      expect(await ask('/p/both', router)).toBe(`${kind} /p/both one`);
      expect(await ask('/p/parts', router)).toBe(`${kind} /p/parts one`);
      expect(await ask('/p/document', router)).toMatch(/^(network error)?$/);
    }
    await page.goto('/p/both');
    await expectWhole(page, '/p/both one');
    const opened = await page.goto('/p/parts').then(
      (response) => response!.status(),
      () => 'error',
    );
    expect(opened).toBe('pages' in entry ? 503 : 'error');
    expect(site.rendered).not.toContain('/p/parts');
  });
}

test('a precached document answers a router only if it is a file of a static host', async ({
  app,
  open,
  page,
  swoff,
}) => {
  app.write({ 'about/index.html': '<!doctype html>About' });
  await open({ urls: ['/p/home', { url: '/about/', cacheAsap: true, anyQuery: true }] });
  await swoff.network.offline();
  const htmx = { headers: { 'HX-Request': 'true' } };
  expect(await get(page, '/p/home', htmx)).toBe('network error');
  expect(await get(page, '/about/', htmx)).toContain('About');
  expect(await get(page, '/about/', { headers: { RSC: '1' } })).toBe('network error');
});

test('the entry stores no other GET, no error, no redirect and nothing in serverRoutes', async ({
  open,
  page,
  site,
  swoff,
}) => {
  await open({ options: { serverRoutes: ['/p/admin'] } });
  site.intercept = ({ url }) => {
    if (url.includes('/missing')) return HttpResponse.html('<!doctype html>No', { status: 404 });
    if (url.includes('/moved')) return HttpResponse.redirect(`${swoff.origin}/p/admin`);
    if (url.includes('__data.json')) return HttpResponse.json({ type: 'redirect', location: '/login' });
  };
  await get(page, '/api/notes');
  await get(page, '/api/notes', { headers: { 'X-Client': 'web' } });
  await get(page, '/p/admin', { headers: { RSC: '1' } });
  await get(page, '/p/moved', { headers: { 'HX-Request': 'true' } });
  await get(page, '/p/expired/__data.json');
  for (const path of ['/api/notes', '/p/missing', '/p/moved']) await page.goto(path);
  await visit(page, swoff, '/p/a');
  expect((await cachedPaths(swoff)).filter((one) => !one.endsWith('.js'))).toEqual(['/p/a', '/p/home']);
});

test('a page that was never visited says that it is offline, and offers to try again', async ({
  open,
  page,
  swoff,
}) => {
  await open();
  await swoff.network.fault({ kind: 'reset' });
  await click(page, 'a by HX-Request');
  await expect(page.getByRole('heading')).toHaveText('You are offline');
  await expect(page).toHaveURL(/\/p\/a$/);
  await swoff.network.reset();
  await click(page, 'Try again');
  await expectWhole(page, '/p/a one');
});

test('navigationFallback takes the place of that page', { tag: '@full' }, async ({ open, page, swoff }) => {
  await open({ urls: [PAGES, '/offline.html'], options: { navigationFallback: '/offline.html' } });
  await swoff.network.offline();
  await click(page, 'a by RSC');
  await expect(page.getByRole('heading')).toHaveText('Ours');
});

test('a fragment that no click has asked for fails, and its page stays', async ({ open, page, swoff }) => {
  await open();
  await visit(page, swoff, '/p/a');
  await page.goto('/p/home');
  await swoff.network.offline();
  expect(await get(page, '/p/a', { headers: { 'HX-Request': 'true' } })).toBe('network error');
  await expectWhole(page, '/p/home one');
});

test(
  'a router that shows an address whose payload has failed gets the document',
  { tag: '@full' },
  async ({ open, page, swoff }) => {
    await open();
    await visit(page, swoff, '/p/a');
    await page.goto('/p/home');
    await swoff.network.offline();
    await page.evaluate("void fetch('/p/a/__data.json').catch(() => history.pushState(null, '', '/p/a'))");
    await expectWhole(page, '/p/a one');
  },
);

test('Back loads the document, if the router cannot get the page', { tag: '@full' }, async ({ open, page, swoff }) => {
  await open();
  await click(page, 'a by prefetch');
  await page.evaluate("void addEventListener('popstate', () => fetch(location.pathname + '/__data.json'))");
  await swoff.network.offline();
  await page.evaluate('history.back()');
  await expectWhole(page, '/p/home one');
});

test(
  'a page that the server redirects to a last slash opens under both addresses',
  { tag: '@full' },
  async ({ open, page, site, swoff }) => {
    await open();
    site.intercept = ({ url }) => (/\/p\/[ab]$/.test(url) ? HttpResponse.redirect(`${url}/`) : undefined);
    await click(page, 'a by prefetch');
    await page.goto('/p/b');
    await expect(swoff).toHaveCached(['/p/a', '/p/b/']);
    await swoff.network.offline();
    for (const path of ['/p/a', '/p/b']) {
      await page.goto(path);
      await expectWhole(page, `${path}/ one`);
      await expect(page).toHaveURL(`${path}/`);
    }
  },
);

test("Next's refresh of its own page waits for the network, and reloads nothing", async ({ open, page, swoff }) => {
  await open();
  const outage = await swoff.network.fault({ kind: 'reset' });
  const refreshed = get(page, '/p/home?_rsc=1', {
    headers: { RSC: '1', 'Next-Router-State-Tree': '["",{},null,"refetch"]' },
  });
  await expect.poll(() => swoff.network.requests().filter(({ url }) => url.includes('_rsc'))).not.toEqual([]);
  await outage.remove();
  expect(await refreshed).toBe('payload /p/home one');
});

test('a slow page is not an offline one', { tag: '@full' }, async ({ open, page, swoff }) => {
  await open({ options: QUICK });
  await swoff.network.fault({ kind: 'delay', delayMs: 11_000, url: '/p/a' });
  await page.goto('/p/a');
  await expectWhole(page, '/p/a one');
  await swoff.network.fault({ kind: 'hang' });
  await page.goto('/p/b');
  await expect(page.getByRole('heading')).toHaveText('You are offline');
});

test('a downloaded fragment answers htmx', { tag: '@full' }, async ({ open, page, site, swoff }) => {
  await open({ urls: [{ url: '/p/menu' }] });
  site.intercept = () => HttpResponse.html('<!-- <b> --><ul></ul>');
  await page.evaluate("helper.download('/p/menu')");
  await swoff.network.offline();
  expect(await get(page, '/p/menu', { headers: { 'HX-Request': 'true' } })).toContain('<ul>');
});

test('the oldest pages go first, with their payloads', async ({ open, page, swoff }) => {
  await open({ urls: [{ ...PAGES, maxEntries: 2 }] });
  await click(page, 'a by RSC');
  await expect(swoff).toHaveCached(['/p/a']);
  for (const path of ['/p/b', '/p/c']) await visit(page, swoff, path);
  await expect
    .poll(async () => (await cachedPaths(swoff)).filter((one) => one.startsWith('/p/')))
    .toEqual(['/p/b', '/p/c']);
});

test(
  'download() caches a page with its code, and says why it cannot',
  { tag: '@full' },
  async ({ open, page, site, swoff }) => {
    await open();
    site.intercept = ({ url }) => (url.endsWith('/gone') ? new HttpResponse(null, { status: 410 }) : undefined);
    await expect(page.evaluate("helper.download(['/p/a', '/p/gone'])")).rejects.toThrow('/p/gone answered 410.');
    await swoff.network.offline();
    await page.goto('/p/a');
    await expectWhole(page, '/p/a one');
    expect(await page.evaluate('lazy()')).toBe('lazy one');
  },
);
