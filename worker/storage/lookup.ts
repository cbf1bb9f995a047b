import { isUnexpectedHtml } from '../base/cacheability';
import { header, isFile, isHtml, isNavigation, isOpaque } from '../base/http';
import { settings } from '../base/settings';
import { indexAlias } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { isExpired, readCached, readLabel } from './cached-responses';
import { waitForWrite } from './runtime-caching';

export interface CacheHit {
  response: Response;
  /** The response was copied from an earlier release, and has not been fetched again. */
  isStale?: boolean;
}

/** Looks in the live release. For most entries, a hit costs one round trip to the cache. */
export async function findInLiveRelease({ entry, key }: Match, request: Request): Promise<CacheHit | undefined> {
  const { cacheName } = settings;
  const needsLabel = entry.maxAgeSeconds || (!entry.cacheAsap && entry.strategy === 'cache-first');
  for (const url of new Set([key, indexAlias(key)])) {
    await waitForWrite(url);
    const [response, label] = await Promise.all([
      readCached(cacheName, url),
      needsLabel ? readLabel(cacheName, url) : null,
    ]);
    if (response && canAnswer(response, url, request) && !(label && isExpired(entry, label))) {
      return { response, isStale: label?.stale };
    }
  }
}

/** Looks in the cache of a retired release, which has the URL under `key`. */
export async function findInOldRelease(cache: string, key: string, request: Request): Promise<CacheHit | undefined> {
  const response = await readCached(cache, key);
  return response && canAnswer(response, request.url, request) ? { response } : undefined;
}

/** Lookups ignore `Vary`. This test keeps a page from answering a request for data, and the reverse. */
function canAnswer(cached: Response, url: string, request: Request) {
  if (isOpaque(cached)) return request.mode === 'no-cors';
  if (isHtml(cached)) return !isUnexpectedHtml(cached, url, request);
  return !isNavigation(request) || isFile(url) || !/accept(?!-)/i.test(header(cached, 'vary'));
}
