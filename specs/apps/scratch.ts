import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { swoffTest, type AppOptions } from 'swoff';

export { expect } from 'swoff';

type Files = Record<string, string | Uint8Array>;

export function writeFiles(root: string, files: Files) {
  fs.mkdirSync(root, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

/** A page that registers `worker`, unless that is null. */
export function html(body = '<h1>Home</h1>', worker: string | null = '/swoff.js') {
  const register = worker ? `<script>navigator.serviceWorker.register(${JSON.stringify(worker)})</script>` : '';
  return `<!doctype html><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,">${body}${register}`;
}

/** `dist/swoff.js` as commit 895d6b7 builds it, which defines version 1 of the storage format. Never edit it. */
export const VERSION_1 = path.join(__dirname, 'swoff-version-1.js');

/** `dist/swoff.js` as commit fe6395d builds it, which defines version 1 of the outbox's queue. Never edit it. */
export const QUEUE_VERSION_1 = path.join(__dirname, 'swoff-queue-version-1.js');

/** The built drop-in worker, with its constants edited as a person would. A string stands for a `cacheAsap` entry. */
export function swoffWorker(
  urls: unknown[],
  { cacheName = 'v1', ...options }: Record<string, unknown> = {},
  file = path.join(__dirname, '../../dist/swoff.js'),
) {
  const source = (value) => inspect(value, { depth: null, breakLength: Infinity, maxArrayLength: null });
  const entries = urls.map((url) => `  ${source(typeof url === 'string' ? { url, cacheAsap: true } : url)},\n`);
  return fs
    .readFileSync(file, 'utf8')
    .replace(/^const CACHE_NAME = .*$/m, () => `const CACHE_NAME = ${source(cacheName)};`)
    .replace(/^const URL_CACHE_INFO = \[[^]*?^\];/m, () => `const URL_CACHE_INFO = [\n${entries.join('')}];`)
    .replace(/^const SWOFF_OPTIONS = .*$/m, () => `const SWOFF_OPTIONS = ${source(options)};`);
}

/** `swoffTest` on an empty folder, which the spec fills with `app.write`. `host` holds the rest of `swoffApp`. */
export const test = swoffTest.extend<{ host: AppOptions; app: { root: string; write(files: Files): void } }>({
  host: [{}, { option: true }],
  app: async ({}, use, testInfo) => {
    const root = writeFiles(testInfo.outputPath('app'), {});
    await use({ root, write: (files) => void writeFiles(root, files) });
  },
  swoffApp: async ({ app, host }, use) => use({ root: app.root, ...host }),
});
