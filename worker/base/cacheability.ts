import { isFile, pageStem } from '../config/url-forms';
import { isPattern, keyFor, type Match } from '../config/url-match';
import { header, isEndless, isHtml, isNavigation, isOpaque } from './http';
import { HAS_LAZY } from './parts';
import { settings } from './settings';

/**
 * Whether the response is an HTML page although something else was asked for. Catch-all hosts and captive portals
 * answer any request with a page and 200. `cached` is what the URL gave before.
 */
export function isUnexpectedHtml(response: Response, url: string, request?: Request, cached?: Response) {
  if (!isHtml(response)) return false;
  if (isFile(url)) return true;
  const accept = header(request, 'accept');
  if (isNavigation(request) || accept.includes('html')) return false;
  return (
    /script|style|worker|image|font|audio|video|manifest|json/.test(request?.destination ?? '') ||
    /^[^*]*json[^*]*$/.test(accept) ||
    (!!cached && !isHtml(cached))
  );
}

/**
 * Whether a redirect led to another address of the same page, or to the place where a file is really hosted. Any other
 * redirect may have led to a login page.
 */
function isSameResource(response: Response, { entry, key }: Match) {
  const stem = (url: string) => pageStem(keyFor(entry, settings.matcher.canonical(url))).toLowerCase();
  const fileName = (url: string) => new URL(url).pathname.toLowerCase().split('/').pop();
  return (
    stem(response.url) === stem(key) ||
    (!isHtml(response) && (response.type === 'cors' || fileName(response.url) === fileName(key)))
  );
}

/** Why the response must not be cached, in words that follow "GET /url". Undefined if it may be cached. */
export function reasonNotToCache(response: Response, match: Match, request?: Request, cached?: Response) {
  const { entry, key } = match;
  if (HAS_LAZY && isOpaque(response)) return entry.allowOpaque ? undefined : 'is opaque';
  if (!response.ok || response.status === 206) return `answered ${response.status}`;
  if (response.redirected && !isSameResource(response, match)) return `redirected to ${response.url}`;
  if (isUnexpectedHtml(response, key, request, cached)) return 'answered with an HTML page';
  if (isEndless(response)) return 'is a stream';
  // Under `pages`, that depends on the user.
  const needsConsent = isPattern(entry.url) && !entry.pages && !entry.allowPrivate;
  if (HAS_LAZY && needsConsent && /no-store/i.test(header(response, 'cache-control'))) return 'is marked no-store';
}
