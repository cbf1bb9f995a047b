import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { mergeTests, type BrowserContext, type Page } from '@playwright/test';
import { expect, swoffTest } from 'swoff';
import { filesIn, html, writeFiles } from '../apps/scratch';
import { runNode } from '../fixtures/nested-run';
import { readWorker, swoffCommand } from '../harness/cli/run';
import { test as rigged } from '../harness/gateway/rig';
import { buildRelease, RELEASE_WITHOUT_USERS } from './earlier-release';
import { inTurns, report, timed } from './figures';
import { countCached, install, serwist, workbox } from './workers';

const LATENCY_MS = 150;
const LOADS = 41;
/** Two releases of one worker differ by less than the medians of `LOADS` loads vary. */
const CLOSE_LOADS = 121;
/** The ratio up to which two workers count as equally fast. */
const NOISE = 1.05;

/** A page and 62 modules of 4 kB with hashed names, in levels of 1, 6 and 55. */
function appFiles() {
  const files: Record<string, string> = {};
  function addModule(stem: string, imports: string[], code = '') {
    const text = `${imports.map((name) => `import '/${name}';`).join('')}window.count = (window.count ?? 0) + 1;${code}`;
    const name = `assets/${stem}.${createHash('sha256')
      .update(stem + text)
      .digest('hex')
      .slice(0, 12)}.js`;
    files[name] = text.padEnd(4000);
    return name;
  }
  const parts = Array.from({ length: 55 }, (_, index) => addModule(`part${index}`, []));
  const views = Array.from({ length: 6 }, (_, view) =>
    addModule(
      `view${view}`,
      parts.filter((_, index) => index % 6 === view),
    ),
  );
  const main = addModule('main', views, 'window.readyMs = performance.now();');
  return { ...files, 'index.html': html(`<h1>Home</h1><script type="module" src="/${main}"></script>`, null) };
}

const FILES = appFiles();
const MANIFEST = Object.keys(FILES).map((url) => ({ url, revision: url.endsWith('.html') ? '1' : null }));

async function builtWorker(files: Record<string, string>, ...flags: string[]) {
  const root = writeFiles(test.info().outputPath(`built${flags.join('')}`), files);
  await swoffCommand(root, 'build', '.', ...flags);
  return readWorker(root);
}

/** Swoff as `build` writes it, Swoff with cache-first, Workbox and Serwist. */
const allWorkers = async () => [
  await builtWorker(FILES),
  await builtWorker(FILES, '--strategy', 'cache-first'),
  workbox(`precacheAndRoute(${JSON.stringify(MANIFEST)});`),
  serwist(MANIFEST),
];

/** `firstVisit` opens the app in a new context, and installs `worker`. Each later page names `user`, if that is given. */
const test = mergeTests(swoffTest, rigged).extend<{ firstVisit }>({
  firstVisit: ({ browser, rig }, use) =>
    use(async (worker: string, user?: string) => {
      const headers = { '/**': { 'Cache-Control': 'no-cache' } };
      const { gateway, network, backend } = await rig({ files: { ...FILES, 'sw.js': worker }, headers });
      network.throttle({ latencyMs: LATENCY_MS });
      const context = await browser.newContext({ baseURL: backend.origin, proxy: { server: gateway.proxyServer } });
      const page = await context.newPage();
      await page.goto('/');
      const installMs = await timed(() => install(page));
      expect(await countCached(page)).toBe(MANIFEST.length);
      if (user) {
        const naming = `navigator.serviceWorker?.controller?.postMessage({ type: 'swoff:user', user: '${user}', by: 'option', ageMs: 0 })`;
        await context.addInitScript(naming);
        await page.reload();
      }
      await page.goto('about:blank');
      return { context, network, installMs };
    }),
});

async function stopWorkers(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('ServiceWorker.enable');
  await devtools.send('ServiceWorker.stopAllWorkers');
  await devtools.detach();
}

/** The time from the start of the navigation until every module has run, in a new tab and with the worker stopped. */
async function returnVisit(context: BrowserContext) {
  const page = await context.newPage();
  await stopWorkers(page);
  await page.goto('/');
  const [count, readyMs] = await page.evaluate<number[]>('[count, readyMs]');
  expect(count).toBe(MANIFEST.length - 1);
  await page.close();
  return readyMs;
}

function fasterPeer(name: string, workboxMs: number, serwistMs: number) {
  console.log(`${name}: Workbox ${workboxMs.toFixed(1)} ms, Serwist ${serwistMs.toFixed(1)} ms`);
  return Math.min(workboxMs, serwistMs);
}

test('a return visit', async ({ firstVisit }) => {
  test.setTimeout(600_000);
  const visitors = [];
  for (const worker of await allWorkers()) visitors.push(await firstVisit(worker));
  const measure = () =>
    inTurns(
      LOADS,
      ...visitors.map(
        ({ context }) =>
          () =>
            returnVisit(context),
      ),
    );

  const [asBuilt, cacheFirst, ...onlinePeers] = await measure();
  const onlinePeer = fasterPeer('Online', onlinePeers[0], onlinePeers[1]);
  report(`Online, as built, less one round trip of ${LATENCY_MS} ms`, [asBuilt - LATENCY_MS, onlinePeer], 'ms', 1.1);
  report('Online, cache-first', [cacheFirst, onlinePeer], 'ms', 1.05);

  for (const { context, network } of visitors) {
    network.setOffline(true);
    await context.setOffline(true);
  }
  const [offline, , ...offlinePeers] = await measure();
  report('Offline, as built', [offline, fasterPeer('Offline', offlinePeers[0], offlinePeers[1])], 'ms', 0.9);
});

test('a return visit, against the worker that knew no users', async ({ firstVisit }) => {
  test.setTimeout(600_000);
  const root = writeFiles(test.info().outputPath('built-earlier'), FILES);
  await runNode([buildRelease(RELEASE_WITHOUT_USERS, test.info().outputPath('release')), 'build', '.'], root);
  const worker = await builtWorker(FILES);
  const visitors = [await firstVisit(readWorker(root)), await firstVisit(worker), await firstVisit(worker, 'alice')];
  async function measure(name: string, lessMs: number) {
    const visits = visitors.map(
      ({ context }) =>
        async () =>
          (await returnVisit(context)) - lessMs,
    );
    const [earlier, unnamed, named] = await inTurns(CLOSE_LOADS, ...visits);
    report(`${name}, no user`, [unnamed, earlier], 'ms', NOISE);
    report(`${name}, a named user`, [named, earlier], 'ms', NOISE);
  }

  await measure('Online, less one round trip', LATENCY_MS);
  for (const { context, network } of visitors) {
    network.setOffline(true);
    await context.setOffline(true);
  }
  await measure('Offline', 0);
});

test('the install', async ({ firstVisit }) => {
  test.setTimeout(600_000);
  const [asBuilt, , ...peers] = await allWorkers();
  const measure = (worker: string) => async () => {
    const { context, installMs } = await firstVisit(worker);
    await context.close();
    return installMs;
  };
  const [ours, workboxMs, serwistMs] = await inTurns(3, ...[asBuilt, ...peers].map(measure));
  report('Install', [ours, fasterPeer('Install', workboxMs, serwistMs)], 'ms', 1.05);
});

test('size', async ({ browser, rig }) => {
  const theirs = workbox(`
    precacheAndRoute([{ url: 'index.html', revision: '0123456789abcdef' }]);
    cleanupOutdatedCaches();
    registerRoute(new NavigationRoute(createHandlerBoundToURL('index.html'), { denylist: [/login/] }));
    registerRoute(/a/, new NetworkFirst({ networkTimeoutSeconds: 3, plugins: [new ExpirationPlugin({ maxEntries: 9 })] }));
    registerRoute(/b/, new CacheFirst({ plugins: [new RangeRequestsPlugin(), new CacheableResponsePlugin({ statuses: [200] })] }));
    registerRoute(/c/, new StaleWhileRevalidate({ plugins: [new BroadcastUpdatePlugin()] }));
    registerRoute(/d/, new NetworkOnly({ plugins: [new BackgroundSyncPlugin('outbox')] }), 'POST');
    setCatchHandler(() => matchPrecache('index.html'));`);
  const size = (code: string) => gzipSync(code, { level: 9 }).length / 1000;
  const root = writeFiles(test.info().outputPath('sized'), { 'index.html': html() });
  await swoffCommand(root, 'build', '.', '--spa');
  const files = filesIn(root);

  // Each script that a visitor's worker asks for counts, at its install and after a restart.
  const { gateway, backend, log } = await rig({ files: files });
  const context = await browser.newContext({ baseURL: backend.origin, proxy: { server: gateway.proxyServer } });
  const page = await context.newPage();
  await page.goto('/');
  await page.waitForFunction("navigator.serviceWorker.controller?.state === 'activated'");
  await stopWorkers(page);
  await page.reload();
  const asked = new Set(log.map(({ url }) => new URL(url).pathname.slice(1)));
  const scripts = Object.entries(files).filter(([name]) => name.endsWith('.js') && asked.has(name));
  const ours = scripts.reduce((sum, [, code]) => sum + size(code), 0);
  report(`Gzipped, as sent: ${scripts.map(([name]) => name).join(', ')}`, [ours, size(theirs)], 'kB', 1.25);
});
