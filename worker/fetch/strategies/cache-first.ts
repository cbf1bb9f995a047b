import type { Exchange } from '../exchange';
import { answerFromCache, hitBeforeNetwork } from '../from-cache';
import { revalidate } from '../from-network';
import { networkFirst } from './network-first';

/** Answers from the cache. The network is used only if the response is missing or stale. */
export async function cacheFirst(exchange: Exchange) {
  const hit = await hitBeforeNetwork(exchange);
  if (!hit) return networkFirst(exchange);
  if (hit.isStale) revalidate(exchange);
  return answerFromCache(exchange, hit);
}
