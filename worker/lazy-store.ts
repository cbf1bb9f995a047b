import { hasIntegrity, readAhead } from './body';
import type { UrlEntry } from './config';
import { isExpired, listCopies, readLabel, removeCopies, writeCopy } from './copies';
import { download, MISMATCH } from './download';
import { header, isHtml, isNavigation, isOpaque, objection } from './judge';
import { wholeFromPartial } from './range';
import { cacheName, log, matcher } from './settings';
import { changeState } from './state';
import { within } from './timing';
import type { Match } from './url-match';

const writes = new Map<string, { arrived: Promise<unknown>; written: Promise<unknown> }>();
const wholeDownloads = new Set<string>();
const trimsDue = new Set<UrlEntry>();
let trimming: Promise<unknown> | undefined;
let purgedAt = 0;

/** Waits for a write whose body is here, so that what a page has just read is found. A stalled body is not awaited. */
export async function pendingWrite(key: string) {
  const write = writes.get(key);
  if (write && (await within(50, write.arrived))) await within(5000, write.written);
}

/** Stores a network response if it is good. Call it before anyone reads the body. `at` is when it was requested. */
export async function storeResponse(match: Match, request: Request, response: Response, at: number, copy?: Response) {
  const { entry, key } = match;
  const label = { at, eager: !!entry.cacheAsap, revision: entry.cacheAsap ? undefined : entry.revision };
  const isPartial = response.status === 206 || (isOpaque(response) && entry.allowOpaque && header(request, 'range'));
  const whole = isPartial ? wholeFromPartial(response) : response;

  if (!whole) {
    if (copy || wholeDownloads.has(key)) return;
    wholeDownloads.add(key);
    const failure = await download(await caches.open(cacheName), match, label, () => at <= purgedAt);
    wholeDownloads.delete(key);
    return failure ? log(key, failure) : trim(entry);
  }

  const refusal = objection(whole, match, request, copy);
  if (refusal) return log(key, refusal);
  const spare = isPartial ? whole : whole.clone();
  const { ready, ended } = readAhead(spare);
  const previous = pendingWrite(key);

  async function write() {
    await ready;
    if (entry.integrity && !(await hasIntegrity(spare, entry.integrity))) return log(key, MISMATCH);
    await previous;
    const [cache, stored] = await Promise.all([caches.open(cacheName), readLabel(cacheName, key)]);
    const isOvertaken = stored && stored.at > at && stored.at <= Date.now();
    const page = isHtml(spare) && (isNavigation(request) || (stored?.page && !variesByRequest(spare)));
    if (at <= purgedAt || isOvertaken || (stored?.page && !page && !isNavigation(request))) return;
    await writeCopy(cache, key, spare, { ...label, page });
    log(key, 'stored');
  }

  const pending = { arrived: ended.catch(log), written: write().catch(log) };
  writes.set(key, pending);
  await pending.written;
  if (writes.get(key) === pending) writes.delete(key);
  await trim(entry);
}

/** Whether the same URL may give a page to one request, and a fragment or data to another. */
const variesByRequest = (response: Response) =>
  /\w/.test(header(response, 'vary').replace(/accept-\w+|origin|cookie|user-agent/gi, ''));

/** Listing a cache is slow, so one run serves all the writes that ended before it began. */
function trim(entry: UrlEntry) {
  if ((entry.maxEntries || entry.maxAgeSeconds) && !trimsDue.has(entry)) {
    trimsDue.add(entry);
    const run = async () => {
      trimsDue.delete(entry);
      const own = [...(await listCopies(cacheName))].filter(([url]) => matcher.match(url)?.entry === entry);
      own.sort(([, a], [, b]) => a.at - b.at);
      const excess = own.length - (entry.maxEntries ?? Infinity);
      const doomed = new Map(own.filter(([, label], index) => index < excess || isExpired(entry, label)));
      if (doomed.size) await removeCopies(cacheName, (_, url) => doomed.has(url));
    };
    trimming = Promise.resolve(trimming).then(run).catch(log);
  }
  return trimming;
}

/** Removes the lazy copies of every release, and bars the responses that are still on their way. */
export async function purge() {
  purgedAt = Date.now();
  await Promise.all([...writes.keys()].map(pendingWrite));
  await changeState(async ({ releases }) => {
    for (const { cache } of releases) await removeCopies(cache, ({ eager }) => !eager);
  });
}
