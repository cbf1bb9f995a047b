// Swoff: an offline service worker. Edit the three constants, put this file in your app's root, and register it:
//
//   navigator.serviceWorker.register('/swoff.js');
//
// An app with a login names its user instead: registerSwoff('/swoff.js', { user }), from 'swoff/register'.

// The name of the cache. Change it with each release, and browsers install the files anew.
const CACHE_NAME = 'myapp1.0.0';

// A listed URL comes from the network, and from the cache when the network is gone, broken or too slow.
// Anything else is left to the browser.
//
//   { url: '/app.js', cacheAsap: true }     stored at install; these files are one release, all or nothing
//   { url: '/report.json' }                 stored when it is next requested with GET
//   { url: '/tiles/**', maxEntries: 500 }   the same, for each URL that a glob or a RegExp matches
//   { url: '/**', pages: true }             each page that a server renders, once the user has reached it
//   { url: '/api/notes/**', outbox: true }  writes are queued while they cannot be sent, and then sent in order
//
// More fields: strategy, anyQuery, optional, refresh, revision, integrity, fallback, maxAgeSeconds, allowOpaque,
// allowPrivate, shared, maxAttempts.
// prettier-ignore
const URL_CACHE_INFO = [
  { url: './', cacheAsap: true },
];

// networkTimeoutMs (3000), appShell, navigationFallback, serverRoutes, ignoreParams, activate, legacyCaches,
// unregister, log.
const SWOFF_OPTIONS = {};

// ---- The Swoff runtime starts below this line. There is nothing more to edit. ----
