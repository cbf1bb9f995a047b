import { log } from '../base/settings';
import { within } from '../base/timing';
import { lifecycle } from './phase';

const KEEP_ALIVE_MS = 120_000;
/** What an open event still gets once the next worker has asked to take over. */
const YIELD_MS = 200;

/** For each event that is being kept alive, the function that ends it. */
const openEvents = new Set<() => void>();

/** Keeps the worker alive for `work`, within a limit, since the next worker cannot activate while an event is open. */
export function keepAlive(event: ExtendableEvent, work: Promise<unknown>, limitMs = KEEP_ALIVE_MS) {
  event.waitUntil(
    new Promise<void>((end) => {
      openEvents.add(end);
      void within(lifecycle.phase === 'yielding' ? YIELD_MS : limitMs, work)
        .catch(log)
        .then(() => {
          openEvents.delete(end);
          end();
        });
    }),
  );
}

let announceYield: (value?: unknown) => void;
const yielded = new Promise((resolve) => (announceYield = resolve));

/** Waits for `ms`, or until the next worker asks to take over. */
export const pause = (ms: number) => within(ms, yielded);

export function endOpenEvents() {
  announceYield();
  openEvents.forEach((end) => setTimeout(end, YIELD_MS));
}
