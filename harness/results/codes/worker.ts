import type { Rows } from './row';

/** Why a page does not load, or gets no worker. */
export const WORKER = {
  'page-not-loaded': { means: 'Online, the page does not load.' },
  'page-error-status': { means: 'Online, the page is answered with an error.' },
  'sign-in-required': {
    means: 'The page gets 401 or 403, redirects to a sign-in, or shows one despite a storage state.',
  },
  'never-registered': { means: 'The page does not call `register()`.' },
  unregistered: { means: 'The page unregisters its worker.' },
  'register-rejected': { means: 'The browser rejects the call of `register()`.' },
  'insecure-origin': { means: 'The origin allows no worker.' },
  'not-in-app': { means: "The page's address is outside the app." },
  'workers-blocked': { means: "Playwright's options allow no worker." },
  'out-of-scope': { means: 'The worker does not cover the page.' },
  'scope-not-allowed': { means: 'The worker may not cover the scope that the page asks for.' },
  'not-claimed': { means: 'The worker does not control the page.' },
  'leaves-scope': { means: "The page begins in the worker's scope, and its router or a redirect takes it out." },
  'script-missing': { means: "The worker's script does not load." },
  'script-redirected': { means: "The worker's script is behind a redirect." },
  'script-not-javascript': { means: "The worker's script is not served as JavaScript." },
  'script-throws': { means: "The worker's script throws." },
  'install-failed': { means: 'The install fails.' },
  'still-busy': { means: 'The install does not end.' },
  'install-partial-response': { means: 'The install fails since a cache cannot store a 206.' },
  'angular-worker-degraded': { means: "A file does not match `ngsw.json`, so Angular's worker uses no cache." },
  'no-runtime': { means: '`swoff.js` has its constants, and has not been built.' },
  'list-entry-fails': { means: 'An entry of `URL_CACHE_INFO` does not hold.' },
  'fetch-unfinished': { means: 'The request for an entry of `URL_CACHE_INFO` does not end.' },
  'script-too-large': { means: "Swoff cannot read the worker's script." },
  'constants-unreadable': { means: "Swoff cannot read the worker's constants." },
} satisfies Rows;
