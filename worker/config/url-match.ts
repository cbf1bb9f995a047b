import { globToRegExp, STAR } from './glob';
import type { NameList, UrlEntry } from './options';
import type { RouterRequest } from './routers';
import { indexAlias, matchesUrlOrPath, pageStem, withoutFragment, withoutQuery } from './url-forms';

export type PagePart = RouterRequest['kind'] | 'code';

/** The entry that lists a URL, and the absolute URL under which its response is cached. */
export interface Match {
  entry: UrlEntry;
  key: string;
  /** Under `pages`: which part of a page is wanted. */
  part?: PagePart;
  /** The request of a client router, which is cached apart from its page's document. */
  router?: RouterRequest;
  /** Where else a response for that request may be. */
  otherKey?: string;
}

export interface UrlMatcher {
  /** The entries that name one URL. Duplicates are merged. */
  named: Match[];
  /** One spelling for all the ways to write a URL, without its fragment and ignored parameters. */
  canonical: (url: string) => string;
  /** An entry that names the URL wins over a pattern. An earlier pattern wins over a later one. */
  match: (url: string, isNavigation?: boolean) => Match | undefined;
  /**
   * The entry that names the file which a static host would send for the URL. Such a host adds `.html` or
   * `/index.html`, and may write a page's name in lower case. It ignores the query, if the entry has `anyQuery`.
   */
  hostedFile: (url: string) => Match | undefined;
}

export const isPattern = (url: string | RegExp) => typeof url !== 'string' || url.includes('*');

/** Decodes the percent-escapes of `harmless` characters, and writes all other escapes in upper case. */
function normalizeEscapes(text: string, harmless: RegExp) {
  return text.replace(/%([\da-f]{2})?/gi, (_, hex: string = '25') => {
    const character = String.fromCharCode(parseInt(hex, 16));
    return harmless.test(character) ? character : '%' + hex.toUpperCase();
  });
}

/** `base` is the worker's own URL. Throws if an entry's `url` cannot be parsed. */
export function createUrlMatcher(
  entries: readonly UrlEntry[],
  base: string,
  ignoreParams: NameList = ['utm_*', 'fbclid', 'gclid'],
): UrlMatcher {
  const workerOrigin = new URL(base).origin;
  const ignored = [ignoreParams].flat().map((name) => (typeof name === 'string' ? globToRegExp(name) : name));

  function canonical(url: string) {
    const { origin, pathname, search } = new URL(url, base);
    const query = normalizeEscapes(search.slice(1).replaceAll('+', '%20'), /[\w!$'()*,./:@[\]^|~-]/)
      .split('&')
      // Unlike test(), search() keeps no state in a RegExp with the g flag.
      .filter((pair) => pair && ignored.every((name) => pair.replace(/=.*/, '').search(name) < 0))
      .join('&');
    return origin + normalizeEscapes(pathname, /[\w!$&'()*+,.:;=@[\]^|~-]/) + (query && '?' + query);
  }

  const names = new Map<string, Match>();
  const pages = new Map<string, Match>();
  const lowerCasePages = new Map<string, Match>();
  const patterns: [UrlEntry, (url: string) => boolean][] = [];

  for (const entry of entries) {
    const { url } = entry;
    if (typeof url !== 'string') {
      patterns.push([entry, (href) => matchesUrlOrPath(url, href, workerOrigin)]);
    } else if (isPattern(url)) {
      const glob = canonical(url.replaceAll('*', STAR));
      const pattern = globToRegExp(glob, STAR);
      patterns.push([entry, (href) => pattern.test(glob.includes('?') ? href : withoutQuery(href))]);
    } else {
      const name = keyFor(entry, canonical(url));
      const earlier = names.get(name);
      if (earlier) earlier.entry = mergeDuplicates(earlier.entry, entry);
      else {
        const match = { entry, key: withoutFragment(new URL(url, base).href) };
        names.set(name, match);
        const stem = pageStem(name);
        // For /docs, hosts prefer docs.html to docs/index.html.
        if (!pages.has(stem) || name === `${stem}.html`) pages.set(stem, match);
        if (stem !== name) lowerCasePages.set(stem.toLowerCase(), match);
      }
    }
  }

  const findFile = (key: string) => names.get(key) ?? names.get(indexAlias(key));
  const findPage = (key: string) => findFile(key) ?? pages.get(pageStem(key));
  const findHosted = (key: string) => findPage(key) ?? lowerCasePages.get(pageStem(key));
  const ifAnyQuery = (found?: Match) => (found?.entry.anyQuery ? found : undefined);

  function match(url: string, isNavigation?: boolean) {
    // Most requests spell a listed URL as the list does, and need no parsing.
    const key = names.has(url) ? url : canonical(url);
    const named = isNavigation ? findPage(key) : findFile(key);
    if (named) return named;
    const entry = patterns.find(([, test]) => test(key))?.[0];
    return entry ? { entry, key: keyFor(entry, key) } : ifAnyQuery(findHosted(withoutQuery(key)));
  }

  function hostedFile(url: string) {
    const key = canonical(url);
    return findHosted(key) ?? ifAnyQuery(findHosted(withoutQuery(key)));
  }

  return { named: [...names.values()], canonical, match, hostedFile };
}

/** `url`, without its query if that does not count for the entry. */
export const keyFor = ({ anyQuery }: UrlEntry, url: string) => (anyQuery ? withoutQuery(url) : url);

/** Tests whether a navigation is for one of `routes`. The query counts only for a route that has one. */
export function createRouteTest(routes: NameList | undefined, base: string) {
  const entries = [routes ?? []].flat().map((url) => ({ url, anyQuery: !String(url).includes('?') }));
  const { match } = createUrlMatcher(entries, base);
  return (url: string) => !!match(url, true);
}

/** Merges two entries for one URL. A required file wins over an optional one, and that over a lazy one. */
function mergeDuplicates(first: UrlEntry, second: UrlEntry): UrlEntry {
  const rank = ({ cacheAsap, optional }: UrlEntry) => (cacheAsap ? (optional ? 1 : 2) : 0);
  const { cacheAsap, optional } = rank(second) > rank(first) ? second : first;
  return { ...second, ...first, cacheAsap, optional };
}
