import picomatch from 'picomatch';
import { badInput } from '../input';

/** A path or URL, which may hold `*`, `**` and `{a,b}`; a RegExp; or a predicate. */
export type UrlPattern = string | RegExp | ((url: URL) => boolean);

/** A same-origin URL as a path, any other in full. */
export function shortUrl(url: string, origin: string): string {
  return url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
}

/** One spelling for a URL or path whose characters may come raw or percent-encoded. */
export function decodeUrl(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** `baseUrl` is the app's: a path belongs to its origin, and a glob that starts with `*` to every origin. */
export function urlMatcher(name: string, pattern: UrlPattern, baseUrl: string): (url: URL) => boolean {
  const { origin } = new URL(baseUrl);
  if (typeof pattern === 'function') return (url) => pattern(new URL(url));
  if (pattern instanceof RegExp) {
    // Unlike test(), search() is not thrown off by the g flag's memory.
    return (url) => url.href.search(pattern) >= 0 || shortUrl(url.href, origin).search(pattern) >= 0;
  }
  if (typeof pattern !== 'string' || pattern === '') throw badInput(name, pattern, 'a path, glob, RegExp or function');

  // An origin with no path, not even a slash, stands for all that is on it.
  const whole = pattern.replace(/^ws(s?):/, 'http$1:').replace(/^https?:\/\/[^/?]+$/, '$&/**');
  const [path = '', query] = whole.split(/\?(.*)/s);
  const isAnywhere = path.startsWith('*');
  const isAbsoluteGlob = isAnywhere || /^https?:\/\/[^/]*[*{]/.test(path);
  if (!isAbsoluteGlob && !URL.canParse(path, baseUrl))
    throw badInput(name, pattern, 'a path, glob, RegExp or function');
  const target = isAbsoluteGlob ? path : new URL(path, baseUrl).href;
  // Globs know `**` only as a whole segment, and would read `/**.js` as `/*.js`.
  const deep = target.replace(/(^|\/)\*\*(?=[^/*])/g, '$1**/*');
  const matchesPath = globMatcher(isAnywhere && !path.startsWith('**') ? `**/${deep}` : deep);
  const matchesQuery = query === undefined ? () => true : globMatcher(query.replaceAll('/', ' '));
  return (url) => matchesPath(url.origin + url.pathname) && matchesQuery(url.search.slice(1).replaceAll('/', ' '));
}

function globMatcher(glob: string): (text: string) => boolean {
  // URLs are full of characters that globs give a meaning to; only stars and braces keep theirs. The closing mark
  // lets a star match the empty name after a final slash.
  const escaped = decodeUrl(glob).replace(/[()[\]!+@?|\\"]/g, '\\$&');
  const regex = picomatch.makeRe(escaped.endsWith('*') ? escaped : `${escaped}~`, { dot: true, strictSlashes: true });
  return (text) => regex.test(`${decodeUrl(text)}~`);
}
