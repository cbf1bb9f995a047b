import type { NameList, UrlEntry } from './options';
import { shortHash } from './revision';
import { isMarkedByHeader, routerRequestOf, type RouterRequest } from './routers';
import { isFile, isOnOrigin, withoutQuery } from './url-forms';
import { createUrlMatcher, isPattern, type Match, type PagePart, type UrlMatcher } from './url-match';

/**
 * A fragment or a payload is cached under its page's URL, with a mark at the end of the path. An earlier worker may
 * drop a key's query, and would then take the response for the page. It cannot drop this.
 */
const MARK = /;swoff-(variant|for)=\w+(?=\?|$)/;

/** The page's URL, for the key of a fragment or a payload. */
export const withoutMark = (key: string) => key.replace(MARK, '');

/** The URL that a response of an entry without `pages` was requested at. Any other key is returned as it is. */
export const listedUrlOf = (key: string) => (MARK.exec(key)?.[1] === 'for' ? withoutMark(key) : key);

function markedKey(key: string, mark: 'variant' | 'for', { name, headers, params }: RouterRequest) {
  const hash = (shortHash(JSON.stringify([name, headers, params])) >>> 0).toString(36);
  return key.replace(/(?=\?)|$/, `;swoff-${mark}=${hash}`);
}

type Asked = Pick<Request, 'url' | 'method' | 'mode' | 'destination' | 'headers' | 'referrer'>;

export type PageMatcher = ReturnType<typeof createPageMatcher>;

interface Context {
  /** The entries without `pages`. */
  matcher: UrlMatcher;
  isServerRoute: (url: string) => boolean;
  ignoreParams?: NameList;
}

/** Adds the `pages` entries to a matcher, and keeps the responses for routers apart from documents. */
export function createPageMatcher(entries: readonly UrlEntry[], base: string, context: Context) {
  const { matcher, isServerRoute, ignoreParams } = context;
  const { origin } = new URL(base);
  const own = entries.filter(({ pages }) => pages);
  const isUsed = own.length > 0;
  const pageMatcher = createUrlMatcher(own, base, ignoreParams);
  /** Pages of several entries may load one script, so it is shared only if all of them are. */
  const codeEntry: UrlEntry = {
    url: '/**',
    pages: true,
    shared: own.every(({ shared }) => shared),
    allowPrivate: own.every(({ allowPrivate }) => allowPrivate),
  };

  const isOwnUrl = (url: string) => isUsed && isOnOrigin(url, origin) && !isServerRoute(url);
  const covering = (url: string) => (isOwnUrl(url) && !isFile(url) ? pageMatcher.match(url, true) : undefined);

  /** An entry that names the URL wins over `pages`, and so does an earlier pattern. */
  function documentAt(url: string): Match | undefined {
    const page = covering(url);
    if (!page) return;
    const listed = matcher.match(url, true)?.entry;
    const isOverruled = listed && (!isPattern(listed.url) || entries.indexOf(listed) < entries.indexOf(page.entry));
    // Servers add or drop the last slash by a redirect, which no cache keeps.
    const otherKey = page.key.replace(/^([^?]*?)(\/?)(?=\?|$)/, (_, path: string, slash) =>
      slash ? path : `${path}/`,
    );
    return isOverruled ? undefined : { ...page, part: 'document', otherKey };
  }

  /** For a script or a stylesheet that no entry lists. */
  const codeAt = (url: string): Match | undefined =>
    isOwnUrl(url) ? { entry: codeEntry, key: matcher.canonical(url), part: 'code' } : undefined;

  function matchRouter(router: RouterRequest, url: string, listed?: Match): Match | undefined {
    const { kind, page, name } = router;
    if (kind === 'document') {
      const match = documentAt(page);
      return match ? { ...match, router } : listed;
    }
    const isStaticHtml = /\.html?$/.test(withoutQuery(url)) || (listed?.entry.cacheAsap && listed.entry.anyQuery);
    const isSameForAll = isFile(url) || (kind === 'fragment' && isStaticHtml);
    if (listed && (isSameForAll || !isMarkedByHeader(router))) return listed;

    const covered = covering(page);
    if (covered) {
      // Next's router does not wait for a prefetch, and has many of them under way.
      if (router.isPrefetch && name.startsWith('next')) return;
      const whole = router.params && name !== 'next' && markedKey(covered.key, 'variant', { ...router, params: '' });
      const key = markedKey(covered.key, 'variant', router);
      return { entry: covered.entry, key, part: kind, router, otherKey: whole || listed?.key };
    }
    if (!listed) return;
    const entry = listed.entry.cacheAsap ? { url: listed.entry.url, strategy: listed.entry.strategy } : listed.entry;
    return { entry, key: markedKey(listed.key, 'for', router), router, otherKey: listed.key };
  }

  /** The entry and the key for a GET or HEAD request. */
  function matchRequest(request: Asked): Match | undefined {
    const { url, method, mode, destination } = request;
    if (mode === 'navigate') return documentAt(url) ?? matcher.match(url, true);
    const listed = matcher.match(url);
    if (/script|style|worker/.test(destination)) {
      const isForServerRoute = () => isOnOrigin(request.referrer, origin) && isServerRoute(request.referrer);
      return listed ?? (isUsed && !isForServerRoute() ? codeAt(url) : undefined);
    }
    // Reading a request's headers is slow.
    const mayBeRouters = !destination && method === 'GET' && (listed ? !isFile(url) : isUsed);
    const router = mayBeRouters && routerRequestOf(request);
    return router ? matchRouter(router, url, listed) : listed;
  }

  /** The entry of a cached response. `label` is what is stored with it. */
  function entryOf(key: string, label?: { part?: PagePart; page?: boolean } | null) {
    const url = withoutMark(key);
    if (label?.part && url !== key) return covering(url)?.entry;
    const listed = ((label?.page && documentAt(url)) || matcher.match(url))?.entry;
    return listed ?? (label?.part === 'code' ? codeAt(url)?.entry : undefined);
  }

  return { isUsed, matchRequest, documentAt, codeAt, entryOf };
}

/** For the files of a static host, which sends a router the same file as it sends a navigation. */
export const withoutPages = ({ match }: UrlMatcher): PageMatcher => ({
  isUsed: false,
  matchRequest: ({ url, mode }) => match(url, mode === 'navigate'),
  documentAt: () => undefined,
  codeAt: () => undefined,
  entryOf: (key) => match(key)?.entry,
});
