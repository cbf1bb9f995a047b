import { mergeTests, type Page } from '@playwright/test';
import { expect, swoffTest } from 'swoff';
import { html, swoffWorker } from '../apps/scratch';
import { test as rigged } from '../harness/gateway/rig';
import { inTurns, median, report, timed } from './figures';
import { countCached, install, workbox } from './workers';

const names = (count: number) => Array.from({ length: count }, (_, index) => `/files/${index}.txt`);
const filesOf = (urls: string[]) => Object.fromEntries(urls.map((url) => [url.slice(1), url.padEnd(4000)]));

const NETWORK_FIRST = 'registerRoute(() => true, new NetworkFirst({ networkTimeoutSeconds: 3 }));';

const fetchAll = (page: Page, urls: string[]) =>
  page.evaluate(async (urls) => {
    const texts = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
    if (texts.some((text) => text.length !== 4000)) throw new Error('A file did not come whole.');
  }, urls);

/** `trial` runs `measure` in a context of its own, on a page that has not registered `worker` yet. */
const test = mergeTests(swoffTest, rigged).extend<{ trial }>({
  trial: ({ browser, rig }, use) =>
    use((worker: string, files: object, measure) => async () => {
      const app = await rig({ files: { 'index.html': html('<h1>Home</h1>', null), ...files, 'sw.js': worker } });
      const context = await browser.newContext({ proxy: { server: app.gateway.proxyServer } });
      const page = await context.newPage();
      await page.goto(app.backend.origin);
      const figure = await measure(page, app);
      await context.close();
      return figure;
    }),
});

test('install', async ({ trial }) => {
  const urls = names(100);
  const measure = async (page, { network }) => {
    network.throttle({ latencyMs: 40 });
    const durationMs = await timed(() => install(page));
    expect(await countCached(page)).toBe(100);
    return durationMs;
  };
  const theirs = workbox(`precacheAndRoute(${JSON.stringify(urls.map((url) => ({ url, revision: '1' })))});`);
  const figures = await inTurns(
    3,
    trial(swoffWorker(urls), filesOf(urls), measure),
    trial(theirs, filesOf(urls), measure),
  );
  report('Install 100 files at 40 ms', figures, 'ms', 0.35);
});

test('a silent network', async ({ trial }) => {
  const files = {
    'index.html': html('<script type="module" src="/app.js"></script>', null),
    'app.js': "import title from './title.js'; document.title = title;",
    'title.js': "export default 'Whole';",
  };
  const measure = async (page, { network }) => {
    await install(page);
    await page.reload();
    await expect.poll(() => countCached(page)).toBe(3);
    network.fault({ kind: 'hang' });
    const durationMs = await timed(() => page.reload());
    expect(await page.title()).toBe('Whole');
    return durationMs;
  };
  const ours = trial(swoffWorker(['/', '/app.js', '/title.js']), files, measure);
  report('Silent network', await inTurns(3, ours, trial(workbox(NETWORK_FIRST), files, measure)), 'ms', 0.4);
});

test('cached files offline', async ({ trial }) => {
  const urls = names(100);
  const measure = async (page, { network }) => {
    await install(page);
    await fetchAll(page, urls);
    await expect.poll(() => countCached(page)).toBe(100);
    network.setOffline(true);
    await page.context().setOffline(true);
    return timed(() => fetchAll(page, urls));
  };
  const [ours, theirs] = [swoffWorker(urls), workbox(NETWORK_FIRST)].map((one) => trial(one, filesOf(urls), measure));
  report('100 files offline', await inTurns(9, ours, theirs), 'ms', 1);
});

test('an update of one file in 1,000', async ({ trial }) => {
  const urls = names(1000);
  const worker = (first: string) =>
    swoffWorker(
      urls.map((url, index) => ({ url, cacheAsap: true, revision: index ? 'a' : first })),
      { cacheName: first },
    );
  await trial(worker('a'), filesOf(urls), async (page, { backend, log }) => {
    await install(page);
    const before = log.length;
    backend.release = backend.release.withFiles({ '/sw.js': worker('b'), [urls[0]]: 'changed' });
    await page.evaluate(async () => {
      const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
      await Promise.all([changed, (await navigator.serviceWorker.ready).update()]);
    });
    const fetched = log.slice(before).map(({ url }) => backend.short(url));
    console.log(`Update of 1 in 1,000: fetched ${fetched.join(', ')}`);
    expect(fetched).toEqual(['/sw.js', urls[0]]);
  })();
});

test('a lookup among many entries', async ({ trial }) => {
  test.setTimeout(600_000);
  const measure =
    (count: number) =>
    async (page, { network }) => {
      await install(page);
      network.setOffline(true);
      await page.context().setOffline(true);
      const urls = names(count).filter((_, index) => index % (count / 100) === 0);
      const lookUp = () =>
        page.evaluate(async (urls) => {
          const startMs = performance.now();
          for (const url of urls) await (await fetch(url)).text();
          return performance.now() - startMs;
        }, urls);
      return Math.min(await lookUp(), await lookUp(), await lookUp());
    };
  const [many, few] = [10_000, 100].map((count) =>
    trial(swoffWorker(names(count)), filesOf(names(count)), measure(count)),
  );
  report('100 lookups in 10,000 stored entries, against 100', await inTurns(1, many, few), 'ms', 1.2);
});

test('an online navigation under pages', async ({ trial }) => {
  const page = html(
    `<link rel="stylesheet" href="/app-1.css"><script src="/app-1.js"></script>${'<p>A note</p>'.repeat(2000)}`,
    null,
  );
  const files = { 'notes.html': page, 'app-1.js': `'${' '.repeat(200_000)}'`, 'app-1.css': 'p { margin: 0 }' };
  const code = ['/app-1.js', '/app-1.css'].map((url) => ({ url, cacheAsap: true, strategy: 'cache-first' }));
  const measure =
    (hasWorker: boolean, isStopped = false) =>
    async (page, { backend, network }) => {
      if (hasWorker) await install(page);
      const devtools = await page.context().newCDPSession(page);
      await devtools.send('ServiceWorker.enable');
      await page.goto(`${backend.origin}/notes`);
      if (hasWorker) await expect.poll(() => page.evaluate("caches.match('/notes').then(Boolean)")).toBe(true);
      network.throttle({ latencyMs: 100 });
      const loads: number[] = [];
      for (let load = 0; load < 5; load += 1) {
        await page.goto('about:blank');
        if (isStopped) await devtools.send('ServiceWorker.stopAllWorkers');
        await page.goto(`${backend.origin}/notes`);
        // Between workerStart and fetchStart, the browser starts the worker.
        const { loadEventStart, workerStart, fetchStart } = await page.evaluate(() =>
          performance.getEntriesByType('navigation')[0].toJSON(),
        );
        loads.push(loadEventStart - (isStopped ? fetchStart - workerStart : 0));
      }
      return median(loads);
    };
  // With no worker, the HTTP cache has the code.
  const hosted = { ...files, _headers: '/app-*\n  Cache-Control: max-age=31536000, immutable\n' };
  const worker = swoffWorker([...code, { url: '/**', pages: true }]);
  const [none, running, stopped] = await inTurns(
    5,
    trial(worker, hosted, measure(false)),
    trial(worker, hosted, measure(true)),
    trial(worker, hosted, measure(true, true)),
  );
  report('Navigation under pages, against no worker', [running, none], 'ms', 1.1);
  report("The same with a stopped worker, less the worker's start", [stopped, none], 'ms', 1.1);
});
