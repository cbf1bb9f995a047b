/** Small hand-written workers, which show that the fixture needs nothing of Swoff's. */

export const TAKE_OVER = `
  addEventListener('install', () => skipWaiting());
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));`;

/** A worker that takes over at once, and answers every request with the value of `answer`. */
export function answering(answer: string) {
  return `${TAKE_OVER}
    addEventListener('fetch', (event) => {
      const { request } = event;
      event.respondWith((async () => { ${answer} })());
    });`;
}

export const STORES_NOTHING = answering('return fetch(request);');

/** The worker of most tutorials: it stores `urls` at install, answers from its cache first, and removes old caches. */
export function cacheFirst(urls: string[], { cacheName = 'v1', waits = false, claims = true } = {}) {
  return `const CACHE_NAME = '${cacheName}';
    addEventListener('install', (event) => {
      ${waits ? '' : 'skipWaiting();'}
      event.waitUntil(caches.open(CACHE_NAME).then((cache) => cache.addAll(${JSON.stringify(urls)})));
    });
    addEventListener('activate', (event) => event.waitUntil((async () => {
      for (const name of await caches.keys()) if (name !== CACHE_NAME) await caches.delete(name);
      ${claims ? 'await clients.claim();' : ''}
    })()));
    addEventListener('fetch', (event) => event.respondWith(
      caches.match(event.request, { cacheName: CACHE_NAME }).then((copy) => copy ?? fetch(event.request)),
    ));`;
}
