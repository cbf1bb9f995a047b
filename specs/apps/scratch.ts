import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { swoffTest, type AppOptions } from 'swoff';
import type { WorkerConfig } from '../../worker/config/options';
import { fitsLazyRuntime, FULL_RUNTIME_FILE, readStaticConfig } from '../../worker/config/runtimes';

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

/** The text of each file in a folder that has no folders. */
export const filesIn = (root: string) =>
  Object.fromEntries(fs.readdirSync(root).map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]));

/** A page that registers `worker`, unless that is null. */
export function html(body = '<h1>Home</h1>', worker: string | null = '/swoff.js') {
  const register = worker ? `<script>navigator.serviceWorker.register(${JSON.stringify(worker)})</script>` : '';
  return `<!doctype html><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,">${body}${register}`;
}

/** `dist/swoff.js` as commit 895d6b7 builds it, which defines version 1 of the storage format. Never edit it. */
export const VERSION_1 = path.join(__dirname, 'swoff-version-1.js');

/** `dist/swoff.js` as commit fe6395d builds it, which defines version 1 of the outbox's queue. Never edit it. */
export const QUEUE_VERSION_1 = path.join(__dirname, 'swoff-queue-version-1.js');

const packaged = (name: string) => path.join(__dirname, '../../dist', name);

/** With `RUNTIME=slim`, each spec's worker gets the smallest runtime of `swoff build` that its entries fit. */
const IS_SLIM = process.env.RUNTIME === 'slim';

/** A revision that fits no content makes each release download its files, as one with no revisions does. */
function slimWorker(urls: unknown[], options: Record<string, unknown>): string {
  const revision = `swoff-${createHash('sha256').update(inspect(options)).digest('hex').slice(0, 16)}`;
  const built = urls.map((url) => (typeof url === 'string' ? { url, cacheAsap: true, anyQuery: true, revision } : url));
  const config = { ...options, urls: built } as WorkerConfig;
  if (readStaticConfig(config, 'https://app.test/'))
    return swoffWorker(built, options, packaged('swoff.static.min.js'));
  return swoffWorker(urls, options, packaged(fitsLazyRuntime(config) ? 'swoff.lazy.min.js' : 'swoff.min.js'));
}

/** The built drop-in worker, with its constants edited as a person would. A string stands for a `cacheAsap` entry. */
export function swoffWorker(
  urls: unknown[],
  { cacheName = 'v1', ...options }: Record<string, unknown> = {},
  file?: string,
): string {
  if (IS_SLIM && !file) return slimWorker(urls, { cacheName, ...options });
  const source = (value) => inspect(value, { depth: null, breakLength: Infinity, maxArrayLength: null });
  const entries = urls.map((url) => `  ${source(typeof url === 'string' ? { url, cacheAsap: true } : url)},\n`);
  return fs
    .readFileSync(file ?? packaged('swoff.js'), 'utf8')
    .replace(/^const CACHE_NAME = .*$/m, () => `const CACHE_NAME = ${source(cacheName)};`)
    .replace(/^const URL_CACHE_INFO = \[[^]*?^\];/m, () => `const URL_CACHE_INFO = [\n${entries.join('')}];`)
    .replace(/^const SWOFF_OPTIONS = .*$/m, () => `const SWOFF_OPTIONS = ${source(options)};`);
}

/** The file that a slim worker imports. */
export const fullRuntime = () => ({ [FULL_RUNTIME_FILE]: fs.readFileSync(packaged(FULL_RUNTIME_FILE), 'utf8') });

/** `swoffTest` on an empty folder, which the spec fills with `app.write`. `host` holds the rest of `swoffApp`. */
export const test = swoffTest.extend<{ host: AppOptions; app: { root: string; write(files: Files): void } }>({
  host: [{}, { option: true }],
  app: async ({}, use, testInfo) => {
    const root = writeFiles(testInfo.outputPath('app'), IS_SLIM ? fullRuntime() : {});
    await use({ root, write: (files) => void writeFiles(root, files) });
  },
  swoffApp: async ({ app, host }, use) => use({ root: app.root, ...host }),
});
