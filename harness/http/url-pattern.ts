import { expand } from 'brace-expansion';
import * as v from 'valibot';
import { globToRegExp } from '../../worker/config/glob';
import { matchesUrlOrPath } from '../../worker/config/url-forms';
import { badInput, described, validate, type Schema } from '../base/validate';
import { decodeUrl } from './urls';

/** A path or URL, which may hold `*`, `**` and `{a,b}`; a RegExp; or a predicate. */
export type UrlPattern = string | RegExp | ((url: URL) => boolean);

const ALLOWED = 'a path, glob, RegExp or function';

export const urlPatternSchema = (name: string): Schema =>
  described(name, ALLOWED, v.union([v.pipe(v.string(), v.nonEmpty()), v.instance(RegExp), v.function()]));

/** `baseUrl` is the app's. A path belongs to the app's origin, and a glob that starts with `*` to every origin. */
export function urlMatcher(name: string, pattern: UrlPattern, baseUrl: string): (url: URL) => boolean {
  validate(urlPatternSchema(name), pattern);
  const { origin } = new URL(baseUrl);
  if (typeof pattern === 'function') return (url) => pattern(new URL(url));
  if (pattern instanceof RegExp) return (url) => matchesUrlOrPath(pattern, url.href, origin);

  // An origin with no path, not even a slash, stands for all that is on it.
  const whole = pattern.replace(/^ws(s?):/, 'http$1:').replace(/^https?:\/\/[^/?]+$/, '$&/**');
  const [path = '', query] = whole.split(/\?(.*)/s);
  const isAbsoluteGlob = path.startsWith('*') || /^https?:\/\/[^/]*[*{]/.test(path);
  if (!isAbsoluteGlob && !URL.canParse(path, baseUrl)) throw badInput(name, pattern, ALLOWED);
  const matchesPath = globMatcher(isAbsoluteGlob ? path.replace(/^\*(?!\*)/, '**/*') : new URL(path, baseUrl).href);
  // A query has no segments, so a star in it also matches slashes.
  const matchesQuery = query === undefined ? () => true : globMatcher(query.replaceAll('/', ' '));
  return (url) => matchesPath(url.origin + url.pathname) && matchesQuery(url.search.slice(1).replaceAll('/', ' '));
}

/** The worker's globs, with two differences: braces, and `**` in the middle of a name. */
function globMatcher(glob: string): (text: string) => boolean {
  // Stars cross slashes only if there are exactly two, at the start of a name or of an alternative.
  const stars = decodeUrl(glob).replace(/\*{3,}|(?<!^|[/{]|\{[^}]*,)\*\*/g, '*');
  // Both sides get a first slash, so that a leading `**/` may stand for nothing, as `/**/` does. A star for the scheme needs that.
  const patterns = expandBraces(stars).map((one) => globToRegExp(`/${one}`.replace(/(\/\*\*)+(?=\/)/g, '/**')));
  return (text) => patterns.some((pattern) => pattern.test(`/${decodeUrl(text)}`));
}

/**
 * The library follows the shell, which gives `$` and `\` a meaning and drops empty results. So those are escaped, and a
 * first character is added. Single stars are escaped too, so that two of them cannot meet and become `**`.
 */
function expandBraces(glob: string): string[] {
  const escaped = glob.replace(/[%$\\]/g, encodeURIComponent).replace(/(?<!\*)\*(?!\*)/g, '%2A');
  return expand(`_${escaped}`).map((one) => decodeUrl(one.slice(1).replace(/(%2A)+/g, '%2A')));
}
