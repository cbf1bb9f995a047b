// How client routers ask for a page. A router may use the page's own URL, and many servers send no Vary for its header.

/** A script's GET request for a page, or for a part of one. */
export interface RouterRequest {
  name: 'next' | 'next-data' | 'sveltekit' | 'react-router' | 'htmx' | 'turbo-frame' | 'turbo' | 'unknown';
  /** A fragment is HTML that is less than a page. A payload is a page's data, in the router's own format. */
  kind: 'document' | 'fragment' | 'payload';
  /** The address of the page. */
  page: string;
  /** The headers and the query parameters that choose the response. */
  headers: [string, string][];
  params: string;
  isPrefetch: boolean;
}

interface Router extends Pick<RouterRequest, 'name' | 'kind'> {
  /** The header that marks its requests. */
  header?: string;
  /** What it adds to the page's path. The groups are parts of that path. */
  path?: RegExp;
  /** The names of the headers and of the query parameters that choose the response. */
  headers?: RegExp;
  params?: RegExp;
}

/** React Router uses `/notes.data` for `/notes`, and `_root.data` or `_.data` for a path that ends in a slash. */
export const DATA_ENDING = /(?:(\/)_(?:root)?)?\.data$/;

const ROUTERS: Router[] = [
  { name: 'next', kind: 'payload', header: 'rsc', headers: /^(rsc$|next-)/, params: /^_rsc$/ },
  { name: 'next-data', kind: 'payload', path: /\/_next\/data\/[^/]+(?:\/index|(\/.*))\.json$/ },
  { name: 'sveltekit', kind: 'payload', path: /(?:(\.html)|\/)__data\.json$/, params: /^x-sveltekit-invalidated$/ },
  { name: 'react-router', kind: 'payload', path: DATA_ENDING, params: /^_routes$/ },
  { name: 'htmx', kind: 'fragment', header: 'hx-request', headers: /^hx-(?!current-url|preloaded)/ },
  { name: 'turbo-frame', kind: 'fragment', header: 'turbo-frame', headers: /^(turbo-frame|accept)$/ },
  { name: 'turbo', kind: 'document', header: 'x-turbo-request-id' },
];

/** The browser adds these, or they differ between two requests for the same content. */
const NEUTRAL_HEADERS =
  /^(sec-|if-|accept-|content-type|user-agent|origin|referer|dnt|cache-control|pragma|priority|baggage)|purpose|[cx]srf|trace|request-id|correlation/;
const PREFETCH_HEADERS = ['next-router-prefetch', 'next-router-segment-prefetch', 'hx-preloaded'];
const PURPOSE_HEADERS = ['purpose', 'sec-purpose', 'x-sec-purpose'];
const TRAILING_SLASH = 'x-sveltekit-trailing-slash';

/** Whether the browser or a router asks for something only because the user may want it later. */
export const isPrefetch = (headers: Headers) =>
  PREFETCH_HEADERS.some((name) => headers.has(name)) ||
  PURPOSE_HEADERS.some((name) => headers.get(name)?.includes('prefetch'));

/** Whether the URL has a query parameter by which a router chooses its payload. */
export const hasRouterParam = (url: string) =>
  url.split(/[?&]/).some((pair) => ROUTERS.some(({ params }) => params?.test(pair.replace(/=.*/, ''))));

/** React Router asks which routes there are before it follows a link. */
export const isRouteListUrl = (url: string) => /^[^?]*\/__manifest\?/.test(url);

/** A router of no known kind asks for HTML, or marks its request with a header. Only its response shows that it is one. */
function unknownRouter(headers: Headers): Router | undefined {
  const accept = headers.get('accept') ?? '*/*';
  const own = [...headers].filter(([name]) => name !== 'accept' && !NEUTRAL_HEADERS.test(name));
  const isMarked = accept === '*/*' && own.length > 0 && !headers.has('authorization') && !headers.has('range');
  if (accept.includes('html') || isMarked) return { name: 'unknown', kind: 'fragment' };
}

/** Undefined if the request is not a router's. Call it only for a GET request that a script has made. */
export function routerRequestOf({ url, headers }: Pick<Request, 'url' | 'headers'>): RouterRequest | undefined {
  const { origin, pathname, search } = new URL(url);
  const known = ROUTERS.find(({ header, path }) => (header ? headers.has(header) : path!.test(pathname)));
  const asksForStream = known?.name === 'turbo' && headers.get('accept')?.includes('turbo-stream');
  const router = known && !asksForStream ? known : unknownRouter(headers);
  if (!router) return;

  const pairs = search.slice(1).split('&');
  const nameOf = (pair: string) => pair.replace(/=.*/, '');
  const params = pairs.filter((pair) => router.params?.test(nameOf(pair)));
  const query = pairs.filter((pair) => !params.includes(pair) && nameOf(pair) !== TRAILING_SLASH).join('&');
  const path = router.path ? pathname.replace(router.path, '$1') : pathname;
  const slash = !path || pairs.includes(`${TRAILING_SLASH}=1`) ? '/' : '';
  const chooses = (name: string) =>
    router.name === 'unknown' ? !NEUTRAL_HEADERS.test(name) : router.headers?.test(name);
  return {
    name: router.name,
    kind: router.kind,
    page: origin + path + slash + (query && `?${query}`),
    headers: [...headers].filter(([name]) => chooses(name)),
    params: params.join('&'),
    isPrefetch: isPrefetch(headers),
  };
}

/** Whether the router sends its request to the page's own URL, and marks it with a header that we know. */
export const isMarkedByHeader = ({ name }: RouterRequest) => ['next', 'htmx', 'turbo-frame'].includes(name);

/**
 * The URL of all the data of a SvelteKit or React Router page, whose document is `html`. That payload can answer the
 * router's request for any part of the data.
 */
export function wholePayloadUrl(page: string, html: string) {
  const url = new URL(page);
  const { pathname } = url;
  const stem = pathname.replace(/\/$/, '');
  if (/\b__sveltekit_\w+ =/.test(html)) {
    url.pathname = `${stem}${stem.endsWith('.html') ? '' : '/'}__data.json`;
    if (pathname.endsWith('/')) url.search += `${url.search && '&'}${TRAILING_SLASH}=1`;
  } else if (html.includes('window.__reactRouterContext =')) {
    const basename = /"basename":"([^"]*?)\/?"/.exec(html)?.[1] ?? '';
    if (!/trailingSlashAwareDataRequests":false/.test(html)) url.pathname = `${pathname.replace(/\/$/, '/_')}.data`;
    else url.pathname = `${stem}${stem === basename ? '/_root' : ''}.data`;
  } else return;
  return url.href;
}

/** Whether a response with a status of success tells a router to go to another page, such as a login. */
export const isRouterRedirect = ({ status, headers }: Pick<Response, 'status' | 'headers'>, text: string) =>
  status !== 200 ||
  ['hx-redirect', 'hx-location', 'hx-refresh', 'x-nextjs-redirect'].some((name) => headers.has(name)) ||
  /^\{"type":"redirect"|"digest":"NEXT_REDIRECT|<meta id="__next-page-redirect"/.test(text);
