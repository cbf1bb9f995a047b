import { escapeRegExp } from '../base/wording';
import {
  AND_PRECACHE,
  OR_RELOAD,
  IN_TURN,
  OR_IGNORE,
  OR_SERVE,
  orIfShared,
  KEEP_TEXT,
  SUBMIT_BY_SCRIPT,
  type Remedies,
} from './remedies';
import type { Tool } from './tool';

export const patternsOf = (params: string[]) => `[${params.map((name) => `/^${escapeRegExp(name)}$/`).join(', ')}]`;

const PRECACHE_ANEW =
  'Generate the worker after all else in the build, so that the revisions in its precache manifest change.';

const queue = (path: string) =>
  `In runtimeCaching, give writes to ${path} a NetworkOnly route with their method and a BackgroundSyncPlugin.`;

const remedies: Required<Remedies> = {
  file: ({ path }) =>
    `Have Workbox precache ${path}: match it in globPatterns, and not in globIgnores. With vite-plugin-pwa, these go under workbox or injectManifest.`,
  page: ({ path }) =>
    `Have Workbox precache ${path} with globPatterns, or give it a NetworkFirst route in runtimeCaching.`,
  files: () =>
    'Have Workbox precache them: widen globPatterns, and raise maximumFileSizeToCacheInBytes for any above 2 MiB.',
  'large-file': ({ path }) =>
    `${path} is above 2 MiB, which Workbox leaves out by default. Raise maximumFileSizeToCacheInBytes, and match the file in globPatterns.`,
  route: () =>
    "Set navigateFallback to the precached 'index.html', and keep the route out of navigateFallbackDenylist. With injectManifest, register a NavigationRoute.",
  data: ({ path }) =>
    `Add a NetworkFirst route for ${path} to runtimeCaching, with networkTimeoutSeconds. ${OR_IGNORE}`,
  outside: ({ url }) => `Add a StaleWhileRevalidate route for ${url} to runtimeCaching, ${OR_SERVE}.`,
  'server-page': () =>
    'Give pages a NetworkFirst route in runtimeCaching. Have the app add to its cache the first page, and each page that a router shows.',
  'part-of-page': () =>
    'In runtimeCaching, give parts and pages a NetworkFirst route and a cacheName each. Match whole URLs.',
  'private-data': ({ path }) => `Add a NetworkFirst route for ${path} to runtimeCaching.`,
  'one-user': () =>
    'Use NetworkFirst for private responses. Delete their cache when the user signs out, or the session has ended.',
  'kinds-apart': () =>
    `In runtimeCaching, give pages a first route for ({ request }) => request.mode === 'navigate', with a cacheName of its own. Remove ignoreSearch and ignoreVary, and precache no address that a script fetches too.`,
  'offline-page': () =>
    'Precache a page that says the user is offline, and make it the precacheFallback of the route for pages.',
  query: ({ params }) =>
    `Add ${patternsOf(params)} to ignoreURLParametersMatching. For a route in runtimeCaching, set matchOptions: { ignoreSearch: true }.`,
  'use-copy': ({ path }) =>
    `Have a route with the cacheName of that copy match ${path}, before any NetworkOnly route. Check the maxAgeSeconds of its expiration.`,
  'own-page': ({ path }) =>
    `Add /^${escapeRegExp(path)}/ to navigateFallbackDenylist, or precache that page, so that navigateFallback does not answer for it.`,
  'leave-to-server': ({ path }) => `Add /^${escapeRegExp(path)}/ to navigateFallbackDenylist.`,
  fallback: ({ path }) =>
    `Use NetworkFirst for ${path} in runtimeCaching, in place of NetworkOnly or a handler of your own.`,
  timeout: (subject) =>
    `Set networkTimeoutSeconds on the NetworkFirst routes in runtimeCaching${orIfShared(subject, 'use StaleWhileRevalidate')}. ${IN_TURN}`,
  'server-error': (subject) =>
    `NetworkFirst passes a 5xx on. Give that route in runtimeCaching a plugin whose fetchDidSucceed throws on a status of 500 or more${orIfShared(subject, 'use StaleWhileRevalidate')}.`,
  'no-errors-stored': () => 'Set cacheableResponse: { statuses: [200] } on that route in runtimeCaching.',
  'no-expiry': () =>
    "An expired copy is refused even offline. Take maxAgeSeconds out of that route's ExpirationPlugin (expiration in runtimeCaching), and limit the cache with maxEntries. NetworkFirst and StaleWhileRevalidate keep a copy fresh.",
  update: () => `${PRECACHE_ANEW} Use no CacheFirst route in runtimeCaching for a file that keeps its name.`,
  write: ({ path }) => `${queue(path)} The page's fetch() still rejects. ${KEEP_TEXT}`,
  'form-post': ({ path }) => `${queue(path)} Give that route a precacheFallback, or ${SUBMIT_BY_SCRIPT}.`,
  'old-tab': () =>
    `Turn skipWaiting off, and ask the user before you update. With vite-plugin-pwa, use registerType: 'prompt'. ${OR_RELOAD} ${AND_PRECACHE}`,
};

export const workbox = {
  name: 'workbox',
  sign: /__WB_REVISION__|\bworkbox(:[a-z-]+:\d|-sw\b|-[\da-f]{8}\b|\.(routing|precaching)\b)/,
  remedies,
  installsAllOrNothing: true,
  reloadOnOnline: (sources: string[]) =>
    sources.some((source) => source.includes('_next/'))
      ? 'Set reloadOnOnline: false in the options of next-pwa.'
      : undefined,
  // The default of `maximumFileSizeToCacheInBytes`.
  precacheLimitBytes: 2 * 2 ** 20,
  workerCall: /\bprecacheAndRoute\(/,
  libraryFile: /^workbox-.*\.js$/,
  // The `v2` is the library's version, and not the app's.
  precacheName: /-precache-v2-./,
  // The second is that of sw-precache, which came before Workbox.
  revisionParams: ['__WB_REVISION__', '_sw-precache'],
  queueOnServerError:
    "Workbox's BackgroundSyncPlugin and Queue take any answer for success: throw on those in fetchDidSucceed and in an onSync of your own.",
} satisfies Tool;
