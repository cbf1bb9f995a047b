import { hasIntegrity, readAhead } from './body';
import { writeCopy, type Label } from './copies';
import { isHtml, objection } from './judge';
import { silenceMs } from './settings';
import type { Match } from './url-match';

export const SILENT = 'got no answer in time';
export const MISMATCH = 'does not match its integrity';

/** Shared by all downloads, since one may rightly wait for a connection while the others move. */
let progressAt = 0;
const noteProgress = () => (progressAt = Date.now());

/**
 * Fetches a file past the HTTP cache and stores it. Resolves to why that failed, in words that follow "GET /url".
 * `isOverdue` gives up on it early; `copy` is what the URL gave before.
 */
export async function download(cache: Cache, match: Match, label: Label, isOverdue?: () => unknown, copy?: Response) {
  const { entry, key } = match;
  const controller = new AbortController();
  const { signal } = controller;
  const get = (mode: RequestMode) => fetch(key, { cache: 'reload', mode, signal });
  const watchdog = setInterval(() => (Date.now() - progressAt > silenceMs || isOverdue?.()) && controller.abort(), 250);
  let failure = key.startsWith(location.origin + '/') ? 'failed on the network' : 'failed on the network or by CORS';
  noteProgress();

  try {
    const response = await (entry.allowOpaque ? get('cors').catch(() => get('no-cors')) : get('cors'));
    const refusal = objection(response, match, undefined, copy);
    if (refusal) return refusal;
    failure = 'was cut short';
    const { ready, ended } = readAhead(response, noteProgress);
    await ready;
    if (entry.integrity && !(await hasIntegrity(response, entry.integrity))) return MISMATCH;
    const written = writeCopy(cache, key, response, { page: isHtml(response), ...label });
    const [body, write] = await Promise.allSettled([ended, written]);
    if (body.status === 'rejected') throw body.reason;
    if (write.status === 'rejected') return `could not be stored (${write.reason})`;
  } catch {
    return signal.aborted ? SILENT : failure;
  } finally {
    clearInterval(watchdog);
    // Frees the connection of a body that was refused unread.
    controller.abort();
  }
}
