import type { Exchange } from '../exchange';
import { answerFromCache } from '../from-cache';
import { revalidate } from '../from-network';
import { networkFirst } from './network-first';

/** Answers from the cache, and updates the cache from the network for the next request. */
export async function staleWhileRevalidate(exchange: Exchange) {
  const hit = await exchange.lookup;
  if (!hit || (hit.isStale && !exchange.plan.acceptsStale)) return networkFirst(exchange);
  revalidate(exchange);
  return answerFromCache(exchange, hit.response);
}
