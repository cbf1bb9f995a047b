import { header, isHtml, isOpaque } from '../base/http';
import { KEY_HEADER, type Write } from '../storage/outbox-queue';

/**
 * What an answer means for a write.
 *
 * - `accepted`: the server has it.
 * - `refused`: the server will not take it, so another attempt is of no use.
 * - `later`: it must be sent again.
 */
export type Verdict = 'accepted' | 'refused' | 'later';

const LATER_STATUSES = [401, 408, 425, 429];

/** `mayBeInProgress`: the server may still be handling an earlier attempt, and then answers 409 for its key. */
export function verdictOfStatus(response: Response, mayBeInProgress: boolean): Verdict {
  const { ok, status } = response;
  // A response that hides its status has 0.
  if (ok || !status) return 'accepted';
  if (status === 409 && (mayBeInProgress || header(response, 'retry-after'))) return 'later';
  return status >= 500 || LATER_STATUSES.includes(status) ? 'later' : 'refused';
}

/** Whether a captive portal could have sent the response. A server rules that out if it repeats the key. */
export const mayBeFromPortal = (response: Response, { headers }: Pick<Write, 'headers'>) =>
  header(response, KEY_HEADER) !== headers[KEY_HEADER] &&
  (isHtml(response) || response.redirected || isOpaque(response) || response.type === 'opaqueredirect');

/** Judges an answer that is HTML with a status of success. Some servers label all text as HTML, so its `text` counts. */
export function verdictOfHtml(text: string, isRedirected: boolean, write: Pick<Write, 'headers' | 'mode'>): Verdict {
  const { accept = '', 'content-type': type = '', 'hx-request': isFromHtmx } = write.headers;
  if (write.mode === 'navigate' || accept.includes('html') || isFromHtmx) {
    const isSignIn = isRedirected && /<input[^>]+type=["']?password/i.test(text);
    return isSignIn ? 'refused' : 'accepted';
  }
  const isPage =
    /^\s*</.test(text) && (/json/.test(accept + type) || /<(!doctype|html|head|body|meta|title)\b/i.test(text));
  return isPage || isRedirected ? 'later' : 'accepted';
}
