// This follows SvelteKit's manual, and also precaches the prerendered pages, so that no page waits for the network.
import { build, files, prerendered, version } from '$service-worker';

const CACHE = `cache-${version}`;
const ASSETS = [...build, ...files, ...prerendered];

async function addFilesToCache() {
  const cache = await caches.open(CACHE);
  await cache.addAll(ASSETS.map((url) => new Request(url, { cache: 'reload' })));
}

async function deleteOldCaches() {
  for (const key of await caches.keys()) {
    if (key.startsWith('cache-') && key !== CACHE) await caches.delete(key);
  }
}

async function respond(request, pathname) {
  const cache = await caches.open(CACHE);
  const response = await cache.match(pathname);
  if (!response) return fetch(request);
  // A host may redirect /trails to /trails/, and a navigation refuses a redirected response.
  return response.redirected ? new Response(response.body, response) : response;
}

self.addEventListener('install', (event) => event.waitUntil(addFilesToCache()));
self.addEventListener('activate', (event) => event.waitUntil(deleteOldCaches()));
self.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  const pathname = url.pathname.replace(/(.)\/$/, '$1');
  if (event.request.method === 'GET' && url.origin === location.origin && ASSETS.includes(pathname)) {
    event.respondWith(respond(event.request, pathname));
  }
});
