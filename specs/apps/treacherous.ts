import { notes, NOTES_URLS } from './notes';
import { reports, REPORTS_URLS, reportsWorker } from './reports';
import { swoffWorker } from './scratch';

/** Swoff's worker behind one handler, so that the handler's fault is the only one there is to find. */
const sabotaged = (handler: string) => notes(swoffWorker(NOTES_URLS).replace(/^\(\(\) => \{$/m, `${handler}\n$&`));

const storing = (destination: string) =>
  sabotaged(`addEventListener('fetch', (event) => {
    const { request } = event;
    if (request.destination !== '${destination}') return;
    const stored = () => caches.match(request, { cacheName: CACHE_NAME });
    event.respondWith(fetch(request).then(async (response) => {
      if (${destination === 'document'} && !response.ok) return (await stored()) ?? response;
      const cache = await caches.open(CACHE_NAME);
      const [key] = await cache.keys(request);
      if (key) await cache.put(key, response.clone());
      return response;
    }).catch(stored));
  });`);

/** `addAll` would store HTML that comes in the place of a script, which is a second fault for the explorer to find. */
const store = `const responses = await Promise.all(URLS.map(async (url) => {
    const response = await fetch(url);
    const isHtml = (await response.clone().text()).startsWith('<');
    if (!response.ok || (isHtml && url.endsWith('.js'))) throw new Error('The host has not sent ' + url);
    return response;
  }));
  const cache = await caches.open(CACHE_NAME);
  await Promise.all(URLS.map((url, index) => cache.put(url, responses[index])));`;

/** It fetches its script anew once the copy is a day old. If that fails, it answers with `otherwise`. */
export const expiring = (otherwise: string) =>
  sabotaged(`addEventListener('fetch', (event) => {
    if (event.request.destination !== 'script') return;
    event.respondWith(caches.match(event.request, { cacheName: CACHE_NAME }).then(async (copy) => {
      if (copy && Date.now() - Date.parse(copy.headers.get('date')) < 86_400_000) return copy;
      const response = await fetch(event.request).catch(() => undefined);
      const text = await response?.clone().text().catch(() => '<');
      return response?.ok && !text.startsWith('<') ? response : ${otherwise};
    }));
  });`);

/** Apps that pass a plain offline reload. Each breaks after `steps`, calls of `chaosUser`, with `message`. */
export const TREACHEROUS = {
  'clears the live cache when an install begins': {
    files: sabotaged(`addEventListener('install', (event) => event.waitUntil((async () => {
      for (const name of await caches.keys()) if (!name.startsWith(CACHE_NAME + ' ') && name !== CACHE_NAME) await caches.delete(name);
    })()));`),
    steps: [['cutUpdate', '/app.js'], ['goOffline']],
    message: /worked offline does not any more/,
  },
  'stores each new page beside the old scripts': {
    files: storing('document'),
    steps: [['cutUpdate', '/app.js'], ['reload'], ['goOffline']],
    message: /releases are mixed/,
  },
  'stores whatever a script is answered with': {
    files: storing('script'),
    steps: [['breakUrl', '/app.js', 'status'], ['reload'], ['goOffline']],
    message: /script \/app.js (was answered with|is of another)/,
  },
  'knows only in memory that it has installed': {
    files: sabotaged(`let isReady = false;
      addEventListener('install', () => (isReady = true));
      addEventListener('fetch', (event) => isReady || event.respondWith(fetch(event.request)));`),
    steps: [['stopWorker'], ['goOffline']],
    message: /worked offline does not any more|does not work offline/,
  },
  'will not answer with a copy that is a day old': {
    files: expiring('Response.error()'),
    steps: [['timePasses', '7d'], ['goOffline']],
    message: /worked offline does not any more. The script \/app.js failed to load/,
  },
  'never refills an evicted cache': {
    files: sabotaged(`addEventListener('fetch', (event) => event.respondWith(
      caches.match(event.request, { cacheName: CACHE_NAME }).then((copy) => copy ?? fetch(event.request)),
    ));`),
    steps: [['evictCaches'], ['recover']],
    message: /online again, the app does not work offline/,
  },
  'leaves out the code behind a button': {
    files: reports(reportsWorker({ store, urls: REPORTS_URLS.slice(0, 2) })),
    steps: [['goOffline'], ['click', 'Reports', 'Export']],
    message: /Click Reports, then Export, .*: The script \/export-C4m8Zp1d.js (failed to load|was answered with 404)/,
  },
  'drops the code that an open tab needs': {
    files: reports(reportsWorker({ store, install: 'event.waitUntil(store()); skipWaiting();' })),
    steps: [['deploy'], ['click', 'Reports', 'Export']],
    message: /then Export, on a healthy network: The script \/export-C4m8Zp1d.js was answered with 404/,
  },
  'answers online with an error that it has met once': {
    files: sabotaged(`let error;
      addEventListener('fetch', (event) => {
        if (event.request.destination !== 'script' || !navigator.onLine) return;
        event.respondWith(error ? new Response('', error) : fetch(event.request).then(async (response) => {
          const text = await response.clone().text().catch(() => '<');
          if (!response.ok || text.startsWith('<')) error = { status: 503 };
          return response;
        }, () => caches.match(event.request, { cacheName: CACHE_NAME })));
      });`),
    steps: [['breakUrl', '/app.js', 'status'], ['reload'], ['goOnline'], ['reload']],
    message: /On a healthy network, the page \/ lacks its content. The script \/app.js was answered with 503/,
  },
  'refuses to go back to an earlier release': {
    files: sabotaged(`addEventListener('install', (event) => event.waitUntil((async () => {
      const seen = await caches.open('seen');
      if (await seen.match('/' + CACHE_NAME)) throw new Error('This release has been here before.');
    })()));
    addEventListener('activate', (event) => event.waitUntil(
      caches.open('seen').then((seen) => seen.put('/' + CACHE_NAME, new Response())),
    ));`),
    steps: [['deploy'], ['rollBack'], ['recover']],
    message: /does not reach the latest release|does not work offline/,
  },
};
