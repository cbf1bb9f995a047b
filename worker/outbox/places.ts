import { log } from '../base/settings';
import { readWrites, takeUnanswered, type Unanswered, type Write } from '../storage/outbox-queue';

// The order of writes, and the room for them.

const MOST_WRITES = 5000;
export const MOST_BYTES = 100 * 1024 * 1024;
/** How soon after the worker's start a request can be one that the browser is repeating. */
const REPEATED_WITHIN_MS = 2000;

const startedAt = Date.now();
let loaded: Promise<void> | undefined;
let lastId = 0;
let unanswered: Unanswered[] = [];
/** Never less than what is stored. Removals are not subtracted, so it is measured again before a write is refused. */
let used = { writes: 0, bytes: 0 };

/** The ids of the writes that have a place and are not stored. The sender does not pass one until its promise resolves. */
export const heldPlaces = new Map<number, Promise<void>>();

/** Reads what earlier workers have left. It never rejects, and its callers go on in the order in which they called. */
export const whenLoaded = () => (loaded ??= load().catch(log));

async function load() {
  await measure();
  unanswered = await takeUnanswered();
}

async function measure() {
  const { pending, failed } = await readWrites();
  const writes = [...pending, ...failed];
  used = { writes: writes.length, bytes: writes.reduce((sum, { bytes }) => sum + bytes, 0) };
  lastId = writes.reduce((last, { id }) => Math.max(last, id), lastId);
}

/** Gives a write the last place in the queue, and holds that until `release` is called. */
export async function takePlace() {
  await whenLoaded();
  // Ids follow the clock, so that none is used twice. They still rise if the clock is set back.
  const id = (lastId = Math.max(lastId + 1, Date.now() * 1000));
  let resolve: () => void;
  heldPlaces.set(id, new Promise((given) => (resolve = given)));
  return { id, release: () => void (heldPlaces.delete(id) && resolve()) };
}

export const placesBefore = (id: number) =>
  [...heldPlaces].flatMap(([other, released]) => (other < id ? released : []));

/** False if the write would take the outbox beyond its bound. */
export async function reserveRoom({ bytes }: Write) {
  const fits = () => used.writes < MOST_WRITES && used.bytes + bytes <= MOST_BYTES;
  if (!fits()) await measure();
  if (!fits()) return false;
  used = { writes: used.writes + 1, bytes: used.bytes + bytes };
  return true;
}

/**
 * If a worker is stopped before it answers, Chromium starts it again and repeats the fetch event. This finds the write
 * that the first event stored, which would otherwise be sent twice under two keys.
 */
export function findRepeated(signature: string, arrivedAt: number) {
  const index = unanswered.findIndex((record) => record.signature === signature);
  if (index >= 0 && arrivedAt - startedAt < REPEATED_WITHIN_MS) return unanswered.splice(index, 1)[0];
}
