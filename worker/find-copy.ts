import { isExpired, readCopy, readLabel } from './copies';
import { header, isFile, isHtml, isNavigation, isOpaque, isStrayHtml } from './judge';
import { pendingWrite } from './lazy-store';
import { sliceRange } from './range';
import { cacheName } from './settings';
import { indexTwin, type Match } from './url-match';

export interface Found {
  copy: Response;
  stale?: boolean;
}

/** Looks in the live release. For most entries a hit costs one round trip to the cache. */
export async function findCopy({ entry, key }: Match, request: Request): Promise<Found | undefined> {
  const needsLabel = entry.maxAgeSeconds || (!entry.cacheAsap && entry.strategy === 'cache-first');
  for (const url of new Set([key, indexTwin(key)])) {
    await pendingWrite(url);
    const [copy, label] = await Promise.all([readCopy(cacheName, url), needsLabel ? readLabel(cacheName, url) : null]);
    if (copy && suits(copy, url, request) && !(label && isExpired(entry, label))) return { copy, stale: label?.stale };
  }
}

/** `Vary` is ignored in lookups, so this is what keeps a page from answering for data, and data for a page. */
export function suits(copy: Response, url: string, request: Request) {
  if (isOpaque(copy)) return request.mode === 'no-cors';
  if (isHtml(copy)) return !isStrayHtml(copy, url, request);
  return !isNavigation(request) || isFile(url) || !/accept(?!-)/i.test(header(copy, 'vary'));
}

/** Shapes a copy into an answer that the browser accepts for this request. */
export function answerWith(copy: Response, request: Request) {
  if (isNavigation(request)) {
    // The page's relative URLs need the slash that the origin would have added.
    const folder = request.url.replace(/[?#]|$/, '/$&');
    if (copy.url && new URL(copy.url).pathname === new URL(folder).pathname) return Response.redirect(folder);
  }
  // Browsers refuse a redirected response as the answer to a navigation, so give a plain copy.
  if (copy.redirected && request.redirect !== 'follow') copy = new Response(copy.body, copy);
  return sliceRange(copy, request.headers.get('range'));
}
