import { log } from '../base/settings';
import { readWrites } from '../storage/outbox-contents';
import { takeUnanswered, type Unanswered, type Write } from '../storage/outbox-queue';
import type { User } from '../storage/user-record';
import { ownerOf } from './owners';

// The order of writes, and the room for them.

const MOST_WRITES = 5000;
export const MOST_BYTES = 100 * 1024 * 1024;
/** How soon after the worker's start a request can be one that the browser is repeating. */
const REPEATED_WITHIN_MS = 2000;

const startedAt = Date.now();
let loaded: Promise<void> | undefined;
let lastId = 0;
let unanswered: Unanswered[] = [];
/** The room that one user's writes take. Removals are not subtracted, so it is measured again before a write is refused. */
let used: { owner: User; writes: number; bytes: number } | undefined;

/** The ids of the writes that have a place and are not stored. The sender does not pass one until its promise resolves. */
export const heldPlaces = new Map<number, Promise<void>>();

/** Reads what earlier workers have left. It never rejects, and its callers go on in the order in which they called. */
export const whenLoaded = () => (loaded ??= load().catch(log));

async function load() {
  lastId = (await readWrites()).reduce((last, { write }) => Math.max(last, write.id), lastId);
  unanswered = await takeUnanswered();
}

async function measure(owner: User) {
  const own = (await readWrites()).filter(({ write }) => ownerOf(write) === owner);
  return { owner, writes: own.length, bytes: own.reduce((sum, { write }) => sum + write.bytes, 0) };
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

/** False if the write would take its user's outbox beyond the bound. What is held for others does not count. */
export async function reserveRoom(write: Write) {
  const owner = ownerOf(write);
  const fits = () => used?.owner === owner && used.writes < MOST_WRITES && used.bytes + write.bytes <= MOST_BYTES;
  if (!fits()) used = await measure(owner);
  if (!fits()) return false;
  used = { owner, writes: used!.writes + 1, bytes: used!.bytes + write.bytes };
  return true;
}

/**
 * If a worker is stopped before it answers, Chromium starts it again and repeats the fetch event. This finds the write
 * that the first event stored, which would otherwise be sent twice under two keys. It misses a repeat that comes
 * late, or whose worker was stopped just as it answered. Only a key of the app's own covers those.
 */
export function findRepeated(signature: string, arrivedAt: number) {
  const index = unanswered.findIndex((record) => record.signature === signature);
  if (index >= 0 && arrivedAt - startedAt < REPEATED_WITHIN_MS) return unanswered.splice(index, 1)[0];
}
