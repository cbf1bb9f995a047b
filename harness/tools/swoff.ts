import { OR_IGNORE, OR_SERVE, type Remedies } from './remedies';
import type { Tool } from './tool';

const remedies: Remedies = {
  file: ({ path }) =>
    `Run "swoff build" after the bundler, and keep ${path} out of --lazy and --exclude. In a list of your own, add { url: '${path}', cacheAsap: true } to URL_CACHE_INFO.`,
  page: (subject) => remedies.file(subject),
  files: () =>
    'Run "swoff build" after the bundler, and keep them out of --exclude. In a list of your own, add them to URL_CACHE_INFO.',
  route: () =>
    'Answer client-side routes with the app shell: run "swoff build --spa", or set appShell in SWOFF_OPTIONS.',
  data: ({ url }) => `Add { url: '${url}' } to URL_CACHE_INFO. ${OR_IGNORE}`,
  outside: ({ url }) => `Add { url: '${url}', cacheAsap: true } to URL_CACHE_INFO, ${OR_SERVE}.`,
  query: ({ path }) =>
    `Set anyQuery: true on the entry for ${path} in URL_CACHE_INFO, or add the parameter to ignoreParams in SWOFF_OPTIONS.`,
  'own-page': ({ path }) =>
    `List ${path} in URL_CACHE_INFO, or in serverRoutes of SWOFF_OPTIONS, so that appShell does not answer for it.`,
  fallback: ({ path }) => `Give the entry for ${path} in URL_CACHE_INFO a strategy that uses the cache.`,
  timeout: () =>
    "Lower networkTimeoutMs in SWOFF_OPTIONS, or give the page's files strategy: 'cache-first'. A page, its script and their imports each wait in turn.",
  'server-error': (subject) => remedies.fallback(subject),
  'no-errors-stored': () =>
    'Remove allowOpaque from that entry of URL_CACHE_INFO: an opaque response hides its status.',
  update: () => 'Run "swoff build" for every release, or change CACHE_NAME and the revision of each changed file.',
  'old-tab': ({ path }) =>
    `A tab keeps only what its release had cached. Give ${path} cacheAsap: true in URL_CACHE_INFO, and keep it out of --lazy and --exclude.`,
};

export const swoff: Tool = {
  name: 'swoff',
  sign: /\bURL_CACHE_INFO\b|swoff:install-failed/,
  remedies,
  installsAllOrNothing: true,
  keepsEachTabsRelease: true,
};
