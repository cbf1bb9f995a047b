import type { Match } from '../config/url-match';
import type { CacheHit } from '../storage/lookup';
import type { RequestPlan } from './plan';

/** One request that the worker is answering. A strategy takes this, and resolves to the response. */
export interface Exchange {
  event: FetchEvent;
  plan: RequestPlan;
  match?: Match;
  /** The client that will use the response. For a navigation, that is the new page. */
  clientId: string;
  /** The search of the caches, which runs beside the network request. It never rejects. */
  lookup: Promise<CacheHit | undefined>;
  startedAt: number;
  /** Aborts the network request, once that has been sent. */
  controller?: AbortController;
  /** The page has been given a cached response. */
  isAnsweredFromCache?: boolean;
}
