import type { RequestListener } from 'node:http';

// A server that renders its pages, with a small client router. The router asks for a page's main part at the page's own
// address, and the server sends no Vary.

export interface Shop {
  worker?: string;
  /** Default: true. */
  hasRouter?: boolean;
  /** The header and the query with which the router asks, and what it gets. Default: `html`. */
  part?: keyof typeof PARTS;
  /** The page asks for its own part as it loads, or prefetches the part that its link leads to. */
  onLoad?: 'refresh' | 'prefetch';
  /** The router shows all that it gets, and does not cut the main part out. */
  swapsAll?: boolean;
  doctype?: string;
  /** Pages are `no-store`, and need the cookie `session`. Without it they redirect to a sign-in page. */
  isPrivate?: boolean;
  /** The code that registers the worker. `user` is the user's name, or null. */
  register?: string;
  /** Scripts by their path. */
  files?: () => Record<string, string>;
}

const PARTS = {
  html: { header: 'hx-request', query: '', type: 'text/html' },
  rsc: { header: 'rsc', query: '?_rsc=1x', type: 'text/x-component' },
  json: { header: 'x-data', query: '', type: 'application/json' },
  binary: { header: 'x-data', query: '', type: 'application/x-payload' },
};

const MAINS = {
  '/': '<h2>Welcome</h2><p>We mend bicycles of every age, and sell the parts for them.</p>',
  '/prices': '<h2>Prices</h2><p>A new chain is cheap, a new wheel is dear, and advice is free.</p>',
  '/sign-in': '<h2>Sign in</h2><input type="password">',
};

function routerOf({ part = 'html', onLoad, swapsAll }: Shop) {
  const { header, query } = PARTS[part];
  return `const ask = (path, more) => fetch(path + '${query}', { headers: { '${header}': '1', ...more } });
    async function show(path) {
      const response = await ask(path).catch(() => undefined);
      const isPage = response?.headers.get('content-type')?.includes('html');
      if (response?.status !== 200 || isPage !== ${part === 'html'}) return false;
      const text = isPage ? await response.text() : await response.json();
      const main = ${swapsAll} ? null : new DOMParser().parseFromString(text, 'text/html').querySelector('main');
      document.querySelector('main').innerHTML = main?.innerHTML ?? text;
      return true;
    }
    document.querySelector('nav a').onclick = async (event) => {
      event.preventDefault();
      if (await show('/prices')) history.pushState(null, '', '/prices');
      else location.assign('/prices');
    };
    ${onLoad === 'refresh' ? 'show(location.pathname);' : ''}
    ${onLoad === 'prefetch' ? "ask('/prices', { 'next-router-prefetch': '1' }).catch(() => {});" : ''}`;
}

export function renderedShop(shop: Shop): RequestListener {
  const { worker, part = 'html', doctype = '<!doctype html>', isPrivate, files, hasRouter = true } = shop;
  const { register = "navigator.serviceWorker.register('/swoff.js')" } = shop;
  const scripts = { '/swoff.js': worker, ...files?.() };
  return ({ url = '', headers }, response) => {
    const path = url.replace(/\?.*/, '');
    const send = (type: string, body: string, cacheControl = isPrivate ? 'no-store' : 'no-cache') =>
      response.writeHead(200, { 'content-type': type, 'cache-control': cacheControl }).end(body);
    const user = /session=(\w+)/.exec(headers.cookie ?? '')?.[1] ?? null;
    if (path in scripts) return send('text/javascript', scripts[path], 'no-cache');
    if (!(path in MAINS)) return response.writeHead(404).end();
    if (isPrivate && !user && path !== '/sign-in') return response.writeHead(302, { location: '/sign-in' }).end();
    const { header, type } = PARTS[part];
    if (headers[header]) return send(type, part === 'html' ? MAINS[path] : JSON.stringify(MAINS[path]));
    return send(
      'text/html',
      `${doctype}<title>Bicycle shop</title><link rel="icon" href="data:,">
      <header><h1>Bicycle shop ${user ?? ''}</h1><nav><a href="/prices">Our prices</a></nav></header>
      <main>${MAINS[path]}</main>
      <script type="module">const user = ${JSON.stringify(user)}; ${register}; ${hasRouter ? routerOf(shop) : ''}</script>`,
    );
  };
}
