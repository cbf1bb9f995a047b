import type { Exchange } from '../exchange';
import { answerFromCache } from '../from-cache';
import { revalidate } from '../from-network';
import { networkFirst } from './network-first';

/** Answers from the cache. The network is used only if the response is missing or stale. */
export async function cacheFirst(exchange: Exchange) {
  const hit = await exchange.lookup;
  if (!hit || (hit.isStale && !exchange.plan.acceptsStale)) return networkFirst(exchange);
  if (hit.isStale) revalidate(exchange);
  return answerFromCache(exchange, hit.response);
}
