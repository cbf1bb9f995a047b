import { html } from './scratch';

export const NOTES_URLS = ['./', './app.js', './style.css', './logo.svg'];

/** A small app whose script writes most of its page. `more` is further markup. */
export function notes(worker: string, { more = '', edition = 'first' } = {}) {
  const body = `<link rel="stylesheet" href="style.css"><h1>Notes</h1><img src="logo.svg" alt=""><p id="text"></p>
    <script src="app.js"></script>${more}<!-- ${edition} -->`;
  return {
    'index.html': html(body, 'sw.js'),
    'app.js': `text.textContent = 'Buy oats, mend the fence, ring the vet, and water the ${edition} beans';`,
    'style.css': 'h1 { color: teal }',
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle r="40"/></svg>',
    'offline.html': '<title>Offline</title><h1>You are offline</h1>',
    'sw.js': worker,
  };
}

export const SOUND_PARTS = {
  urls: NOTES_URLS,
  install: 'event.waitUntil(store()); skipWaiting();',
  store: 'await (await caches.open(CACHE_NAME)).addAll(URLS)',
  activate: `for (const name of await caches.keys()) if (name.startsWith('notes-') && name !== CACHE_NAME) await caches.delete(name);
    await clients.claim();`,
  answer: 'return (await stored(request)) ?? fetch(request);',
  name: 'notes-1',
  more: '',
};

/** A sound cache-first worker, but for the parts that are given. */
export function handWritten(parts: Partial<typeof SOUND_PARTS> = {}) {
  const { urls, install, store, activate, answer, name, more } = { ...SOUND_PARTS, ...parts };
  return `const CACHE_NAME = '${name}';
    const URLS = ${JSON.stringify(urls)};
    const store = async () => { ${store} };
    const stored = (request) => caches.match(request, { cacheName: CACHE_NAME });
    const keep = async (request, response) => {
      await (await caches.open(CACHE_NAME)).put(request, response.clone());
      return response;
    };
    addEventListener('install', (event) => { ${install} });
    addEventListener('activate', (event) => event.waitUntil((async () => { ${activate} })()));
    addEventListener('fetch', (event) => event.respondWith((async ({ request }) => { ${answer} })(event)));
    ${more}`;
}
