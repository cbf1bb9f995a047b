import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { mayHaveDatabase, outboxName } from '../storage/outbox-database';
import { changeWrite, nextWrite, type Write } from '../storage/outbox-queue';
import type { User } from '../storage/user-record';
import { users, whenSettled } from '../users/current';
import { abortOverdueAttempt, attempt, type Failure } from './attempt';
import { ensureSorted, isHeld, ownerOf, withOwner } from './owners';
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

/** Why a pass ended before the queue was empty. `isPaused`: only a page can end this, so no timer is set. */
type Obstacle = Pick<Failure, 'status' | 'notBefore'> & { isPaused?: boolean };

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
    if (obstacle && !obstacle.isPaused && !sender.reasons.size) await backOff(obstacle);
  } while (sender.reasons.size || (sender.obstacle && !sender.obstacle.isPaused));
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
  await Promise.all([whenLoaded(), whenSettled()]);
  await ensureSorted();
  // The lock keeps out another worker of this scope. Safari has had locks since 15.4.
  return navigator.locks ? navigator.locks.request(outboxName(), sendInOrder) : sendInOrder();
}

/**
 * Sends the pending writes, oldest first, until one has to wait. A session that is in doubt holds up only the writes of
 * its own user.
 */
async function sendInOrder(): Promise<Obstacle | undefined> {
  const paused = new Set<User>();
  let passedId = 0;
  let reasons = new Set<Reason>();
  for (;;) {
    await whenSettled();
    const { changes } = users;
    // Whatever woke the sender may have put a write back in an earlier place.
    if (sender.reasons.size) {
      passedId = 0;
      paused.clear();
    }
    reasons = new Set([...reasons, ...sender.reasons]);
    sender.reasons = new Set();
    const waiting = [...waitingPages.keys()];
    const heldBefore = [...heldPlaces.keys()];
    const isOnlyUserPaused = paused.size > 0 && !users.record;
    const isFree = (write: Write) => !isHeld(write) && !paused.has(ownerOf(write));
    const stored = isOnlyUserPaused ? undefined : await nextWrite(passedId, isFree);
    if (users.changes !== changes) continue;
    if (!stored) {
      waiting.forEach(answerQueued);
      sender.failingSince = undefined;
      return paused.size ? { isPaused: true } : undefined;
    }
    // An older write may have been stored during the read, or may still be on its way.
    if (heldBefore.some((id) => id <= stored.id)) {
      sender.afterPass.splice(0).forEach((resolve) => resolve());
      await Promise.all(placesBefore(stored.id + 1));
      continue;
    }

    const write = withOwner(stored.id === sender.lastFailure?.id ? { ...stored, ...sender.lastFailure } : stored);
    if (awaitsSession(write, reasons)) {
      paused.add(ownerOf(write));
      continue;
    }
    const mustWait = !reasons.has('retry') && msUntilAllowed(write, Date.now()) > 0;
    reasons = new Set();
    sender.failingSince ??= Date.now();
    const failure = mustWait ? undefined : await attempt(write);
    if (failure) await record(failure);
    if (failure?.status === 401) paused.add(ownerOf(write));
    else if (mustWait || failure) {
      waiting.forEach(answerQueued);
      answerQueued(write.id);
      return failure ?? write;
    } else {
      sender.failingSince = undefined;
      passedId = write.id;
    }
  }
}

/** Whether the write must wait for a page to say that the session is the right one. */
function awaitsSession(write: Write, reasons: Set<Reason>) {
  if (ownerOf(write) === null) return write.status === 401 && !reasons.has('page-load') && !reasons.has('retry');
  // A write whose page is waiting goes with the session that the page's own request would have had.
  return (!users.record?.isConfirmed || users.navigations > 0) && !waitingPages.has(write.id);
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
