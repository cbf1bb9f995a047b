import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { mayHaveDatabase, outboxName } from '../storage/outbox-database';
import { changeWrite, nextWrite } from '../storage/outbox-queue';
import { abortOverdueAttempt, attempt, type Failure } from './attempt';
import { heldPlaces, placesBefore, whenLoaded } from './places';
import { reportCounts } from './report';
import { backOffMs, msUntilAllowed } from './schedule';
import { answerQueued, waitingPages } from './waiting-pages';

/** Service workers get no `online` event, so the sender watches `navigator.onLine`. */
const WATCH_ONLINE_MS = 250;

/**
 * Why the sender is woken.
 *
 * - `timer`: it starts if it is not running.
 * - `write`, `online`: it also ends its back-off.
 * - `page-load`: it also tries a write that got 401 once more, since the user may have signed in.
 * - `retry`: it also disregards `Retry-After`.
 */
export type Reason = 'timer' | 'write' | 'online' | 'page-load' | 'retry';

/** Why a pass ended before the queue was empty. */
type Obstacle = Pick<Failure, 'status' | 'notBefore'>;

interface Sender {
  /** Pending from a wake until the queue is empty or paused. */
  running?: Promise<void>;
  /** The reasons given since the last attempt began. */
  reasons: Set<Reason>;
  endBackOff?: (value?: unknown) => void;
  /** What ended the last pass. Undefined if that emptied the queue. */
  obstacle?: Obstacle;
  /** Kept here too, since storage may be too full to record it. */
  lastFailure?: Failure;
  /** When the attempts began to fail. */
  failingSince?: number;
  /** Called at the end of the next pass. */
  afterPass: (() => void)[];
}

export const sender: Sender = { reasons: new Set(), afterPass: [] };

export function wake(reason: Reason) {
  if (reason === 'online' || reason === 'retry') abortOverdueAttempt();
  if (reason !== 'timer') {
    sender.reasons.add(reason);
    sender.endBackOff?.();
  }
  sender.running ??= run();
}

/** Wakes the sender, and resolves when it has sent what it can for now. */
export function sendNow(reason: Reason) {
  const passed = new Promise<void>((resolve) => sender.afterPass.push(resolve));
  wake(reason);
  return passed;
}

async function run() {
  do {
    const obstacle = (sender.obstacle = await pass().catch(onStorageError));
    sender.afterPass.splice(0).forEach((resolve) => resolve());
    if (obstacle && obstacle.status !== 401 && !sender.reasons.size) await backOff(obstacle);
  } while (sender.reasons.size || (sender.obstacle && sender.obstacle.status !== 401));
  sender.running = undefined;
}

/** Storage that fails is tried again only if it is known to hold a write. */
function onStorageError(error: unknown): Obstacle | undefined {
  log(error);
  sender.reasons.clear();
  const ids = [...waitingPages.keys()];
  ids.forEach(answerQueued);
  return ids.length || sender.failingSince ? {} : undefined;
}

async function pass() {
  // A release that lists no outbox still sends what an earlier one has queued.
  if (!settings.hasOutbox && !(await mayHaveDatabase())) return void sender.reasons.clear();
  await whenLoaded();
  // The lock keeps out another worker of this scope. Safari has had locks since 15.4.
  return navigator.locks ? navigator.locks.request(outboxName(), sendInOrder) : sendInOrder();
}

/** Sends the pending writes, oldest first, until one has to wait. */
async function sendInOrder(): Promise<Obstacle | undefined> {
  let passedId = 0;
  for (;;) {
    const { reasons } = sender;
    sender.reasons = new Set();
    // Whatever woke the sender may have put a write back in an earlier place.
    if (reasons.size) passedId = 0;
    const waiting = [...waitingPages.keys()];
    const heldBefore = [...heldPlaces.keys()];
    const stored = await nextWrite(passedId);
    if (!stored) {
      waiting.forEach(answerQueued);
      sender.failingSince = undefined;
      return;
    }
    // An older write may have been stored during the read, or may still be on its way.
    if (heldBefore.some((id) => id <= stored.id)) {
      reasons.forEach((reason) => sender.reasons.add(reason));
      sender.afterPass.splice(0).forEach((resolve) => resolve());
      await Promise.all(placesBefore(stored.id + 1));
      continue;
    }

    const write = stored.id === sender.lastFailure?.id ? { ...stored, ...sender.lastFailure } : stored;
    const isPaused = write.status === 401 && !reasons.has('page-load');
    const mustWait = !reasons.has('retry') && (isPaused || msUntilAllowed(write, Date.now()) > 0);
    sender.failingSince ??= Date.now();
    const failure = mustWait ? undefined : await attempt(write);
    if (mustWait || failure) {
      if (failure) await record(failure);
      waiting.forEach(answerQueued);
      answerQueued(write.id);
      return failure ?? write;
    }
    sender.failingSince = undefined;
    passedId = write.id;
  }
}

async function record(failure: Failure) {
  sender.lastFailure = failure;
  await changeWrite(failure.id, failure, 'pending').catch(log);
  reportCounts();
}

/** Waits until the next attempt is due, or until a wake ends the wait. */
async function backOff(obstacle: Obstacle) {
  const now = Date.now();
  const waitMs = msUntilAllowed(obstacle, now) || backOffMs(now - (sender.failingSince ?? now), !!obstacle.status);
  let wasOnline = navigator.onLine;
  const watch = setInterval(() => {
    if (navigator.onLine && !wasOnline) wake('online');
    wasOnline = navigator.onLine;
  }, WATCH_ONLINE_MS);
  await within(waitMs, new Promise((resolve) => (sender.endBackOff = resolve)));
  clearInterval(watch);
}
