import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createServer } from 'http-server';
import { Gateway } from '../../harness/gateway/gateway';
import { Backend } from '../../harness/site/backend';
import { Device } from '../../harness/site/device';
import { Session } from '../../fixtures/session/session';
import { createSwoff } from '../../fixtures/test/swoff';
import { expect, html, swoffWorker, test } from '../apps/scratch';
import { TAKE_OVER } from '../apps/workers';
import { failureOf } from '../fixtures/failure';
import { inTurns, report, timed } from './figures';

test('open, control, offline and reload', async ({ app, browser }) => {
  app.write({ 'index.html': html('<script src="/app.js"></script>'), 'app.js': "document.title = 'Whole'" });
  app.write({ 'swoff.js': swoffWorker(['/', '/app.js']) });
  const { server } = createServer({ root: app.root, cache: -1 }) as unknown as { server: Server };
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const bare = async () => {
    const context = await browser.newContext({ proxy: undefined });
    const page = await context.newPage();
    await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
    await page.evaluate(async () => {
      const { serviceWorker } = navigator;
      if (!serviceWorker.controller) await new Promise((resolve) => (serviceWorker.oncontrollerchange = resolve));
      const worker = serviceWorker.controller!;
      if (worker.state !== 'activated') await new Promise((resolve) => (worker.onstatechange = resolve));
    });
    await context.setOffline(true);
    await page.reload();
    expect(await page.title()).toBe('Whole');
    await context.close();
  };
  // All that swoffTest's fixtures do for one test, from the start of its gateway to the end of it.
  const ours = async () => {
    const gateway = await Gateway.start();
    const backend = new Backend({ root: app.root, baseUrl: `${gateway.origin}/`, seed: 1, outside: 'block' });
    const context = await browser.newContext({ proxy: { server: gateway.proxyServer } });
    const session = await Session.start(new Device(gateway, backend), context, {
      configFolder: '.',
      deadlineMs: () => Infinity,
      sharedBrowser: browser,
    });
    const page = (session.browser.pages.current = await context.newPage());
    session.noteSyncTags();
    const swoff = createSwoff(session);
    await swoff.open('/');
    await swoff.network.offline();
    await page.reload();
    expect(await page.title()).toBe('Whole');
    await context.close();
    await gateway.close();
    backend.close();
  };
  report(
    'Open, control, offline, reload',
    await inTurns(
      41,
      () => timed(ours),
      () => timed(bare),
    ),
    'ms',
    1.1,
  );
  server.close().closeAllConnections();
});

test('5,000 cached entries against 500', async ({ app, page, swoff }) => {
  app.write({ 'index.html': html(), 'swoff.js': TAKE_OVER });
  await swoff.open('/');
  const urlsOf = (count: number) => Array.from({ length: count }, (_, index) => `/files/${index}.txt`);
  const costs = async (count: number) => {
    const urls = urlsOf(count);
    await page.evaluate(async (urls) => {
      const cache = await caches.open('v1');
      await Promise.all(urls.map((url) => cache.put(url, new Response('x'))));
    }, urls);
    return inTurns(
      9,
      () => timed(() => expect(swoff).toHaveCached(urls)),
      () => timed(() => swoff.caches()),
    );
  };
  const [few, many] = [await costs(500), await costs(5000)];
  report('toHaveCached', [many[0], few[0]], 'ms', 10);
  report('caches()', [many[1], few[1]], 'ms', 10);
  const message = await failureOf(expect(swoff).toHaveCached(urlsOf(10_000), { timeout: 1 }));
  console.log(`A failure over 5,000 missing URLs has ${message.length} characters.`);
  expect(message.length).toBeLessThan(1500);
});
