import { HAS_OUTBOX } from '../base/parts';
import { log, worker } from '../base/settings';
import { within } from '../base/timing';
import { keepAlive } from '../lifecycle/keep-alive';
import { sender, sendNow, wake, type Reason } from './sender';

// A browser stops a worker that has no open event, and the sender's timers with it.

/** Chromium ends a worker whose event has been open for 5 minutes. */
const LONGEST_EVENT_MS = 280_000;
/** One event in this time is held open, however many arrive. */
const HOLD_INTERVAL_MS = 5000;
const WATCH_SUCCESSOR_MS = 250;
const SYNC_TAG = 'swoff-outbox';

let hasLooked = false;
let held: { running: Promise<void>; at: number } | undefined;
let isSyncRequested = false;

/** Waits for `work`, but not once a newer worker waits. That one cannot activate while an event is open. */
async function untilSuccessor(work: Promise<void>) {
  const endAt = Date.now() + LONGEST_EVENT_MS;
  const done = work.then(() => true);
  while (!(await within(WATCH_SUCCESSOR_MS, done))) {
    if (worker.registration.waiting || Date.now() > endAt) return;
  }
}

async function whileSending() {
  const { running } = sender;
  if (!running || (held?.running === running && Date.now() - held.at < HOLD_INTERVAL_MS)) return;
  held = { running, at: Date.now() };
  await untilSuccessor(running);
  held = undefined;
}

/** Holds the event open until `work` is done, and then while the sender runs. */
export function stayAwake(event: ExtendableEvent, work: Promise<unknown> = Promise.resolve()) {
  keepAlive(event, HAS_OUTBOX ? work.catch(log).then(whileSending) : work, LONGEST_EVENT_MS);
}

export function wakeFor(event: ExtendableEvent, reason: Reason) {
  hasLooked = true;
  wake(reason);
  stayAwake(event);
}

/** For any request of a page. The first one after the worker's start looks for a queue, and later ones extend a drain. */
export function onActivity(event: ExtendableEvent) {
  if (!hasLooked || sender.running) wakeFor(event, 'timer');
}

/** Where the browser has Background Sync, this may drain the queue when no page is open. */
export function requestSync() {
  if (isSyncRequested) return;
  isSyncRequested = true;
  void sender.running?.then(() => (isSyncRequested = false));
  const { sync } = worker.registration as { sync?: { register(tag: string): Promise<void> } };
  sync?.register(SYNC_TAG).catch(log);
}

export function onSync(event: ExtendableEvent & { tag?: string }) {
  if (event.tag !== SYNC_TAG) return;
  // The browser fires the event again later if it fails.
  const outcome = untilSuccessor(sendNow('write')).then(() => {
    if (sender.obstacle) throw Error('The outbox still holds writes.');
  });
  event.waitUntil(outcome);
}
