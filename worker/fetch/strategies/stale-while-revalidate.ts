import { allowed } from '../../users/access';
import type { Exchange } from '../exchange';
import { answerFromCache } from '../from-cache';
import { revalidate } from '../from-network';
import { networkFirst } from './network-first';

/** Answers from the cache, and updates the cache from the network for the next request. */
export async function staleWhileRevalidate(exchange: Exchange) {
  const found = await exchange.lookup;
  const hit = found?.isStale && !exchange.plan.acceptsStale ? undefined : await allowed(found);
  if (!hit) return networkFirst(exchange);
  revalidate(exchange);
  return answerFromCache(exchange, hit);
}
