import { header, isHtml, isOpaque } from '../base/http';
import { isSignIn } from '../config/sign-in';
import { KEY_HEADER, type Write } from '../storage/outbox-queue';

/**
 * What an answer means for a write.
 *
 * - `accepted`: the server has it.
 * - `refused`: the server has not confirmed it, and another attempt is of no use. Only the app can decide what follows.
 * - `later`: it must be sent again.
 */
export type Verdict = 'accepted' | 'refused' | 'later';

const LATER_STATUSES = [401, 408, 425, 429];
/** The server does not know the method, or the version of HTTP. */
const UNSUPPORTED_STATUSES = [501, 505];
/** No standard names this header. Stripe's is `Idempotent-Replayed`, and others vary on that. */
const REPLAY_HEADER = /^(x-)?idempoten(t|cy)(-key)?-replay(ed)?$/;
const ATTEMPTS_AT_BROKEN_TARGET = 3;

/** `mayBeInProgress`: the server may still be handling an earlier attempt, and then answers 409 for its key. */
export function verdictOfStatus(response: Response, mayBeInProgress: boolean): Verdict {
  const { ok, status } = response;
  // A response that hides its status has 0.
  if (ok || !status) return 'accepted';
  if (isReplayed(response) || UNSUPPORTED_STATUSES.includes(status)) return 'refused';
  if (status === 409 && mayBeInProgress) return 'later';
  if ((status === 409 || status === 413) && header(response, 'retry-after')) return 'later';
  return status >= 500 || LATER_STATUSES.includes(status) ? 'later' : 'refused';
}

/** Whether the server says that it is repeating its stored answer for the key. It will do so for every attempt. */
const isReplayed = ({ headers }: Response) =>
  [...headers].some(([name, value]) => REPLAY_HEADER.test(name) && !/^(false|0|\?0|no)$/i.test(value));

/** For a write that may have been sent before: whether the answer shows that the earlier attempt did its work. */
export const isDoneAlready = ({ status, redirected }: Response, { method }: Pick<Write, 'method'>) =>
  method === 'DELETE' && !redirected && (status === 404 || status === 410);

/** Whether a captive portal could have sent the response. A server rules that out if it repeats the key. */
export const mayBeFromPortal = (response: Response, { headers }: Pick<Write, 'headers'>) =>
  header(response, KEY_HEADER) !== headers[KEY_HEADER] &&
  (isHtml(response) || response.redirected || isOpaque(response) || response.type === 'opaqueredirect');

/**
 * Whether the write keeps being redirected to a URL that answers 5xx. The server has probably accepted it with 303, and
 * the status is that of the next page.
 */
export const hasBrokenTarget = (response: Response, { attempts, status = 0 }: Pick<Write, 'attempts' | 'status'>) =>
  response.redirected &&
  response.status >= 500 &&
  !header(response, 'retry-after') &&
  status >= 500 &&
  attempts + 1 >= ATTEMPTS_AT_BROKEN_TARGET;

/**
 * Judges an answer with a status of success. `html` is its text, if it is labelled HTML. Some servers label all text so.
 * `redirectedTo` is its URL, if the write was redirected.
 */
export function verdictOfSuccess(
  html: string | undefined,
  redirectedTo: string | undefined,
  write: Pick<Write, 'headers' | 'mode' | 'url' | 'referrer'>,
): Verdict {
  const { accept = '', 'content-type': type = '', 'hx-request': isFromHtmx } = write.headers;
  const isAtSignIn = !!redirectedTo && isSignIn(redirectedTo, html ?? '', write);
  if (html === undefined || write.mode === 'navigate' || accept.includes('html') || isFromHtmx) {
    return isAtSignIn ? 'refused' : 'accepted';
  }
  const isJson = /json/.test(accept + type);
  if (redirectedTo) {
    // A server answers fetch(form.action) in this way, but so does a portal that covers only some URLs.
    const mayBeNextPage = !isJson && !isAtSignIn && new URL(redirectedTo).origin === new URL(write.url).origin;
    return mayBeNextPage ? 'refused' : 'later';
  }
  const isPage = /^\s*</.test(html) && (isJson || /<(!doctype|html|head|body|meta|title)\b/i.test(html));
  return isPage ? 'later' : 'accepted';
}
