import { escapeRegExp } from '../base/wording';
import { AND_PRECACHE, OR_RELOAD, type Remedies } from './remedies';
import type { Tool } from './tool';
import { patternsOf, workbox } from './workbox';

const remedies: Remedies = {
  ...workbox.remedies,
  file: ({ path }) =>
    `Have Serwist precache ${path}: match it in globPatterns (globPublicPatterns in Next.js), or add it to additionalPrecacheEntries.`,
  page: ({ path }) =>
    `Add ${path} to Serwist's additionalPrecacheEntries, or give it a NetworkFirst route in runtimeCaching.`,
  files: (subject) => workbox.remedies.files(subject).replace('Workbox', 'Serwist'),
  'large-file': (subject) => workbox.remedies['large-file'](subject).replace('Workbox', 'Serwist'),
  route: () => "Set precacheOptions.navigateFallback in new Serwist() to the precached '/index.html'.",
  query: ({ params }) => `Add ${patternsOf(params)} to precacheOptions.ignoreURLParametersMatching in new Serwist().`,
  'own-page': ({ path }) =>
    `Add /^${escapeRegExp(path)}/ to precacheOptions.navigateFallbackDenylist, or precache that page.`,
  'leave-to-server': ({ path }) => `Add /^${escapeRegExp(path)}/ to precacheOptions.navigateFallbackDenylist.`,
  'offline-page': () =>
    'Precache a page that says the user is offline, and list it in fallbacks.entries of new Serwist().',
  'no-errors-stored': () => 'Give that route in runtimeCaching a CacheableResponsePlugin with statuses: [200].',
  'old-tab': () =>
    `Set skipWaiting: false in new Serwist(), and ask the user before you update. ${OR_RELOAD} ${AND_PRECACHE}`,
};

/** A fork of Workbox, with the same precache. */
export const serwist: Tool = {
  ...workbox,
  name: 'serwist',
  sign: /^(?=[^]*__WB_REVISION__)(?=[^]*\bserwist\b)/i,
  remedies,
  reloadOnOnline: () => 'In Next.js, set reloadOnOnline: false in withSerwistInit(), or on SerwistProvider.',
};
