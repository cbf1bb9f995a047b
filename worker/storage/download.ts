import { readAhead } from '../base/body';
import { reasonNotToCache } from '../base/cacheability';
import { matchesIntegrity, revisionOf } from '../base/digest';
import { isHtml, variesByAuthorization } from '../base/http';
import { HAS_LAZY } from '../base/parts';
import type { RequestRecord } from '../base/repeat-request';
import { settings } from '../base/settings';
import { isOnOrigin } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { readLabel, writeOwned, type Label, type Owner } from './cached-responses';

export interface DownloadFailure {
  code: 'timeout' | 'response' | 'storage' | 'outdated';
  /** Words that follow "GET /url". */
  text: string;
}

interface DownloadOptions {
  /** The page's request, if the download repeats one. */
  request?: RequestRecord;
  /** What the URL gave before. */
  cached?: Response;
  /** The download fails if the body still has this revision. */
  outdatedRevision?: unknown;
  /** The cache is the live one, where a page may store its own response during the download. That one is kept. */
  isLive?: boolean;
  /** The download is aborted as soon as this is true. */
  isOverdue?: () => unknown;
  /** For a download into the live cache. */
  owner?: Owner;
}

export const INTEGRITY_MISMATCH = 'does not match its integrity';

/** When any download last made progress. One download may rightly wait for a connection while the others use them. */
let progressAt = 0;
const noteProgress = () => (progressAt = Date.now());

const badResponse = (text: string): DownloadFailure => ({ code: 'response', text });

/** Fetches a file, bypassing the HTTP cache, and caches it. Resolves to undefined if that succeeds. */
export async function download(
  cache: Cache,
  match: Match,
  label: Label,
  { request, cached, outdatedRevision, isLive, isOverdue, owner = () => ({}) }: DownloadOptions,
): Promise<DownloadFailure | undefined> {
  const { entry, key } = match;
  const controller = new AbortController();
  const { signal } = controller;
  const get = (mode: RequestMode) => fetch(key, { ...request, cache: 'reload', mode, signal });
  const watchdog = setInterval(() => {
    if (Date.now() - progressAt > settings.silenceMs || isOverdue?.()) controller.abort();
  }, 250);
  let networkFailure = isOnOrigin(key, location.origin) ? 'failed on the network' : 'failed on the network or by CORS';
  noteProgress();

  try {
    const response = await (HAS_LAZY && entry.allowOpaque ? get('cors').catch(() => get('no-cors')) : get('cors'));
    const reason = reasonNotToCache(response, match, undefined, cached);
    if (reason) return badResponse(reason);
    networkFailure = 'was cut short';
    const { ready, ended } = readAhead(response, noteProgress);
    await ready;
    if (HAS_LAZY && entry.integrity && !(await matchesIntegrity(response, entry.integrity)))
      return badResponse(INTEGRITY_MISMATCH);
    if (outdatedRevision && outdatedRevision === (await revisionOf(response))) {
      return { code: 'outdated', text: "answered with the last release's file" };
    }
    const stored = HAS_LAZY && isLive && (await readLabel(settings.cacheName, key));
    if (stored && stored.request === false && label.request) return;
    const authorization = HAS_LAZY && !entry.cacheAsap && variesByAuthorization(response) ? '' : undefined;
    const fullLabel = { page: isHtml(response), anyQuery: entry.anyQuery, authorization, ...label };
    const written = writeOwned(cache, key, response, fullLabel, owner);
    const [body, write] = await Promise.allSettled([ended, written]);
    if (body.status === 'rejected') throw body.reason;
    if (write.status === 'rejected') return { code: 'storage', text: `could not be stored (${write.reason})` };
  } catch {
    return signal.aborted ? { code: 'timeout', text: 'got no answer in time' } : badResponse(networkFailure);
  } finally {
    clearInterval(watchdog);
    // This frees the connection of a response whose body was not read.
    controller.abort();
  }
}
