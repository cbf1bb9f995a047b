import type { Page } from '@playwright/test';
import { buildSync } from 'esbuild';

function bundled(contents: string) {
  const options = { bundle: true, minify: true, write: false, define: { 'process.env.NODE_ENV': '"production"' } };
  return buildSync({ stdin: { contents, resolveDir: __dirname }, ...options }).outputFiles![0].text;
}

/** Workbox's own modules, bundled for production as its guides say. Those that `body` does not use are left out. */
export const workbox = (body: string) =>
  bundled(
    `
    import { BackgroundSyncPlugin } from 'workbox-background-sync';
    import { BroadcastUpdatePlugin } from 'workbox-broadcast-update';
    import { CacheableResponsePlugin } from 'workbox-cacheable-response';
    import { ExpirationPlugin } from 'workbox-expiration';
    import { cleanupOutdatedCaches, createHandlerBoundToURL, matchPrecache, precacheAndRoute } from 'workbox-precaching';
    import { RangeRequestsPlugin } from 'workbox-range-requests';
    import { NavigationRoute, registerRoute, setCatchHandler } from 'workbox-routing';
    import { CacheFirst, NetworkFirst, NetworkOnly, StaleWhileRevalidate } from 'workbox-strategies';
    skipWaiting();
    addEventListener('activate', (event) => event.waitUntil(clients.claim()));
    ${body}`.replace(/^ *import \{ (.*) \}.*$/gm, (line, names: string) =>
      names.split(', ').some((name) => body.includes(name)) ? line : '',
    ),
  );

export const serwist = (precacheEntries: object[]) =>
  bundled(`
    import { Serwist } from 'serwist';
    new Serwist(${JSON.stringify({ precacheEntries, skipWaiting: true, clientsClaim: true })}).addEventListeners();`);

/** Registers `/sw.js`, and waits until it is active and controls the page. */
export const install = (page: Page) =>
  page.evaluate(async () => {
    const claimed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    await Promise.all([navigator.serviceWorker.register('/sw.js'), claimed]);
    const worker = navigator.serviceWorker.controller!;
    if (worker.state !== 'activated') await new Promise((resolve) => worker.addEventListener('statechange', resolve));
  });

export const countCached = (page: Page) =>
  page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).length);
