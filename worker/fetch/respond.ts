import { isHtml, isNavigation, withoutUrl } from '../base/http';
import { HAS_PAGES } from '../base/parts';
import { log, settings } from '../base/settings';
import type { Match } from '../config/url-match';
import { addOldClient, oldClients, pinnedClients } from '../lifecycle/clients';
import { findKeptDocument } from '../lifecycle/old-documents';
import { whenServing } from '../lifecycle/promote';
import { findInLiveRelease, findInOldRelease } from '../storage/lookup';
import { findFor, type GuardedHit } from '../users/access';
import { requesterOf } from '../users/pages';
import type { Exchange } from './exchange';
import { isExpected } from './from-cache';
import { planRequest, type RequestPlan } from './plan';
import { cacheFirst } from './strategies/cache-first';
import { networkFirst } from './strategies/network-first';
import { networkOnly } from './strategies/network-only';
import { staleWhileRevalidate } from './strategies/stale-while-revalidate';

const STRATEGY_BY_NAME: Record<RequestPlan['strategy'], (exchange: Exchange) => Promise<Response>> = {
  'network-first': networkFirst,
  'cache-first': cacheFirst,
  'stale-while-revalidate': staleWhileRevalidate,
  'network-only': networkOnly,
};

interface Answer {
  response: Response;
  /** If the response is a cached one. */
  hit?: GuardedHit;
}

/** Gathers the facts about a request, makes a plan from them, and runs the plan's strategy. */
export async function respond(event: FetchEvent, match?: Match, standIn?: Match): Promise<Answer> {
  const { request } = event;
  const clientId = isNavigation(request) ? event.resultingClientId : event.clientId;
  const requester = requesterOf(clientId);
  // A navigation makes a new client, about which nothing is stored. So its request can leave while the state is read.
  if (!isNavigation(request)) await whenServing();
  const oldRelease = oldClients.get(clientId);
  const oldKey = (match?.router && oldRelease?.keyOf(match.key)) || oldRelease?.keyOf(request.url);

  const plan = planRequest({
    request,
    entry: match?.entry,
    part: match?.part,
    standIn: standIn?.entry,
    isInOldRelease: !!oldKey,
    isClientPinned: pinnedClients.has(clientId),
    followsOwnRedirect: isExpected(request.url),
    navigationFallback: settings.options.navigationFallback,
  });
  const find = {
    live: () => match && findInLiveRelease(match, request),
    old: () => (oldRelease && oldKey ? findInOldRelease(oldRelease.cache, oldKey, request, match) : undefined),
    kept: () => (HAS_PAGES ? findKeptDocument(match!, request) : undefined),
    'stand-in': async () => {
      const hit = standIn && (await findInLiveRelease(standIn, request));
      // The data at /products is no stand-in for the template /products.html.
      if (!hit || !(standIn.entry.anyQuery || isHtml(hit.response))) return;
      // A URL that has an entry of its own must go to the network, or it would never be cached.
      return { ...hit, isStale: hit.isStale || !!match };
    },
  };
  async function lookUp() {
    await whenServing();
    for (const place of plan.lookIn) {
      const hit = await findFor(requester, request, find[place]);
      if (hit) return hit;
    }
  }

  const lookup = lookUp().catch((error) => void log(error));
  const exchange: Exchange = { event, plan, match, clientId, requester, lookup, startedAt: Date.now() };
  const response = await STRATEGY_BY_NAME[plan.strategy](exchange);
  const hit = exchange.answeredWith;
  // A kept document gets its code from its own release. If that has just gone, the live release has the document.
  const isKept = HAS_PAGES && hit && isNavigation(request) && hit.cache !== settings.cacheName;
  if (isKept && (await addOldClient(clientId, hit.cache).catch(log)) === false) return respond(event, match, standIn);
  // A web worker's location is the URL of its response, which has no fragment.
  const hidesUrl = request.destination.endsWith('worker') && response.ok && !response.redirected;
  return { response: hidesUrl ? withoutUrl(response) : response, hit };
}
