import { isCode, isHead, isNavigation } from '../base/http';
import { changesOnlyWithRelease, type Strategy, type UrlEntry } from '../config/options';
import { isFile, withoutQuery } from '../config/url-forms';
import type { PagePart } from '../config/url-match';

/** All that the plan for a request depends on. */
export interface RequestFacts {
  request: Pick<Request, 'url' | 'method' | 'mode' | 'destination'> & Partial<Pick<Request, 'cache'>>;
  /** The entry that lists the URL. */
  entry?: UrlEntry;
  /** Under `pages`: which part of a page is wanted. */
  part?: PagePart;
  /** The entry of a file that counts as the URL's cached response: the app shell, or the file behind a page's URL. */
  standIn?: UrlEntry;
  /** The client belongs to a retired release, and that release has the URL. */
  isInOldRelease: boolean;
  /** The client's page or code came from the cache. */
  isClientPinned: boolean;
  /** The worker has redirected the request or its router here, in order to answer it from the cache. */
  followsOwnRedirect?: boolean;
  navigationFallback?: string;
}

export interface RequestPlan {
  strategy: Strategy | 'network-only';
  /**
   * Where a cached response is looked for, in order: in a release, among the documents that retired releases keep, or
   * under the URL of the stand-in.
   */
  lookIn: ('live' | 'old' | 'kept' | 'stand-in')[];
  /** Whether a response that was copied from an earlier release may answer before the network is tried. */
  acceptsStale: boolean;
  /** What a good network response leads to. A refill installs the whole release again. */
  caching: 'always' | 'if-missing' | 'refill-if-missing' | 'never';
  /** The statuses below 500 that mean "a deploy removed this file". The cached response answers in their place. */
  removedStatuses: number[];
  /** The URL that answers when the network fails and nothing is cached. */
  fallback?: string;
  /** The user has waited for the network already, so the fallback answers at the deadline. */
  hasWaited: boolean;
  /** If the cache answers, the client gets the rest of its code from the cache too. */
  pinsClient: boolean;
  /** If the request times out, the client's next requests get a short deadline. */
  sharesDeadline: boolean;
}

/** Decides how to answer a request. It reads no state and changes none. */
export function planRequest(facts: RequestFacts): RequestPlan {
  const { request, entry, standIn, isClientPinned, followsOwnRedirect, navigationFallback } = facts;
  return {
    strategy: followsOwnRedirect ? 'cache-first' : strategyFor(facts),
    lookIn: standIn ? [...releasesFor(facts), 'stand-in'] : releasesFor(facts),
    acceptsStale: followsOwnRedirect || (isCode(request) && isClientPinned),
    caching: isHead(request) ? 'never' : cachingFor(entry),
    removedStatuses: removedStatusesFor(facts),
    fallback: entry?.fallback ?? (isNavigation(request) ? navigationFallback : undefined),
    hasWaited: !!followsOwnRedirect,
    // A cache-first script comes from the cache for a fresh page too, so it says nothing about the page's release.
    pinsClient: isNavigation(request) || (isCode(request) && entry?.strategy !== 'cache-first'),
    sharesDeadline: isNavigation(request) || isCode(request) || isRouterRequest(facts),
  };
}

const listedStrategy = (entry?: UrlEntry) => entry?.strategy ?? 'network-first';

/** Whether a script fetches a page, or one of the release's own files, as a client-side router does on a click. */
function isRouterRequest({ request, entry, part, standIn }: RequestFacts) {
  const file = entry ?? standIn;
  return !request.destination && !!file && (!!part || changesOnlyWithRelease(file));
}

function strategyFor({
  request,
  entry,
  part,
  standIn,
  isInOldRelease,
  isClientPinned,
}: RequestFacts): RequestPlan['strategy'] {
  if (isInOldRelease && isCode(request) && (!entry || part)) return 'cache-first';
  if (!entry) {
    // A dot may be a file's, which only the server has.
    const isRoute = isNavigation(request) && !/\.[^/]*$/.test(withoutQuery(request.url));
    if (isRoute && listedStrategy(standIn) !== 'network-first') return 'cache-first';
    return isInOldRelease || standIn || isNavigation(request) ? 'network-first' : 'network-only';
  }
  // A hard reload gives this mode to the page's own files too, which must stay of one release.
  if (request.cache === 'reload' && !request.destination) return 'network-first';
  const listed = listedStrategy(entry);
  // A page from the cache gets its code from the cache at once, so that both are of one release.
  if (listed === 'network-first' && !(isCode(request) && isClientPinned)) return listed;
  return listed === 'cache-first' || changesOnlyWithRelease(entry) || isHead(request)
    ? 'cache-first'
    : 'stale-while-revalidate';
}

function releasesFor({ request, entry, part, isInOldRelease, isClientPinned }: RequestFacts): RequestPlan['lookIn'] {
  if (!entry) return isInOldRelease ? ['old'] : [];
  // Only a new page can be given the code of a kept document's release.
  if (part === 'document') return isNavigation(request) ? ['live', 'kept'] : ['live'];
  if (part === 'code' && isInOldRelease) return ['old', 'live'];
  // The age of a response in an old release is not checked, so it cannot answer for an entry that expires.
  if (!isInOldRelease || entry.maxAgeSeconds) return ['live'];
  const belongsToRelease = changesOnlyWithRelease(entry) || isCode(request);
  // A page that came from the network may be newer than the worker that fetched it, so it prefers the live release.
  const isPageFromCache = isClientPinned || listedStrategy(entry) !== 'network-first';
  return belongsToRelease && isPageFromCache ? ['old', 'live'] : ['live', 'old'];
}

function cachingFor(entry?: UrlEntry): RequestPlan['caching'] {
  if (!entry) return 'never';
  if (!changesOnlyWithRelease(entry)) return 'always';
  return entry.optional ? 'if-missing' : 'refill-if-missing';
}

function removedStatusesFor({ request, entry, isInOldRelease }: RequestFacts) {
  // A 404 for listed data is the server's real answer: the record has been deleted.
  const isListedData = entry && !request.destination && !isFile(request.url);
  if (!isInOldRelease || isListedData) return [];
  // Some storage services answer 403 for a missing file.
  return isCode(request) ? [403, 404, 410] : [404, 410];
}
