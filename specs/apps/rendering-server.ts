import { randomUUID } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { html } from './scratch';

/** Each flaw is one that a single check of the gate is meant to find. */
export type Flaw = 'keeps-old-page' | 'caches-page-without-code' | 'drops-old-chunks';

const HASHES = { 1: 'B7f3kQ9x', 2: 'Zp41mC8d' };

function workerOf(release: 1 | 2, flaw?: Flaw): string {
  const chunks = ['app', 'report'].map((name) => `/assets/${name}-${HASHES[release]}.js`);
  if (flaw === 'keeps-old-page') {
    return `onfetch = (event) => event.respondWith(caches.open('app').then(async (cache) => {
      if (!(await cache.match(event.request))) await cache.add(event.request);
      return cache.match(event.request);
    }));`;
  }
  return `const NAME = 'app-${release}';
  oninstall = (event) => {
    ${flaw === 'drops-old-chunks' ? 'skipWaiting();' : ''}
    event.waitUntil(caches.open(NAME).then((cache) => cache.addAll(${JSON.stringify(['/', ...chunks])})));
  };
  onactivate = (event) => event.waitUntil(caches.keys().then((names) =>
    Promise.all(names.filter((name) => name !== NAME).map((name) => caches.delete(name)))));
  async function page(request) {
    const response = await fetch(request);
    ${flaw === 'caches-page-without-code' ? "await (await caches.open(NAME)).put('/', response.clone());" : ''}
    return response;
  }
  onfetch = (event) => event.request.method !== 'GET' || event.respondWith(event.request.mode === 'navigate'
    ? page(event.request).catch(() => caches.match('/', { cacheName: NAME }))
    : caches.match(event.request).then((cached) => cached ?? fetch(event.request)));`;
}

/** One release of an app whose page is private and differs each time. It has only its own chunks, and checks `Origin`. */
export function renderingServer(release: 1 | 2, flaw?: Flaw): RequestListener {
  const hash = HASHES[release];
  const scripts: Record<string, string> = {
    '/sw.js': workerOf(release, flaw),
    [`/assets/app-${hash}.js`]: `view.textContent = 'Orders of this week, in release ${release}';
      document.querySelector('button').onclick = () => import('./report-${hash}.js');`,
    [`/assets/report-${hash}.js`]: "view.textContent = 'Quarterly totals for every region';",
  };
  return ({ url = '', method, headers }, response) => {
    const own = `http://${headers.host}`;
    const send = (type: string, cache: string, body: string) =>
      response.writeHead(200, { 'content-type': type, 'cache-control': cache }).end(body);
    if (scripts[url])
      return send('text/javascript', url === '/sw.js' ? 'no-cache' : 'max-age=31536000, immutable', scripts[url]);
    if (!headers.cookie?.includes('session=alice')) return response.writeHead(401).end();
    if (method === 'POST') return response.writeHead(headers.origin === own ? 303 : 403, { location: `${own}/` }).end();
    if (url !== '/') return response.writeHead(404).end();
    const body = `<meta name="csrf" content="${randomUUID()}"><h1>Alice</h1><main id="view"></main><button>Report</button>
      <script type="module" src="${own}/assets/app-${hash}.js"></script>`;
    send('text/html', 'private, no-cache', html(body, '/sw.js'));
  };
}
