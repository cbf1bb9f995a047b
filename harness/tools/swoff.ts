import { IN_TURN, OR_IGNORE, OR_SERVE, orIfShared, KEEP_TEXT, type Remedies, type Subject } from './remedies';
import type { Tool } from './tool';

const PAGES = "{ url: '/**', pages: true }";

const queue = (path: string) =>
  `Add { url: '${path}', outbox: true } to URL_CACHE_INFO, so that the worker queues the write.`;

function serverPage({ isUnderPages, isPrivate, hasUser, isSignedIn }: Subject): string {
  if (!isUnderPages) return `Add ${PAGES} to URL_CACHE_INFO, as "swoff build" does for a server's build.`;
  if (!isPrivate || hasUser)
    return 'The entry with pages: true covers it, but needs a GET for it to answer 200 with HTML, and its code to load.';
  const withoutLogin = isSignedIn ? '' : ' Only if the app has no login, set allowPrivate: true on it.';
  return `The entry with pages: true caches such a page only for a named user.${withoutLogin}`;
}

function keepData({ url, awaitsRequest }: Subject): string {
  if (!awaitsRequest) return `Add { url: '${url}' } to URL_CACHE_INFO.`;
  return `Its entry in URL_CACHE_INFO is lazy, and the first visit asks for it before the worker is there. Call download(['${url}']) on what registerSwoff() returns.`;
}

const remedies: Remedies = {
  file: ({ path }) =>
    `Run "swoff build" after the bundler, and keep ${path} out of --lazy and --exclude. In a list of your own, add { url: '${path}', cacheAsap: true } to URL_CACHE_INFO.`,
  page: (subject) =>
    subject.isServer ? `${serverPage(subject)} ${remedies['one-user'](subject)}` : remedies.file(subject),
  files: () =>
    'Run "swoff build" after the bundler, and keep them out of --exclude. In a list of your own, add them to URL_CACHE_INFO.',
  route: () =>
    'Answer client-side routes with the app shell: run "swoff build --spa", or set appShell in SWOFF_OPTIONS.',
  data: (subject) => `${keepData(subject)} ${OR_IGNORE}`,
  outside: ({ url }) => `Add { url: '${url}', cacheAsap: true } to URL_CACHE_INFO, ${OR_SERVE}.`,
  'server-page': serverPage,
  'part-of-page': serverPage,
  'private-data': (subject) => keepData({ ...subject, url: subject.path }),
  'one-user': ({ hasUser }) =>
    `${hasUser === false ? 'The app names no user. ' : ''}Call registerSwoff('/swoff.js', { user }) on every page, with null if nobody is signed in.`,
  'kinds-apart': ({ path }) =>
    `Let ${PAGES} match ${path} in URL_CACHE_INFO, in place of any other entry. It keeps pages and their parts apart. Take a router's parameters out of ignoreParams.`,
  'offline-page': () =>
    `Set navigationFallback in SWOFF_OPTIONS, or add ${PAGES} to URL_CACHE_INFO, which has an offline page.`,
  query: ({ path }) =>
    `Set anyQuery: true on the entry for ${path} in URL_CACHE_INFO, or add the parameter to ignoreParams in SWOFF_OPTIONS.`,
  'use-copy': ({ path }) =>
    `Check the strategy and the maxAgeSeconds of the entry for ${path} in URL_CACHE_INFO. The worker reads no cache but its own.`,
  'own-page': ({ path }) =>
    `List ${path} in URL_CACHE_INFO, or in serverRoutes of SWOFF_OPTIONS, so that appShell does not answer for it.`,
  'leave-to-server': ({ path }) =>
    `List ${path} in serverRoutes of SWOFF_OPTIONS, so that appShell does not answer for it.`,
  fallback: ({ path }) => `Give the entry for ${path} in URL_CACHE_INFO a strategy that uses the cache.`,
  timeout: (subject) =>
    `Lower networkTimeoutMs in SWOFF_OPTIONS${orIfShared(subject, "give the page's files strategy: 'cache-first'")}. ${IN_TURN}`,
  'server-error': (subject) => remedies.fallback(subject),
  'no-errors-stored': () =>
    'Remove allowOpaque from that entry of URL_CACHE_INFO: an opaque response hides its status.',
  'no-expiry': ({ path }) =>
    `An expired copy is refused even offline. Take maxAgeSeconds off the entry for ${path} in URL_CACHE_INFO, and limit it with maxEntries. The strategy 'network-first' keeps a copy fresh.`,
  update: () => 'Run "swoff build" for every release, or change CACHE_NAME and the revision of each changed file.',
  write: ({ path }) => `${queue(path)} ${KEEP_TEXT}`,
  'form-post': ({ path }) => queue(path),
  'old-tab': ({ path }) =>
    `A tab keeps only what its release had cached. Give ${path} cacheAsap: true in URL_CACHE_INFO, and keep it out of --lazy and --exclude.`,
};

export const swoff: Tool = {
  name: 'swoff',
  sign: /\bURL_CACHE_INFO\b|swoff:install-failed/,
  remedies,
  installsAllOrNothing: true,
  ignoresVary: true,
  keepsEachTabsRelease: true,
};
