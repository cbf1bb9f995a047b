import { isNavigation } from '../base/http';
import { log, settings } from '../base/settings';
import type { Match } from '../config/url-match';
import { addOldClient, oldClients, pinnedClients } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import { whenServing } from '../lifecycle/promote';
import { findInLiveRelease, findInOldRelease } from '../storage/lookup';
import type { Exchange } from './exchange';
import { planRequest, type RequestPlan } from './plan';
import { cacheFirst } from './strategies/cache-first';
import { networkFirst } from './strategies/network-first';
import { networkOnly } from './strategies/network-only';
import { staleWhileRevalidate } from './strategies/stale-while-revalidate';

const STRATEGIES: Record<RequestPlan['strategy'], (exchange: Exchange) => Promise<Response>> = {
  'network-first': networkFirst,
  'cache-first': cacheFirst,
  'stale-while-revalidate': staleWhileRevalidate,
  'network-only': networkOnly,
};

/** Gathers the facts about a request, makes a plan from them, and runs the plan's strategy. */
export async function respond(event: FetchEvent, match?: Match): Promise<Response> {
  await whenServing();
  const { request } = event;
  const clientId = isNavigation(request) ? event.resultingClientId : event.clientId;
  const oldRelease = oldClients.get(clientId);
  const oldKey = oldRelease?.keys.get(settings.matcher.canonical(request.url));
  if (oldRelease && !isNavigation(request)) keepAlive(event, addOldClient(event.resultingClientId, clientId));

  const plan = planRequest({
    request,
    entry: match?.entry,
    isInOldRelease: !!oldKey,
    isClientPinned: pinnedClients.has(clientId),
    navigationFallback: settings.options.navigationFallback,
  });
  const find = {
    live: () => match && findInLiveRelease(match, request),
    old: () => (oldRelease && oldKey ? findInOldRelease(oldRelease.cache, oldKey, request) : undefined),
  };
  async function lookUp() {
    for (const release of plan.lookIn) {
      const hit = await find[release]();
      if (hit) return hit;
    }
  }

  const lookup = lookUp().catch((error) => void log(error));
  const controller = new AbortController();
  return STRATEGIES[plan.strategy]({ event, plan, match, clientId, lookup, controller, startedAt: Date.now() });
}
