import { isUnexpectedHtml } from '../base/cacheability';
import { header, isFile, isHtml, isNavigation, isOpaque } from '../base/http';
import { settings } from '../base/settings';
import { changesOnlyWithRelease, type UrlEntry } from '../config/options';
import { indexAlias } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { isExpired, readCached, readLabel } from './cached-responses';
import { waitForWrite } from './runtime-caching';

export interface CacheHit {
  response: Response;
  /** Where the response is stored, and the entry that lists it in the live release. */
  cache: string;
  key: string;
  entry?: UrlEntry;
  /** The network is tried first, whatever the entry's strategy. */
  isStale?: boolean;
}

/** Looks in the live release. For most entries, a hit costs one round trip to the cache. */
export async function findInLiveRelease({ entry, key }: Match, request: Request): Promise<CacheHit | undefined> {
  const { cacheName } = settings;
  const isNeverRevalidated = !entry.cacheAsap && entry.strategy === 'cache-first';
  const mayBeOutdated = settings.hasOutbox && !changesOnlyWithRelease(entry) && !!entry.strategy;
  const needsLabel = entry.maxAgeSeconds || isNeverRevalidated || mayBeOutdated;
  for (const url of new Set([key, indexAlias(key)])) {
    await waitForWrite(url);
    const [response, label] = await Promise.all([
      readCached(cacheName, url),
      needsLabel ? readLabel(cacheName, url) : null,
    ]);
    if (response && canAnswer(response, url, request) && !(label && isExpired(entry, label))) {
      const isStale = label?.outdated || (label?.stale && (isNeverRevalidated || !!entry.maxAgeSeconds));
      return { response, cache: cacheName, key: url, entry, isStale };
    }
  }
}

/** Looks in the cache of a retired release, which has the URL under `key`. */
export async function findInOldRelease(cache: string, key: string, request: Request): Promise<CacheHit | undefined> {
  const response = await readCached(cache, key);
  return response && canAnswer(response, request.url, request) ? { response, cache, key } : undefined;
}

/** Lookups ignore `Vary`. This test keeps a page from answering a request for data, and the reverse. */
function canAnswer(cached: Response, url: string, request: Request) {
  if (isOpaque(cached)) return request.mode === 'no-cors';
  if (isHtml(cached)) return !isUnexpectedHtml(cached, url, request);
  return !isNavigation(request) || isFile(url) || !/accept(?!-)/i.test(header(cached, 'vary'));
}
