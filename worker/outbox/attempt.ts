import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { changeWrite, readBody, removeSent, type Write } from '../storage/outbox-queue';
import { reportCounts } from './report';
import { attemptLimitMs, retryTime, uploadMs } from './schedule';
import { judge, send } from './send';
import { handOver, waitingPages } from './waiting-pages';

/** How long the server may still be handling an attempt whose connection broke, and one that ran out of time. */
const IN_PROGRESS_MS = { broken: 10_000, timedOut: 60_000 };

/** What a failed attempt changes in its write. */
export type Failure = Pick<Write, 'id' | 'attempts' | 'timeouts' | 'status' | 'notBefore'>;

let current: { write: Write; controller: AbortController; startedAt: number } | undefined;
/** The last write that may have reached the server without its answer coming back. */
let inDoubt: { id: number; until: number } | undefined;

/** Sends a write once. Resolves to the failure if it has to be sent again, and to undefined if the next may follow. */
export async function attempt(write: Write): Promise<Failure | undefined> {
  const { id } = write;
  const { controller } = (current = { write, controller: new AbortController(), startedAt: Date.now() });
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
    return { response, verdict: await judge(write, response, Date.now() < doubtUntil, signal) };
  }
  const result = await within(attemptLimitMs(write, settings.silenceMs), exchange()).catch(
    (error: unknown) => (log(error), 'broken' as const),
  );
  current = undefined;

  const failure: Failure = {
    id,
    attempts: write.attempts + 1,
    timeouts: write.timeouts,
    status: undefined,
    notBefore: 0,
  };
  if (!result || result === 'broken') {
    controller.abort();
    if (wasOnline) doubt(result ?? 'timedOut');
    return { ...failure, timeouts: write.timeouts + (result ? 0 : 1) };
  }

  const { response, verdict } = result;
  const { status } = response;
  log(write.method, write.url, status, verdict);
  if (verdict === 'later') {
    controller.abort();
    // A proxy that has given up on the server sends these.
    if (status === 502 || status === 504) doubt(status === 502 ? 'broken' : 'timedOut');
    return { ...failure, status, notBefore: retryTime(response, Date.now()) };
  }
  // The page is answered first. If the worker is stopped in between, the write is sent again with its key.
  const isTold = await handOver(id, response, verdict === 'accepted');
  // Only the page could have followed this redirect, which may ask for the write at another URL.
  if (!isTold && response.type === 'opaqueredirect') return failure;
  if (isTold || verdict === 'accepted') await removeSent(id);
  else await keepAsFailed(write, { ...failure, status }, response);
  reportCounts();
}

async function keepAsFailed({ id, method, url }: Write, failure: Failure, response: Response) {
  const what = response.redirected ? `redirected ${method} ${url} to ${response.url}` : `refused ${method} ${url}`;
  console.warn(`[swoff] The server ${what} (${failure.status}). The outbox keeps the write as failed.`);
  // If storage is full, the write stays pending. It must not block the others, whose removal makes room.
  await changeWrite(id, failure, 'failed').catch(log);
}

/** With no `id`, it aborts the attempt at any write. */
export function abortAttempt(id?: number) {
  if (id === undefined || id === current?.write.id) current?.controller.abort();
}

/** Gives up an attempt that is overdue, since it may be waiting on a network that the device has left. */
export function abortOverdueAttempt() {
  if (current && Date.now() - current.startedAt > settings.timeoutMs + uploadMs(current.write)) abortAttempt();
}
