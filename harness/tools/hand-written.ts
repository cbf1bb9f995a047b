import {
  AND_PRECACHE,
  OR_RELOAD,
  IN_TURN,
  OR_IGNORE,
  OR_SERVE,
  orIfShared,
  STORE_AND_SEND,
  SUBMIT_BY_SCRIPT,
  type Remedies,
} from './remedies';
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
  'server-page': () =>
    'Have the worker ask the network first, and cache each page that the user reaches. It has to fetch the first page itself, and each that a router shows.',
  'part-of-page': () =>
    'Have the worker cache the document of each page that the user reaches. Keep the parts in another cache, each under its whole URL.',
  'private-data': ({ path }) => `Have the worker ask the network first for ${path}, and cache the answer.`,
  'one-user': () =>
    'Answer private requests network first. Delete their cache when the user signs out, or the session has ended.',
  'kinds-apart': () =>
    "Keep two caches: one for requests whose mode is 'navigate', and one for scripts' requests to the same address. Look each request up in its own, by its whole URL.",
  'offline-page': () => 'Have the worker answer a navigation that fails with a page that says the user is offline.',
  query: ({ path }) =>
    `Look ${path} up with cache.match(request, { ignoreSearch: true }), or request it as it is cached.`,
  'use-copy': ({ path }) =>
    `Have the fetch handler call respondWith() for ${path}, and look in the cache that holds it. Check any expiry, and any global variable: the browser resets those when it stops the worker.`,
  'own-page': ({ path }) =>
    `Have the fetch handler answer ${path} with that page's own copy, or leave it to the network. The app shell is for client-side routes only.`,
  'leave-to-server': ({ path }) =>
    `Have the fetch handler ask the network for ${path}, and never answer it with the app shell.`,
  fallback: () => 'Fall back on the cache whenever fetch() rejects. navigator.onLine is true while a server is down.',
  timeout: (subject) =>
    `Race the network against a timeout${orIfShared(subject, 'answer from the cache first')}. ${IN_TURN}`,
  'server-error': () => 'Answer with the stored copy when the status is 500 or more.',
  'no-errors-stored': () => 'Store a response only if response.ok is true.',
  'no-expiry': () =>
    'Let the age of a copy decide only whether to ask the network. Keep the old copy, and answer with it when the network fails.',
  update: () =>
    "Look up in the current cache only, delete the old one, and fetch with cache: 'reload' when installing.",
  write: () => STORE_AND_SEND,
  'form-post': ({ path }) =>
    `Have the fetch handler store a POST to ${path} that fails, answer with a page that says so, and send it later. Or ${SUBMIT_BY_SCRIPT}.`,
  'old-tab': () =>
    `Let the new worker wait until the old tabs have closed, by leaving out skipWaiting(). ${OR_RELOAD} ${AND_PRECACHE}`,
};

/** Any worker that has no other tool's sign. */
export const handWritten = { name: 'hand-written', remedies } satisfies Tool;
