import { log, settings } from '../base/settings';
import type { UrlEntry } from '../config/options';
import { isExpired, listCached, removeCached } from './cached-responses';

const waitingEntries = new Set<UrlEntry>();
let lastTrim: Promise<unknown> | undefined;

/**
 * Enforces an entry's `maxEntries` and `maxAgeSeconds`. Listing a cache is slow, so trims run one at a time, and one
 * trim serves all the writes that ended before it began.
 */
export function trim(entry: UrlEntry) {
  if ((entry.maxEntries || entry.maxAgeSeconds) && !waitingEntries.has(entry)) {
    waitingEntries.add(entry);
    lastTrim = Promise.resolve(lastTrim)
      .then(() => removeExcess(entry))
      .catch(log);
  }
  return lastTrim;
}

async function removeExcess(entry: UrlEntry) {
  const { cacheName, matcher } = settings;
  waitingEntries.delete(entry);
  const own = [...(await listCached(cacheName))].filter(([url]) => matcher.match(url)?.entry === entry);
  own.sort(([, a], [, b]) => a.at - b.at);
  const excess = own.length - (entry.maxEntries ?? Infinity);
  const unwanted = new Map(own.filter(([, label], index) => index < excess || isExpired(entry, label)));
  if (unwanted.size) await removeCached(cacheName, (_, url) => unwanted.has(url));
}
