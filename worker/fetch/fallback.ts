import { HAS_PAGES } from '../base/parts';
import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { whenServing } from '../lifecycle/promote';
import { isAppReachable, PROBE_WITHIN_MS } from '../outbox/send';
import { findInLiveRelease } from '../storage/lookup';
import { allowed, findFor } from '../users/access';
import type { Exchange } from './exchange';
import { answerFromCache } from './from-cache';
import { offlinePage } from './offline-page';
import { networkOrDocument } from './router-miss';

/** For a request with no cached response: the network's answer or, if the network fails, the plan's fallback. */
export async function networkOrFallback(exchange: Exchange, network: Promise<Response>) {
  const { event, plan, requester, match } = exchange;
  if (HAS_PAGES && match?.part && match.router) return networkOrDocument(exchange, match.router, network);
  const isPage = HAS_PAGES && match?.part === 'document';
  // A slow network is not a failed one, so the page waits and the body streams.
  if (!plan.fallback && !isPage) return network;
  const limitMs = plan.hasWaited ? settings.timeoutMs : settings.silenceMs;
  const response = await (isPage && !plan.fallback ? unlessSilent : within)(limitMs, network).catch(log);
  if (response) return response;
  await whenServing();
  const fallback = plan.fallback && settings.matcher.match(plan.fallback);
  const find = () => (fallback ? findInLiveRelease(fallback, event.request) : undefined);
  const hit = await findFor(requester, event.request, find).then(allowed).catch(log);
  return hit ? answerFromCache(exchange, hit) : isPage ? offlinePage() : network;
}

/** A report may take the server longer than any limit. So the wait ends only if the worker's own script gets no answer either. */
async function unlessSilent(limitMs: number, network: Promise<Response>) {
  const probe = () => isAppReachable().then((isReachable) => (isReachable ? network : undefined));
  return (await within(limitMs - PROBE_WITHIN_MS, network)) ?? Promise.race([network, probe()]);
}
