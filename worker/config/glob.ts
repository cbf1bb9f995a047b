/** Stands in for `*` while a glob is parsed as a URL, since browsers disagree on a star in a host name. */
export const STAR = 'swoff0star';

/**
 * The one meaning of a URL glob, in the worker and in tests: `*` stops at a slash, `**` does not, and all else is
 * literal. `**` between two slashes also matches no folder at all. `star` is how `glob` writes its wildcard.
 */
export function globToRegExp(glob: string, star = '*') {
  const source = glob
    .replaceAll(star, STAR)
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .replaceAll(`/${STAR}${STAR}/`, '/(.*/)?')
    .replaceAll(STAR + STAR, '.*')
    .replaceAll(STAR, '[^/]*');
  return RegExp(`^${source}$`);
}
