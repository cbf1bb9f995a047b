import { header, isNavigation } from '../base/http';
import { HAS_LAZY, HAS_OUTBOX, HAS_PAGES } from '../base/parts';
import { log, settings } from '../base/settings';
import { sleep, within } from '../base/timing';
import type { Match } from '../config/url-match';
import { slowClients } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import { hasSuccessor } from '../lifecycle/phase';
import { personalUrls, refill } from '../lifecycle/refill';
import { reportNow } from '../outbox/report';
import { onRouterAnswer } from '../pages/shown';
import { readCached } from '../storage/cached-responses';
import { doubtSession, users } from '../users/current';
import { userOfPage } from '../users/pages';
import type { Exchange } from './exchange';
import { cacheAndReport } from './refresh';

/** How long a response may still update the cache after the page has been answered without it. */
export const LATE_RESPONSE_MS = 30_000;

/** The deadline for a client that has already waited for the full one. */
const SECOND_DEADLINE_MS = 250;

export const deadlineOf = ({ clientId }: Pick<Exchange, 'clientId'>) =>
  slowClients.has(clientId) ? Math.min(settings.timeoutMs, SECOND_DEADLINE_MS) : settings.timeoutMs;

/** Sends the request to the network, and caches the response as the plan says. */
export function fetchAndCache(exchange: Exchange) {
  const { event, plan, match, lookup } = exchange;
  const answer = send(exchange).then(async (response) => {
    if (HAS_LAZY && response.status === 401) void noteDenial(exchange);
    if (HAS_PAGES && match?.part && match.router) keepAlive(event, onRouterAnswer(exchange.clientId, match, response));
    // A cache that does not answer must not hold up a network that does.
    const hit = await within(settings.timeoutMs, lookup);
    return { response, caching: match && cacheAsPlanned(exchange, match, response, hit?.response) };
  });
  if (match) {
    const whenCached = () => answer.then(({ caching }) => caching, log);
    keepAlive(event, plan.caching === 'always' ? whenCached() : lookup.then((hit) => (hit ? undefined : whenCached())));
  }
  return answer.then(({ response }) => response);
}

/** Updates the cache without making the page wait. */
export function revalidate(exchange: Exchange) {
  fetchAndCache(exchange).catch(log);
  abortAfter(exchange, LATE_RESPONSE_MS);
}

/** Aborts the network request `ms` after the exchange began. */
export function abortAfter({ startedAt, controller }: Exchange, ms: number) {
  void sleep(startedAt + ms - Date.now()).then(() => controller?.abort());
}

/** A tab that the last user left open may still send that user's token. Its 401 says nothing about this session. */
async function noteDenial({ clientId, requester, startedAt }: Exchange) {
  await requester;
  if (!users.record || userOfPage(clientId) !== users.record.current) return;
  await doubtSession(startedAt);
  if (HAS_OUTBOX) await reportNow();
}

function send(exchange: Exchange) {
  const { event } = exchange;
  const { signal } = (exchange.controller = new AbortController());
  const { request } = event;
  const { referrer, referrerPolicy } = request;
  // Any option given to fetch() turns a navigation into a same-site request, and drops the Range of a media request.
  if (!isNavigation(request))
    return fetch(request, header(request, 'range') ? {} : { signal, referrer, referrerPolicy });
  // An earlier worker may have left navigation preload on, and a second request could use up a one-time link.
  const preloaded = event.preloadResponse as Promise<Response | undefined> | undefined;
  return preloaded?.then((response) => response ?? fetch(request)) ?? fetch(request);
}

async function cacheAsPlanned(exchange: Exchange, match: Match, response: Response, cached?: Response) {
  const { plan } = exchange;
  const cache = () => (HAS_LAZY ? cacheAndReport(exchange, match, response, cached) : undefined);
  if (plan.caching === 'always') return cache();
  if (cached || !response.ok || plan.caching === 'never') return;
  // While a newer worker exists, the response may belong to that worker's release.
  if (plan.caching === 'if-missing') return hasSuccessor() ? undefined : cache();
  const isEvicted = !(await readCached(settings.cacheName, match.key)) && !(await personalUrls()).includes(match.key);
  if (isEvicted) return refill();
}
