import { isUnexpectedHtml } from '../base/cacheability';
import { hasDoctype, header, isHtml, isNavigation, isOpaque } from '../base/http';
import { HAS_LAZY } from '../base/parts';
import { settings } from '../base/settings';
import { changesOnlyWithRelease, type UrlEntry } from '../config/options';
import { withoutMark } from '../config/page-match';
import type { RouterRequest } from '../config/routers';
import { indexAlias, isFile } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { isExpired, readCached, readLabel, type Label } from './cached-responses';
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
export async function findInLiveRelease(match: Match, request: Request): Promise<CacheHit | undefined> {
  if (!HAS_LAZY) return findBuiltFile(settings.cacheName, match.key, request);
  const { entry, key, otherKey = key } = match;
  const { cacheName } = settings;
  const isNeverRevalidated = !entry.cacheAsap && entry.strategy === 'cache-first';
  const mayBeOutdated = settings.hasOutbox && !changesOnlyWithRelease(entry) && !!entry.strategy;
  const mayBeData = wantsDocument(request, match) && !changesOnlyWithRelease(entry);
  const needsLabel = entry.maxAgeSeconds || isNeverRevalidated || mayBeOutdated || mayBeData || match.router;
  for (const url of new Set([key, otherKey, indexAlias(otherKey)])) {
    await waitForWrite(url);
    const [response, label] = await Promise.all([
      readCached(cacheName, url),
      needsLabel ? readLabel(cacheName, url) : null,
    ]);
    if (response && (await canAnswer({ response, key: url, label }, request, match))) {
      if (label && !label.eager && isExpired(entry, label)) continue;
      const isStale = label?.outdated || (label?.stale && (isNeverRevalidated || !!entry.maxAgeSeconds));
      return { response, cache: cacheName, key: url, entry, isStale };
    }
  }
}

/** Looks in the cache of a retired release, which has the URL under `key`. */
export async function findInOldRelease(
  cache: string,
  key: string,
  request: Request,
  match?: Match,
): Promise<CacheHit | undefined> {
  if (!HAS_LAZY) return findBuiltFile(cache, key, request);
  const needsLabel = match?.part === 'document' || match?.router;
  const [response, label] = await Promise.all([readCached(cache, key), needsLabel ? readLabel(cache, key) : null]);
  if (!response || (match && label && isExpired(match.entry, label))) return;
  return (await canAnswer({ response, key, label }, request, match)) ? { response, cache, key } : undefined;
}

/** A release that holds only the files of a build has one response for each, which no label says more about. */
async function findBuiltFile(cache: string, key: string, request: Request): Promise<CacheHit | undefined> {
  const response = await readCached(cache, key);
  return response && !isUnexpectedHtml(response, key, request) ? { response, cache, key } : undefined;
}

interface Found {
  response: Response;
  key: string;
  /** Null if it was not read. */
  label: Label | null;
}

const wantsDocument = (request: Request, match?: Match) => isNavigation(request) || match?.part === 'document';

/** Lookups ignore `Vary`. This test keeps documents, fragments and data from answering for one another. */
async function canAnswer(found: Found, request: Request, match?: Match) {
  const { response, key } = found;
  if (isOpaque(response)) return request.mode === 'no-cors';
  // The key of a router's own response says what it was fetched for.
  if (withoutMark(key) !== key) return true;
  if (isUnexpectedHtml(response, key, request)) return false;
  if (wantsDocument(request, match)) return isFile(key) || suitsNavigation(found);
  return !match?.router || suitsRouter(found, match.router);
}

async function suitsNavigation({ response, label }: Found) {
  if (label?.page) return true;
  const fetchedWith = label?.request;
  // A header of the app's own may have asked for a fragment.
  if (isHtml(response)) return fetchedWith !== false || hasDoctype(response);
  if (/accept(?!-)/i.test(header(response, 'vary'))) return false;
  const isData = /json|x-component|x-script|turbo-stream|javascript/.test(header(response, 'content-type'));
  const wasNavigation = !!fetchedWith && fetchedWith.headers?.some(([, value]) => value.startsWith('text/html'));
  return !label || !isData || wasNavigation;
}

/** For a response under the page's own URL. An install or an earlier worker may have put a fragment or a payload there. */
async function suitsRouter({ response, label }: Found, { kind, headers }: RouterRequest) {
  if (kind === 'payload') return header(response, 'content-type').startsWith('text/x-component');
  // htmx takes the body out of the document that it gets for a boosted link.
  if (headers.some(([name]) => name === 'hx-boosted')) return isHtml(response);
  if (label?.request === false) return isHtml(response) && !label.page;
  return (!!label?.eager || isHtml(response)) && !(await hasDoctype(response));
}
