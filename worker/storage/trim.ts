import { HAS_PAGES } from '../base/parts';
import { log, settings } from '../base/settings';
import type { UrlEntry } from '../config/options';
import { isExpired, listCached, removeCached, type Label } from './cached-responses';
import { excessPages } from './trim-pages';

const waitingEntries = new Set<UrlEntry>();
let lastTrim: Promise<unknown> | undefined;

/**
 * Enforces an entry's `maxEntries` and `maxAgeSeconds`. Listing a cache is slow, so trims run one at a time, and one
 * trim serves all the writes that ended before it began.
 */
export function trim(entry: UrlEntry) {
  if ((entry.maxEntries || entry.maxAgeSeconds || entry.pages) && !waitingEntries.has(entry)) {
    waitingEntries.add(entry);
    lastTrim = Promise.resolve(lastTrim)
      .then(() => removeExcess(entry))
      .catch(log);
  }
  return lastTrim;
}

async function removeExcess(entry: UrlEntry) {
  const { cacheName } = settings;
  waitingEntries.delete(entry);
  const labels = await listCached(cacheName);
  const unwanted = new Set((HAS_PAGES && entry.pages ? excessPages : excessUrls)(labels, entry));
  // A response that has been stored since the listing stays.
  if (unwanted.size) await removeCached(cacheName, ({ at }, url) => unwanted.has(url) && at === labels.get(url)!.at);
}

function excessUrls(labels: Map<string, Label>, entry: UrlEntry) {
  const own = [...labels].filter(([url, label]) => settings.pages.entryOf(url, label) === entry);
  own.sort(([, a], [, b]) => a.at - b.at);
  const excess = own.length - (entry.maxEntries ?? Infinity);
  return own.filter(([, label], index) => index < excess || isExpired(entry, label)).map(([url]) => url);
}
