import { isCode, isHead, isNavigation, withoutUrl } from '../base/http';
import { sliceRange } from '../base/range';
import { log, settings, worker } from '../base/settings';
import { pageStem, withoutQuery } from '../config/url-forms';
import { pinClient } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import { allowed, type GuardedHit } from '../users/access';
import type { Exchange } from './exchange';

/** Where the worker has just sent a page to. Asking the network again could loop, or wait a second time. */
const expectedUrls = new Set<string>();
const EXPECTED_MS = 5000;

export function expectFromCache(url: string) {
  const key = settings.matcher.canonical(url);
  expectedUrls.add(key);
  setTimeout(() => expectedUrls.delete(key), EXPECTED_MS);
}

/** True only for the first request. */
export const isExpected = (url: string) =>
  expectedUrls.size > 0 && expectedUrls.delete(settings.matcher.canonical(url));

const folderOf = (path: string) => path.replace(/[^/]*$/, '');

/** Answers with a cached response, in a form that the browser accepts for the request. */
export function answerFromCache(exchange: Exchange, hit: GuardedHit) {
  const cached = hit.response;
  const { event, plan, clientId } = exchange;
  const { request } = event;
  log(request.url, 'from the cache');
  exchange.answeredWith = hit;
  if (plan.pinsClient) keepAlive(event, pinClient(clientId));

  let response = cached.url && cached.url !== request.url ? asHostWouldAnswer(request, cached) : cached;
  // Browsers refuse a redirected response as the answer to a navigation.
  if (response.redirected && request.redirect !== 'follow') response = withoutUrl(response);
  if (isHead(request) && response.ok) return new Response(null, response);
  return isCode(request) ? response : sliceRange(response, request.headers.get('range'));
}

/** For a response that was fetched under another URL. If that is another spelling of the request's, it is hidden. */
function asHostWouldAnswer(request: Request, cached: Response) {
  const pathOf = (url: string) => withoutQuery(settings.matcher.canonical(url)).toLowerCase();
  const [wanted, fetched] = [pathOf(request.url), pathOf(cached.url)];
  if (pageStem(wanted) !== pageStem(fetched)) return cached;
  // A script reads its query from the response's URL, and a router takes that URL for the page's address.
  if (folderOf(wanted) === folderOf(fetched)) return isNavigation(request) ? cached : withoutUrl(cached);
  if (cached.redirected && !isNavigation(request)) return cached;

  // The page's relative URLs need the slash that the host's redirect would have added or removed.
  const slash = folderOf(fetched).length > folderOf(wanted).length ? '/' : '';
  const target = request.url.replace(/^[^?#]*/, (path) => pageStem(path) + slash);
  const willFollow = isNavigation(request) || request.redirect === 'follow';
  if (!willFollow || !target.startsWith(worker.registration.scope)) return cached;
  expectFromCache(target);
  return Response.redirect(target);
}

/** The cached response, if it may answer before the network is tried. */
export async function hitBeforeNetwork({ lookup, plan }: Exchange) {
  const hit = await lookup;
  return hit?.isStale && !plan.acceptsStale ? undefined : allowed(hit);
}
