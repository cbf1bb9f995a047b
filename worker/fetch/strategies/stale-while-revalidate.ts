import type { Exchange } from '../exchange';
import { answerFromCache, hitBeforeNetwork } from '../from-cache';
import { revalidate } from '../from-network';
import { networkFirst } from './network-first';

/** Answers from the cache, and updates the cache from the network for the next request. */
export async function staleWhileRevalidate(exchange: Exchange) {
  const hit = await hitBeforeNetwork(exchange);
  if (!hit) return networkFirst(exchange);
  revalidate(exchange);
  return answerFromCache(exchange, hit);
}
