import { isHtml } from '../base/http';
import type { Write } from '../storage/outbox-queue';
import { hasBrokenTarget, mayBeFromPortal, verdictOfStatus, verdictOfSuccess, type Verdict } from './verdict';

/** `isAwaited`: the page is still waiting, and will follow a redirect by itself if it has asked to. */
export function send(write: Write, body: BodyInit, isAwaited: boolean, signal?: AbortSignal) {
  const { url, method, headers, mode, credentials, redirect, referrer, referrerPolicy } = write;
  const isOwnOrigin = new URL(url).origin === location.origin;
  return fetch(url, {
    method,
    headers,
    body: write.bytes ? body : undefined,
    // A worker cannot navigate, and no-cors would drop the key.
    mode: isOwnOrigin && mode !== 'same-origin' ? 'cors' : mode,
    credentials,
    redirect: redirect === 'manual' && !isAwaited ? 'follow' : redirect,
    referrer,
    referrerPolicy,
    signal,
  });
}

/** Rejects if the network fails before the verdict is known. It leaves the response's body unread. */
export async function judge(write: Write, response: Response, mayBeInProgress: boolean, signal: AbortSignal) {
  let verdict: Verdict = hasBrokenTarget(response, write) ? 'refused' : verdictOfStatus(response, mayBeInProgress);
  if (verdict === 'later' || !mayBeFromPortal(response, write)) return verdict;
  if (response.ok) {
    const html = isHtml(response) ? await response.clone().text() : undefined;
    verdict = verdictOfSuccess(html, response.redirected ? response.url : undefined, write);
  }
  return verdict === 'later' || (await isBehindPortal(response, signal)) ? 'later' : verdict;
}

/** A portal gives the same answer to every request. The worker's own script is never a page or a redirect. */
async function isBehindPortal({ status }: Response, signal: AbortSignal) {
  const script = await fetch(location.href, { method: 'HEAD', cache: 'no-store', redirect: 'manual', signal });
  return script.type === 'opaqueredirect' || (isHtml(script) && (script.ok || script.status === status));
}
