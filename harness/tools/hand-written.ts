import { AND_PRECACHE, OR_IGNORE, OR_SERVE, type Remedies } from './remedies';
import type { Tool } from './tool';

const remedies: Remedies = {
  file: ({ url }) => `Add ${url} to the files that the worker caches at install, and answer with the cached copy.`,
  page: ({ url }) =>
    `Have the worker cache ${url} at install, and answer the navigation with that copy when the network fails.`,
  files: () => 'Add them to the files that the worker caches at install. Ignore those that the app can do without.',
  route: () =>
    "Answer client-side routes with the app shell: if request.mode is 'navigate', fall back on the cached index.html.",
  data: ({ path }) =>
    `Have the worker cache each good response for ${path}, and answer with it when the network fails. ${OR_IGNORE}`,
  outside: ({ url }) => `Have the worker cache ${url} and answer with its copy, ${OR_SERVE}.`,
  query: ({ path }) =>
    `Look ${path} up with cache.match(request, { ignoreSearch: true }), or request it as it is cached.`,
  'own-page': ({ path }) =>
    `Have the fetch handler answer ${path} with that page's own copy, or leave it to the network. The app shell is for client-side routes only.`,
  fallback: () => 'Fall back on the cache whenever fetch() rejects. navigator.onLine is true while a server is down.',
  timeout: () =>
    'Race the network against a timeout, or answer from the cache first. A page, its script and their imports each wait in turn.',
  'server-error': () => 'Answer with the stored copy when the status is 500 or more.',
  'no-errors-stored': () => 'Store a response only if response.ok is true.',
  update: () =>
    "Look up in the current cache only, delete the old one, and fetch with cache: 'reload' when installing.",
  'old-tab': () =>
    `Let the new worker wait until the old tabs have closed, by leaving out skipWaiting(). Or reload each page once on controllerchange. ${AND_PRECACHE}`,
};

/** Any worker that has no other tool's sign. */
export const handWritten = { name: 'hand-written', remedies } satisfies Tool;
