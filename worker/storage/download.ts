import { matchesIntegrity, readAhead } from '../base/body';
import { reasonNotToCache } from '../base/cacheability';
import { isHtml } from '../base/http';
import { settings } from '../base/settings';
import { isOnOrigin } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { writeCached, type Label } from './cached-responses';

export interface DownloadFailure {
  code: 'timeout' | 'response' | 'storage';
  /** Words that follow "GET /url". */
  text: string;
}

export const INTEGRITY_MISMATCH = 'does not match its integrity';

/** When any download last made progress. One download may rightly wait for a connection while the others use them. */
let progressAt = 0;
const noteProgress = () => (progressAt = Date.now());

const badResponse = (text: string): DownloadFailure => ({ code: 'response', text });

/**
 * Fetches a file, bypassing the HTTP cache, and caches it. Resolves to undefined if that succeeds. The download is
 * aborted as soon as `isOverdue` is true. `cached` is what the URL gave before.
 */
export async function download(
  cache: Cache,
  match: Match,
  label: Label,
  isOverdue?: () => unknown,
  cached?: Response,
): Promise<DownloadFailure | undefined> {
  const { entry, key } = match;
  const controller = new AbortController();
  const { signal } = controller;
  const get = (mode: RequestMode) => fetch(key, { cache: 'reload', mode, signal });
  const watchdog = setInterval(() => {
    if (Date.now() - progressAt > settings.silenceMs || isOverdue?.()) controller.abort();
  }, 250);
  let networkFailure = isOnOrigin(key, location.origin) ? 'failed on the network' : 'failed on the network or by CORS';
  noteProgress();

  try {
    const response = await (entry.allowOpaque ? get('cors').catch(() => get('no-cors')) : get('cors'));
    const reason = reasonNotToCache(response, match, undefined, cached);
    if (reason) return badResponse(reason);
    networkFailure = 'was cut short';
    const { ready, ended } = readAhead(response, noteProgress);
    await ready;
    if (entry.integrity && !(await matchesIntegrity(response, entry.integrity))) return badResponse(INTEGRITY_MISMATCH);
    const written = writeCached(cache, key, response, { page: isHtml(response), ...label });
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
