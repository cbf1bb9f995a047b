import { settings } from '../base/settings';
import { inPool, within } from '../base/timing';
import { changesOnlyWithRelease, type UrlEntry } from '../config/options';
import { shortUrl } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { isExpired, readCached, readLabel, removeCached, requestToRepeat, type Owner } from './cached-responses';
import { download } from './download';
import { isPurged, runtimeLabel } from './runtime-caching';
import { trim } from './trim';

/** Browsers end a long event, so the page is told this soon to ask again. Each new message keeps the worker alive. */
const ANSWER_WITHIN_MS = 15_000;

const UNLISTED = 'is not in URL_CACHE_INFO';
const INSTALL_ONLY = 'is stored only by an install';
const OTHER_USER = 'was asked for by a page whose user is no longer signed in';

interface Asker {
  ownerFor: (entry: UrlEntry) => Owner;
  /** Caches a page of a `pages` entry with its code. Resolves to the reason to give if it is not cached then. */
  downloadPage?: (url: string) => Promise<string>;
}

/** The downloads that pages are waiting for, by the ids that the pages gave them. */
const jobs = new Map<string, Promise<string[]>>();

/**
 * Caches listed URLs at a page's request. Resolves to one sentence for each URL that is not in the cache at the end, or
 * to undefined while the work goes on.
 */
export async function downloadNow(id: string, urls: string[], asker: Asker) {
  const job = jobs.get(id) ?? downloadAll(urls, asker);
  jobs.set(id, job);
  const problems = await within(ANSWER_WITHIN_MS, job);
  if (problems) jobs.delete(id);
  return problems;
}

/** What `downloadNow` comes to where every file is precached. */
export async function findMissing(urls: string[]) {
  const problems: string[] = [];
  await inPool(urls, async (url) => {
    const match = settings.matcher.match(url, true);
    if (match && (await readCached(settings.cacheName, match.key))) return;
    problems.push(`${shortUrl(url, location.origin)} ${match ? INSTALL_ONLY : UNLISTED}.`);
  });
  return problems.sort();
}

async function downloadAll(urls: string[], { ownerFor, downloadPage }: Asker) {
  const at = Date.now();
  const listed = urls.map((url) => ({
    url,
    match: settings.pages.documentAt(url) ?? settings.matcher.match(url, true),
    failure: UNLISTED,
  }));
  await inPool(listed, async (item) => {
    if (!item.match) return;
    const { match } = item;
    const failure = await (match.part ? downloadPage?.(item.url) : downloadOne(match, at, ownerFor(match.entry)));
    item.failure = failure ?? 'was removed by maxEntries or a purge';
  });
  await Promise.all(listed.map(async ({ match }) => match && trim(match.entry)));

  const problems: string[] = [];
  await inPool(listed, async ({ url, match, failure }) => {
    const label = match && (await readLabel(settings.cacheName, match.key));
    const isBarred = match && !label?.eager && !ownerFor(match.entry)();
    if (isBarred || !label || isExpired(match.entry, label)) {
      problems.push(`${shortUrl(url, location.origin)} ${isBarred ? OTHER_USER : failure}.`);
    }
  });
  return problems.sort();
}

/** Resolves to the reason, if the download fails. */
async function downloadOne(match: Match, at: number, owner: Owner) {
  if (!owner()) return OTHER_USER;
  const { cacheName } = settings;
  const { entry, key } = match;
  const [cached, stored] = await Promise.all([readCached(cacheName, key), readLabel(cacheName, key)]);
  if (changesOnlyWithRelease(entry) && (cached || !entry.optional)) return INSTALL_ONLY;
  const request = cached && stored ? requestToRepeat(stored, cached) : {};
  if (!request) return "has expired, and needs the app's own headers";

  const label = runtimeLabel(entry, at, request);
  const isOverdue = () => isPurged(label);
  const failure = await download(await caches.open(cacheName), match, label, {
    request,
    cached,
    isLive: true,
    isOverdue,
    owner,
  });
  // The download looks for a purge only now and then.
  if (isOverdue()) await removeCached(cacheName, (one) => !one.eager && isPurged(one));
  return failure?.text;
}
