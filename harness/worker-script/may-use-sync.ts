/** A function that is called at once, with its braces at the start of a line, as Swoff's runtime is written. */
const OUTER_FUNCTION = /^\(\(\) => \{\r?$[^]*?^\}\)\(\);/gm;

/** False only if a worker with this script cannot call `registration.sync`. */
export function mayUseSync(source: string): boolean {
  // The runtime of a swoff.js registers a tag only for an `outbox` entry. A bundle has the user's code in the same function.
  const isDropIn = /^const URL_CACHE_INFO\b/m.test(source);
  const own = source.replace(OUTER_FUNCTION, (code) => (isDropIn && code.includes('swoff:install-failed') ? '' : code));
  return /\b(sync|outbox|import|importScripts)\b/.test(own.replace(/^\s*\/\/.*$/gm, ''));
}
