import { matchesIntegrity, readAhead } from '../base/body';
import { reasonNotToCache } from '../base/cacheability';
import { header, isHtml, isNavigation, isOpaque } from '../base/http';
import { wholeFromPartial } from '../base/range';
import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import type { Match } from '../config/url-match';
import { readLabel, removeCached, writeCached, type Label } from './cached-responses';
import { download, INTEGRITY_MISMATCH } from './download';
import { changeState } from './state';
import { trim } from './trim';

/** The writes that are under way, by URL. */
const writes = new Map<string, { arrived: Promise<unknown>; written: Promise<unknown> }>();
/** The media files that are being downloaded whole, since the page asked only for a range. */
const wholeDownloads = new Set<string>();
let purgedAt = 0;

/** Waits for a write whose body has arrived, so that a lookup finds what a page has just read. */
export async function waitForWrite(key: string) {
  const write = writes.get(key);
  if (write && (await within(50, write.arrived))) await within(5000, write.written);
}

/**
 * Caches a response that a page asked for, if it may be cached. Call it before anyone reads the body. `at` is when the
 * response was requested, and `cached` is what the URL gave before.
 */
export async function cacheResponse(match: Match, request: Request, response: Response, at: number, cached?: Response) {
  const { cacheName } = settings;
  const { entry, key } = match;
  const label = { at, eager: !!entry.cacheAsap, revision: entry.cacheAsap ? undefined : entry.revision };
  const isPartial = response.status === 206 || (isOpaque(response) && entry.allowOpaque && header(request, 'range'));
  const whole = isPartial ? wholeFromPartial(response) : response;
  if (!whole) return cached ? undefined : downloadWhole(match, label);

  const reason = reasonNotToCache(whole, match, request, cached);
  if (reason) return log(key, reason);
  const clone = isPartial ? whole : whole.clone();
  const { ready, ended } = readAhead(clone);
  const previousWrite = waitForWrite(key);

  async function write() {
    await ready;
    if (entry.integrity && !(await matchesIntegrity(clone, entry.integrity))) return log(key, INTEGRITY_MISMATCH);
    await previousWrite;
    const [cache, stored] = await Promise.all([caches.open(cacheName), readLabel(cacheName, key)]);
    const isNewerStored = stored && stored.at > at && stored.at <= Date.now();
    const page = isHtml(clone) && (isNavigation(request) || (stored?.page && !variesByRequest(clone)));
    const wouldReplacePage = stored?.page && !page && !isNavigation(request);
    if (at <= purgedAt || isNewerStored || wouldReplacePage) return;
    await writeCached(cache, key, clone, { ...label, page });
    log(key, 'stored');
  }

  const pending = { arrived: ended.catch(log), written: write().catch(log) };
  writes.set(key, pending);
  await pending.written;
  if (writes.get(key) === pending) writes.delete(key);
  await trim(entry);
}

async function downloadWhole(match: Match, label: Label) {
  const { entry, key } = match;
  if (wholeDownloads.has(key)) return;
  wholeDownloads.add(key);
  const failure = await download(await caches.open(settings.cacheName), match, label, () => label.at <= purgedAt);
  wholeDownloads.delete(key);
  return failure ? log(key, failure.text) : trim(entry);
}

/** Whether the same URL may give a page to one request, and a fragment or data to another. */
const variesByRequest = (response: Response) =>
  /\w/.test(header(response, 'vary').replace(/accept-\w+|origin|cookie|user-agent/gi, ''));

/** Removes the lazy responses of every release. Responses that are still on their way will not be cached. */
export async function purge() {
  purgedAt = Date.now();
  await Promise.all([...writes.keys()].map(waitForWrite));
  await changeState(async ({ releases }) => {
    for (const { cache } of releases) await removeCached(cache, ({ eager }) => !eager);
  });
}
