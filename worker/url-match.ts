import type { NameList, UrlEntry } from './config';

/** The entry that lists a URL, and the absolute URL under which its copy is stored. */
export interface Match {
  entry: UrlEntry;
  key: string;
}

export interface UrlMatcher {
  /** The entries listed by name, without duplicates. */
  named: Match[];
  /** One spelling for all the ways to write a URL, without its fragment and ignored parameters. */
  canonical: (url: string) => string;
  /** A name wins over a pattern, and an earlier pattern over a later one. */
  match: (url: string, isNavigation?: boolean) => Match | undefined;
}

/** Stands in for `*` while a glob is parsed as a URL, since browsers disagree on a star in a host name. */
const STAR = 'swoff0star';

export const isPattern = (url: string | RegExp) => typeof url !== 'string' || url.includes('*');

/** `/dir/` for `/dir/index.html`, and the reverse. Any other URL is its own twin. */
export const indexTwin = (url: string) =>
  url.replace(/^([^?]*\/)(index\.html)?(?=\?|$)/, (_, folder: string, file) => (file ? folder : folder + 'index.html'));

/** What is left of a URL without the endings that hosts add and remove by redirect. */
export const pageStem = (url: string) => url.replace(/^([^?]*?)(\/index\.html|\.html|\/)?(?=\?|$)/, '$1');

function globSource(glob: string) {
  return glob
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .replaceAll(`/${STAR}${STAR}/`, '/(.*/)?')
    .replaceAll(STAR + STAR, '.*')
    .replaceAll(STAR, '[^/]*');
}

/** Decodes the escapes of `harmless` characters, and gives all others one spelling. */
function respell(text: string, harmless: RegExp) {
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
  const home = new URL(base).origin;
  const ignored = [ignoreParams]
    .flat()
    .map((name) => (typeof name === 'string' ? RegExp(`^${globSource(name.replaceAll('*', STAR))}$`) : name));

  function canonical(url: string) {
    const { origin, pathname, search } = new URL(url, base);
    const query = respell(search.slice(1).replaceAll('+', '%20'), /[\w!$'()*,./:@[\]^|~-]/)
      .split('&')
      // Unlike test(), search() keeps no state in a RegExp with the g flag.
      .filter((pair) => pair && ignored.every((name) => pair.replace(/=.*/, '').search(name) < 0))
      .join('&');
    return origin + respell(pathname, /[\w!$&'()*+,.:;=@[\]^|~-]/) + (query && '?' + query);
  }

  const names = new Map<string, Match>();
  const pages = new Map<string, Match>();
  const patterns: [UrlEntry, (url: string) => boolean][] = [];

  for (const entry of entries) {
    const { url } = entry;
    if (typeof url !== 'string') {
      const path = (href: string) => (href.startsWith(home + '/') ? href.slice(home.length) : href);
      patterns.push([entry, (href) => href.search(url) >= 0 || path(href).search(url) >= 0]);
    } else if (isPattern(url)) {
      const glob = canonical(url.replaceAll('*', STAR));
      const pattern = RegExp(`^${globSource(glob)}$`);
      patterns.push([entry, (href) => pattern.test(glob.includes('?') ? href : href.replace(/\?.*/, ''))]);
    } else {
      const name = canonical(url);
      const twice = names.get(name);
      if (twice) twice.entry = merge(twice.entry, entry);
      else {
        const match = { entry, key: new URL(url, base).href.replace(/#.*/, '') };
        names.set(name, match);
        pages.set(pageStem(name), match);
      }
    }
  }

  function match(url: string, isNavigation?: boolean) {
    const key = canonical(url);
    const named = names.get(key) ?? names.get(indexTwin(key)) ?? (isNavigation && pages.get(pageStem(key)));
    if (named) return named;
    const entry = patterns.find(([, test]) => test(key))?.[0];
    return entry && { entry, key };
  }

  return { named: [...names.values()], canonical, match };
}

/** Of two entries for one URL, the one that promises more decides when the file is stored. */
function merge(first: UrlEntry, second: UrlEntry): UrlEntry {
  const rank = ({ cacheAsap, optional }: UrlEntry) => (cacheAsap ? (optional ? 1 : 2) : 0);
  const { cacheAsap, optional } = rank(second) > rank(first) ? second : first;
  return { ...second, ...first, cacheAsap, optional };
}
