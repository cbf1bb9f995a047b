import { isHtml } from '../base/http';
import { within } from '../base/timing';
import { isSignIn } from '../config/sign-in';
import type { Write } from '../storage/outbox-queue';
import { readOutcome } from './router-answers';
import {
  hasBrokenTarget,
  isDoneAlready,
  mayBeFromPortal,
  verdictOfStatus,
  verdictOfSuccess,
  type Verdict,
} from './verdict';

export const PROBE_WITHIN_MS = 2000;

/** What is known about a write's earlier attempts. */
interface History {
  /** The server may still be handling one. */
  mayBeInProgress: boolean;
  /** The server may have acted on one. */
  mayBeResent: boolean;
}

/** What an answer means. */
export interface Judgement {
  verdict: Verdict;
  /** The answer's own status, or the one that a router's answer stands for. */
  status: number;
  /** The write's session has ended. Somebody else may be the next to sign in. */
  isSignedOut: boolean;
  /** Where a router's redirect leads. The write is accepted only if that page turns out to be no sign-in. */
  target?: string;
}

/** `isAwaited`: the page is still waiting, and will follow a redirect by itself if it has asked to. */
export function send(write: Write, body: BodyInit, isAwaited: boolean, signal?: AbortSignal) {
  const { url, method, headers, mode, credentials, redirect, referrer, referrerPolicy } = write;
  const isOwnOrigin = new URL(url).origin === location.origin;
  // Under redirect: 'error', a redirect would look like a lost network.
  const isManual = redirect === 'error' || (redirect === 'manual' && isAwaited) || write.redirectCheck === 'due';
  return fetch(url, {
    method,
    headers,
    body: write.bytes ? body : undefined,
    // A worker cannot navigate, and no-cors would drop the key.
    mode: isOwnOrigin && mode !== 'same-origin' ? 'cors' : mode,
    credentials,
    redirect: isManual && (isOwnOrigin || mode !== 'no-cors') ? 'manual' : 'follow',
    referrer,
    referrerPolicy,
    signal,
  });
}

/** Rejects if the network fails before the verdict is known. It leaves the response's body unread. */
export async function judge(
  write: Write,
  response: Response,
  history: History,
  signal: AbortSignal,
): Promise<Judgement> {
  const outcome = await readOutcome(write, response);
  const { status } = outcome ?? response;
  const isSignedOut = status === 401 || (response.redirected && isSignIn(response.url, '', write));
  const target = outcome?.location;
  if (target) {
    const isAtSignIn = isSignedOut || isSignIn(target, '', write);
    return { verdict: isAtSignIn ? 'refused' : 'accepted', status, isSignedOut: isAtSignIn, target };
  }
  const plain = outcome ? new Response(null, { status, headers: response.headers }) : response;
  return { verdict: await verdictOf(write, plain, history, signal), status, isSignedOut };
}

async function verdictOf(write: Write, response: Response, history: History, signal: AbortSignal) {
  let verdict: Verdict = verdictOfStatus(response, history.mayBeInProgress);
  if (hasBrokenTarget(response, write)) verdict = 'refused';
  if (history.mayBeResent && isDoneAlready(response, write)) verdict = 'accepted';
  if (verdict === 'later' || !mayBeFromPortal(response, write)) return verdict;
  if (response.ok) {
    const html = isHtml(response) ? await response.clone().text() : undefined;
    verdict = verdictOfSuccess(html, response.redirected ? response.url : undefined, write);
  }
  return verdict === 'later' || (await isBehindPortal(response, signal)) ? 'later' : verdict;
}

const askForScript = (signal: AbortSignal) =>
  fetch(location.href, { method: 'HEAD', cache: 'no-store', redirect: 'manual', signal });

/** A portal gives the same answer to every request. The worker's own script is never a page or a redirect. */
async function isBehindPortal({ status }: Response, signal: AbortSignal) {
  const script = await askForScript(signal);
  return script.type === 'opaqueredirect' || (isHtml(script) && (script.ok || script.status === status));
}

/** Whether the app's own origin answers now. It never rejects. */
export async function isAppReachable() {
  const controller = new AbortController();
  const script = await within(PROBE_WITHIN_MS, askForScript(controller.signal)).catch(() => undefined);
  controller.abort();
  return !!script?.ok && !isHtml(script);
}
