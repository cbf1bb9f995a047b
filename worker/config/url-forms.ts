// The ways in which one address can be written. The worker, the harness and the fixtures all use these.

const FILE_ENDING =
  /^[^?#]*\.([cm]?js|css|json|webmanifest|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|txt|xml|csv|pdf|zip|bin)([?#]|$)/i;

export const isOnOrigin = (url: string, origin: string) => url.startsWith(origin + '/');

/** A URL on `origin` as a path, and any other URL in full. */
export const shortUrl = (url: string, origin: string) => (isOnOrigin(url, origin) ? url.slice(origin.length) : url);

export const withoutFragment = (url: string) => url.replace(/#.*/, '');

/** Without the query and the fragment. */
export const withoutQuery = (url: string) => url.replace(/[?#].*/, '');

/** `/dir/` for `/dir/index.html`. A query stays. */
export const withoutIndexHtml = (url: string) => url.replace(/^([^?]*\/)index\.html(?=\?|$)/, '$1');

/** The file that a static host sends for a path: `dir/index.html` for `dir/`. */
export const withIndexHtml = (path: string) => path.replace(/(^|\/)$/, '$1index.html');

/** `/dir/` for `/dir/index.html`, and the reverse. Any other URL is returned as it is. A query stays. */
export function indexAlias(url: string) {
  const folder = withoutIndexHtml(url);
  return folder === url ? url.replace(/^[^?]+/, withIndexHtml) : folder;
}

/** A URL without the endings that hosts add and remove by redirect: `/`, `.html` and `/index.html`. A query stays. */
export const pageStem = (url: string) => withoutIndexHtml(url).replace(/^([^?]*?)(\.html|\/)?(?=\?|$)/, '$1');

/** The fragment, if it is a page of a hash router and not a place in a page. */
export const hashRouteOf = ({ hash }: URL) => (/^#!?\/./.test(hash) ? hash : '');

/** One spelling for the address of a page, without its query. */
export const stemOf = (url: URL) =>
  pageStem(url.pathname.replace(/\.htm$/, '.html')) + withoutQuery(hashRouteOf(url).slice(1)).replace(/^./, '#$&');

/** Tries a RegExp on the full URL and, if the URL is on `origin`, on its path and query. */
export function matchesUrlOrPath(pattern: RegExp, url: string, origin: string) {
  // Unlike test(), search() keeps no state in a RegExp with the g flag.
  return url.search(pattern) >= 0 || shortUrl(url, origin).search(pattern) >= 0;
}

/** Whether the URL names a kind of file that is never a page. */
export const isFile = (url: string) => FILE_ENDING.test(url);
