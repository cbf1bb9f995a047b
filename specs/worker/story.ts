import path from 'node:path';
import type { Page } from '@playwright/test';
import { buildSync } from 'esbuild';
import { html, swoffWorker, test as scratch, writeFiles } from '../apps/scratch';
import { swoffBuild } from '../harness/cli/run';

export { expect, html, swoffWorker } from '../apps/scratch';

type Files = Record<string, string | Uint8Array>;

/** A deadline that loopback meets on a busy machine, for specs that wait it out. */
export const QUICK = { networkTimeoutMs: 500 };
/** The default here. It is beyond the test's own, so an answer from the cache proves that nobody waited for it. */
export const PATIENT = { networkTimeoutMs: 600_000 };

/** `start` writes a home page, a worker that lists it and `urls`, and `files`; then it opens the app. */
export const test = scratch.extend<{ start: (urls: unknown[], files?: Files, options?: object) => Promise<void> }>({
  start: async ({ app, swoff }, use) => {
    await use(async (urls, files = {}, options = {}) => {
      app.write({
        'index.html': html(),
        'swoff.js': swoffWorker(['/', ...urls], { ...PATIENT, ...options }),
        ...files,
      });
      await swoff.open('/');
    });
  },
});

/** A page and an unhashed script that each show which release they belong to, and a worker that lists them. */
export function release(name: string, options: object = {}, urls: unknown[] = ['/app.js']): Files {
  return {
    'index.html': html(`<h1>page ${name}</h1><p></p><script src="/app.js"></script>`),
    'app.js': `document.querySelector('p').textContent = 'script ${name}';`,
    'swoff.js': swoffWorker(['/', ...urls], { ...PATIENT, cacheName: name, ...options }),
  };
}

export const shown = (page: Page) => page.locator('h1, p');

/** The default export of a module. The error is caught in the page, since Firefox's protocol would hide its text. */
export async function importFrom(page: Page, url: string) {
  const { value, error } = await page.evaluate<{ value?: unknown; error?: string }>(
    `import(${JSON.stringify(url)}).then((module) => ({ value: module.default }), (error) => ({ error: String(error) }))`,
  );
  if (error) throw new Error(error);
  return value;
}

export const checkForUpdate = (page: Page) =>
  page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

/** On a busy machine, Chromium's `clients.matchAll()` leaves a new page out for a moment. This makes that moment last. */
export const hideClients = (page: Page) =>
  page.context().serviceWorkers()[0]!.evaluate('void (clients.matchAll = async () => [])');

export const putInCache = (page: Page, name: string, url: string, text: string) =>
  page.evaluate(async (given) => (await caches.open(given.name)).put(given.url, new Response(given.text)), {
    name,
    url,
    text,
  });

/** Bundles a user's source, which imports the built package by its public names. */
export function bundle(contents: string, format: 'iife' | 'esm' = 'iife') {
  const stdin = { contents, resolveDir: path.join(__dirname, '../..') };
  return buildSync({ stdin, format, bundle: true, minify: true, write: false, tsconfigRaw: {} }).outputFiles[0]!.text;
}

/** Builds `files` in a folder of their own, as `swoff build` would after a bundler. */
export async function built(name: string, files: Files, ...flags: string[]) {
  const root = writeFiles(test.info().outputPath(name), files);
  const { exitCode, stderr } = await swoffBuild(root, ...flags);
  if (exitCode !== 0) throw new Error(stderr);
  return root;
}

/** How many requests for a path have reached the gateway. */
export function requestsFor(swoff, pathname: string): number {
  return swoff.network.requests().filter(({ url }) => new URL(url, swoff.origin).pathname === pathname).length;
}
