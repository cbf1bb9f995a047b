import { readAhead } from '../base/body';
import { reasonNotToCache } from '../base/cacheability';
import { matchesIntegrity } from '../base/digest';
import { hasDoctype, header, isHtml, isNavigation, isOpaque, variesByAuthorization } from '../base/http';
import { wholeFromPartial } from '../base/range';
import { recordRequest, storableRecord, type RequestRecord } from '../base/repeat-request';
import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import type { UrlEntry } from '../config/options';
import type { Match } from '../config/url-match';
import { authorizationOf, readLabel, removeCached, writeOwned, type Label, type Owner } from './cached-responses';
import { download, INTEGRITY_MISMATCH } from './download';
import { changeState } from './state';
import { trim } from './trim';

/** The writes that are under way, by URL. */
const writes = new Map<string, { arrived: Promise<unknown>; written: Promise<unknown> }>();
/** The media files that are being downloaded whole, since the page asked only for a range. */
const wholeDownloads = new Set<string>();
let purgedAt = 0;

/** By URL: when the server last accepted a write. The answer to an earlier request may still be on its way. */
export const lastChanges = new Map<string, { at: number; isDeleted: boolean }>();

/** The label of a response that is cached after the install. `at` is when it was requested. */
export const runtimeLabel = (
  { cacheAsap, revision, anyQuery }: UrlEntry,
  at: number,
  request: Label['request'],
): Label => ({
  at,
  eager: !!cacheAsap,
  revision: cacheAsap ? undefined : revision,
  anyQuery,
  request,
});

export const isPurged = ({ at }: Label) => at <= purgedAt;

/** Waits for a write whose body has arrived, so that a lookup finds what a page has just read. */
export async function waitForWrite(key: string) {
  const write = writes.get(key);
  if (write && (await within(50, write.arrived))) await within(5000, write.written);
}

export const waitForWrites = () => Promise.all([...writes.keys()].map(waitForWrite));

export interface Caching {
  request: Request;
  /** When the response was requested. */
  at: number;
  /** What the URL gave before. */
  cached?: Response;
  /** Runs just before the response replaces the cached one. */
  beforeWrite?: () => Promise<unknown>;
  /** Runs when the body has arrived, and must leave it unread. It adds to the label, or refuses with undefined. */
  prepare?: (response: Response) => Promise<Partial<Label> | undefined>;
  /** It may wait for the page to name its user. */
  findOwner: () => Promise<Owner>;
}

/** Caches a response that a page asked for, if it may be cached. Call it before anyone reads the body. */
export async function cacheResponse(match: Match, response: Response, caching: Caching) {
  const { request, at, cached, beforeWrite, prepare, findOwner } = caching;
  const { cacheName } = settings;
  const { entry, key } = match;
  const label = { ...runtimeLabel(entry, at, storableRecord(request, response)), part: match.part };
  const isPartial = response.status === 206 || (isOpaque(response) && entry.allowOpaque && header(request, 'range'));
  const whole = isPartial ? wholeFromPartial(response) : response;
  if (!whole) return cached ? undefined : downloadWhole(match, label, recordRequest(request), await findOwner());

  const reason = reasonNotToCache(whole, match, request, cached);
  if (reason) return log(key, reason);
  const clone = isPartial ? whole : whole.clone();
  const { ready, ended } = readAhead(clone);
  const previousWrite = waitForWrite(key);
  const owned = findOwner();

  async function write() {
    await ready;
    if (entry.integrity && !(await matchesIntegrity(clone, entry.integrity))) return log(key, INTEGRITY_MISMATCH);
    const [owner] = await Promise.all([owned, previousWrite]);
    const prepared = owner() && (prepare ? await prepare(clone) : {});
    if (!prepared) return;
    const authorization = variesByAuthorization(clone) ? await authorizationOf(request) : undefined;
    // A precached file that was fetched with no token answers every request.
    if (authorization || !entry.cacheAsap) label.authorization = authorization;
    const [cache, stored] = await Promise.all([caches.open(cacheName), readLabel(cacheName, key), beforeWrite?.()]);
    // The answer to the app's own headers wins over an anonymous one, whichever was requested last.
    const isNewerStored = stored && stored.at > at && stored.at <= Date.now() && (label.request || !stored.request);
    // A header of the app's own may have asked for a fragment.
    const renewsPage = stored?.page && !variesByRequest(clone) && (!!label.request || (await hasDoctype(clone)));
    const page = prepared.page ?? (isHtml(clone) && (isNavigation(request) || renewsPage));
    const wouldReplacePage = stored?.page && !page && !isNavigation(request);
    const change = lastChanges.get(key);
    const outdated = change && at < change.at;
    if (isPurged(label) || isNewerStored || wouldReplacePage || (outdated && change.isDeleted) || !owner()) return;
    await writeOwned(cache, key, clone, { ...label, ...prepared, page, outdated }, owner);
    log(key, 'stored');
  }

  const pending = { arrived: owned.then(() => ended).catch(log), written: write().catch(log) };
  writes.set(key, pending);
  await pending.written;
  if (writes.get(key) === pending) writes.delete(key);
  // The trim after a document covers its code.
  if (match.part !== 'code') await trim(entry);
}

async function downloadWhole(match: Match, label: Label, request: RequestRecord, owner: Owner) {
  const { entry, key } = match;
  if (wholeDownloads.has(key) || !owner()) return;
  wholeDownloads.add(key);
  const failure = await download(await caches.open(settings.cacheName), match, label, {
    request,
    owner,
    isOverdue: () => isPurged(label),
  });
  wholeDownloads.delete(key);
  return failure ? log(key, failure.text) : trim(entry);
}

/** Whether the same URL may give a page to one request, and a fragment or data to another. */
const variesByRequest = (response: Response) =>
  /\w/.test(header(response, 'vary').replace(/accept-\w+|origin|cookie|user-agent/gi, ''));

/** Removes the lazy responses of every release. Responses that are still on their way will not be cached. */
export async function purge() {
  purgedAt = Date.now();
  await waitForWrites();
  await changeState(async ({ releases }) => {
    for (const { cache } of releases) await removeCached(cache, ({ eager }) => !eager);
  });
}
