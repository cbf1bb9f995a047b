import type { Match } from '../config/url-match';
import type { GuardedHit } from '../users/access';
import type { Requester } from '../users/pages';
import type { RequestPlan } from './plan';

/** One request that the worker is answering. A strategy takes this, and resolves to the response. */
export interface Exchange {
  event: FetchEvent;
  plan: RequestPlan;
  match?: Match;
  /** The client that will use the response. For a navigation, that is the new page. */
  clientId: string;
  requester: Promise<Requester>;
  /** The search of the caches, which runs beside the network request. It never rejects. */
  lookup: Promise<GuardedHit | undefined>;
  startedAt: number;
  /** Aborts the network request, once that has been sent. */
  controller?: AbortController;
  /** The cached response that the page has been given. */
  answeredWith?: GuardedHit;
}
