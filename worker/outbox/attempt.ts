import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { isOnOrigin } from '../config/url-forms';
import { editWrites } from '../storage/outbox-contents';
import { changeWrite, readBody, removeSent, type Write } from '../storage/outbox-queue';
import { doubtSession, inLine, users } from '../users/current';
import { afterAccepted } from './accepted';
import { copyAnswer } from './last-answer';
import { isHeld, ownerOf } from './owners';
import { reportCounts } from './report';
import { leadsToNextPage } from './router-answers';
import { attemptLimitMs, retryTime, uploadMs } from './schedule';
import { isAppReachable, judge, send, type Judgement } from './send';
import { answerQueued, handOver, waitingPages } from './waiting-pages';

/** How long the server may still be handling an attempt whose connection broke, and one that ran out of time. */
const IN_PROGRESS_MS = { broken: 10_000, timedOut: 60_000 };

/** What a failed attempt changes in its write. */
export type Failure = Pick<
  Write,
  | 'id'
  | 'attempts'
  | 'timeouts'
  | 'serverErrors'
  | 'status'
  | 'notBefore'
  | 'answer'
  | 'redirectCheck'
  | 'isUnreachable'
>;

let current: { write: Write; controller: AbortController; startedAt: number } | undefined;
/** The last write that may have reached the server without its answer coming back. */
let inDoubt: { id: number; until: number } | undefined;

/** Sends a write once. Resolves to the failure if it has to be sent again, and to undefined if the next may follow. */
export async function attempt(write: Write): Promise<Failure | undefined> {
  const { id } = write;
  if (write.isSuperseded) return keepAsFailed(write, {}, 'has accepted a later write to the URL of');
  const { controller, startedAt } = (current = { write, controller: new AbortController(), startedAt: Date.now() });
  const { signal } = controller;
  const body = await readBody(id);
  if (!body) return removeSent(id).then(() => undefined);
  // The browser may have stopped the last worker while it sent this write.
  const isFromLastWorker = write.at < performance.timeOrigin;
  inDoubt ??= { id, until: isFromLastWorker ? Date.now() + IN_PROGRESS_MS.broken : 0 };
  const doubtUntil = inDoubt.id === id ? inDoubt.until : 0;
  const doubt = (ending: keyof typeof IN_PROGRESS_MS) =>
    (inDoubt = { id, until: Math.max(doubtUntil, Date.now() + IN_PROGRESS_MS[ending]) });
  const wasOnline = navigator.onLine;

  async function exchange() {
    const response = await send(write, body!, waitingPages.has(id), signal);
    const history = { mayBeInProgress: Date.now() < doubtUntil, mayBeResent: write.attempts > 0 || isFromLastWorker };
    return { response, judgement: await judge(write, response, history, signal) };
  }
  const result = await within(attemptLimitMs(write, settings.silenceMs), exchange()).catch(
    (error: unknown) => (log(error), 'broken' as const),
  );
  current = undefined;

  const failure: Failure = {
    ...{ id, attempts: write.attempts + 1, timeouts: write.timeouts + (result ? 0 : 1) },
    ...{ status: undefined, notBefore: 0, isUnreachable: false },
  };
  if (!result || result === 'broken') {
    const isNetworkError = !signal.aborted && !!result && wasOnline;
    controller.abort();
    if (wasOnline) doubt(result ?? 'timedOut');
    return isNetworkError ? afterNetworkError(write, failure) : failure;
  }

  const { response, judgement } = result;
  const { verdict, status } = judgement;
  log(write.method, write.url, status, verdict);
  // A proxy that has given up on the server sends these.
  if (status === 502 || status === 504) doubt(status === 502 ? 'broken' : 'timedOut');
  if (judgement.isSignedOut) doubtSessionOf(write, startedAt);
  const answered = { ...failure, status, redirectCheck: undefined };
  // An app that names its user renews its session when a request gets 401, as it would without a worker.
  const isForPage = status === 401 && write.user !== undefined && waitingPages.has(id);
  if (verdict !== 'later' || isForPage) return afterVerdict(write, answered, response, judgement, startedAt);
  return afterSetback(write, answered, response).finally(() => controller.abort());
}

function doubtSessionOf(write: Write, sentAt: number) {
  const owner = ownerOf(write);
  if (owner && owner === users.record?.current) void doubtSession(sentAt);
}

/**
 * `fetch()` rejects alike for a lost network and for a redirect that it cannot follow. If the app's own origin answers,
 * the next attempt follows no redirect, and so shows which it was.
 */
async function afterNetworkError(write: Write, failure: Failure): Promise<Failure | undefined> {
  answerQueued(write.id);
  if (!(await isAppReachable())) return failure;
  if (write.redirectCheck === 'seen') return keepAsFailed(write, failure, 'has a redirect that cannot be followed for');
  return { ...failure, redirectCheck: 'due', isUnreachable: !isOnOrigin(write.url, location.origin) };
}

/** For an answer that asks for another attempt. */
async function afterSetback(write: Write, failure: Failure, response: Response) {
  answerQueued(write.id);
  const notBefore = retryTime(response, Date.now());
  const isServerError = failure.status! >= 500;
  const serverErrors = (write.serverErrors ?? 0) + (isServerError ? 1 : 0);
  const setback = { ...failure, serverErrors, answer: await copyAnswer(response) };
  const isSpent = isServerError && serverErrors >= settings.maxAttemptsOf(write.url);
  return isSpent
    ? keepAsFailed(write, setback, `has answered 5xx ${serverErrors} times to`)
    : { ...setback, notBefore };
}

/** For an answer that ends the write, if its page is still there to hear it. */
async function afterVerdict(write: Write, failure: Failure, response: Response, judgement: Judgement, sentAt: number) {
  const { id } = write;
  const { verdict, target } = judgement;
  const isRedirect = response.type === 'opaqueredirect';
  const isForbiddenRedirect = isRedirect && write.redirect === 'error';
  const isAccepted = verdict === 'accepted' && !isForbiddenRedirect;
  const isConfirmed = isAccepted && !target;
  const isDone = isConfirmed && !isRedirect;
  const answer = isConfirmed ? undefined : copyAnswer(response);
  if (isDone || (isAccepted && waitingPages.has(id))) await afterAccepted(write);

  // The page is answered first. If the worker is stopped in between, the write is sent again with its key.
  const isTold = await handOver(id, isForbiddenRedirect ? Response.error() : response, isConfirmed);
  // A router that is sent to a sign-in page leaves the form, so the write is the only copy of what the user typed.
  if (isDone || (isTold && !(target && judgement.isSignedOut))) return remove(write);
  // The redirect may ask for the write at another URL, so the next attempt follows it.
  if (isConfirmed) return { ...failure, status: undefined, redirectCheck: 'seen' as const };
  if (isAccepted && target) {
    // After a change of user, the page that the redirect leads to would be the next user's.
    if ((await leadsToNextPage(target, write)) && !isHeld(write)) return afterAccepted(write).then(() => remove(write));
    doubtSessionOf(write, sentAt);
  }
  const kept = { ...failure, answer: await answer };
  if (verdict === 'later') return kept;
  const redirected = isRedirect ? 'has redirected' : `has led to ${target ?? response.url} from`;
  return keepAsFailed(write, kept, isRedirect || target || response.redirected ? redirected : 'has refused');
}

async function remove(write: Write) {
  const { id } = write;
  await removeSent(id);
  // A change of user may have moved the write while its answer was read.
  if (isHeld(write)) await inLine(() => editWrites((one) => (one.write.id === id ? undefined : one)));
  reportCounts();
  return undefined;
}

async function keepAsFailed({ id, method, url }: Write, failure: Partial<Failure>, verb: string) {
  const status = failure.status ? ` (${failure.status})` : '';
  console.warn(`[swoff] The server ${verb} ${method} ${url}${status}. The outbox keeps the write as failed.`);
  // If storage is full, the write stays pending. It must not block the others, whose removal makes room.
  await changeWrite(id, failure, 'failed').catch(log);
  reportCounts();
  return undefined;
}

export function abortAttempt(ids: number[]) {
  if (current && ids.includes(current.write.id)) current.controller.abort();
}

/** An attempt of the last user's would follow a redirect with the next user's cookies, and hold up that user's writes. */
export function abortHeldAttempt() {
  if (current && isHeld(current.write)) current.controller.abort();
}

/** Gives up an attempt that is overdue, since it may be waiting on a network that the device has left. */
export function abortOverdueAttempt() {
  if (current && Date.now() - current.startedAt > settings.timeoutMs + uploadMs(current.write)) {
    current.controller.abort();
  }
}
