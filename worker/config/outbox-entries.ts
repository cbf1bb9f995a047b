import type { UrlEntry } from './options';
import { formUrlOf } from './router-writes';
import { createRouteTest } from './url-match';

const WRITE_FIELDS = ['url', 'anyQuery', 'maxAttempts'];

/**
 * Whether every GET request finds the entry. An `outbox` entry caches only if another of its fields asks for that. A
 * `pages` entry has a matcher of its own.
 */
export const isCacheEntry = ({ outbox, ...fields }: UrlEntry) =>
  !fields.pages && (!outbox || Object.entries(fields).some(([key, value]) => value && !WRITE_FIELDS.includes(key)));

/** Tests whether writes to a URL go through the outbox. The query counts only for an entry that has one. */
export function createOutboxTest(entries: readonly UrlEntry[], base: string) {
  const urls = entries.filter(({ outbox }) => outbox).map(({ url }) => url);
  // An API creates at /notes what it changes at /notes/1, and the two writes must stay in order.
  const collections = urls.flatMap((url) => (typeof url === 'string' && /.\/\*\*$/.test(url) ? url.slice(0, -3) : []));
  const isListed = createRouteTest([...urls, ...collections], base);
  return (url: string) => isListed(url) || isListed(formUrlOf(url));
}

/** Finds the `maxAttempts` for writes to a URL: that of the first entry which has one and covers the URL. */
export function createAttemptLimits(entries: readonly UrlEntry[], base: string) {
  const limited = entries.filter(({ maxAttempts }) => maxAttempts);
  const tests = limited.map((entry) => createOutboxTest([entry], base));
  return (url: string) => limited.find((_, index) => tests[index]!(url))?.maxAttempts ?? Infinity;
}
