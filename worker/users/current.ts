import { HAS_LAZY } from '../base/parts';
import { log } from '../base/settings';
import type { Label } from '../storage/cached-responses';
import { waitForWrites } from '../storage/runtime-caching';
import { changeState } from '../storage/state';
import { readUserRecord, saveUserRecord, type UserRecord } from '../storage/user-record';
import { outdatePrecached, removePersonal } from './personal';

interface Users {
  /** Undefined in an app that names no user. Read it after `whenSettled`. Only this worker changes the stored one. */
  record?: UserRecord;
  /** Rises when a change of user begins, and when its purge ends. What was read under another count is in doubt. */
  changes: number;
  /** How many navigations are waiting for an answer. The server may be starting another session in each. */
  navigations: number;
  /** When a page last vouched for the session. */
  confirmedAt: number;
}

/** All that the worker keeps in memory about who is signed in. */
export const users: Users = { changes: 0, navigations: 0, confirmedAt: 0 };

/** The end of the line of namings. It never rejects. */
let lastTask: Promise<unknown> | undefined;

async function load() {
  users.record = await readUserRecord();
  await finishPurge();
}

/** Runs `task` after the namings that have arrived, and before any that arrives later. */
export const afterNamings = <T>(task: () => T | Promise<T>) => (lastTask ??= load().catch(log)).then(task);

/** Like `afterNamings`, but what comes later also waits for the end of `task`. */
export function inLine<T>(task: () => Promise<T>) {
  const done = afterNamings(task);
  lastTask = done.catch(log);
  return done;
}

/** Resolves when the record has been read, and no naming is under way. It never rejects. */
export async function whenSettled() {
  let awaited;
  do await (awaited = lastTask ??= load().catch(log));
  while (awaited !== lastTask);
}

/** Like `whenSettled`, but it does not read the record, which the active worker may still change. */
export const whenNamingsEnd = () => lastTask && whenSettled();

export const saveUsers = () => saveUserRecord(users.record);

/** Removes the last user's responses from every release, if the record says that this is still to do. */
export async function finishPurge() {
  const { record } = users;
  if (!record?.purge) return;
  const { isFirst, claimant } = record.purge;
  function isOthers({ user, client }: Label) {
    if (client && client === claimant) return false;
    // What was stored before the app named anybody belongs to its first user.
    return !isFirst || (user !== undefined && (user !== record!.current || !!client));
  }
  if (HAS_LAZY) await waitForWrites();
  await changeState(async ({ releases }) => {
    for (const release of releases) {
      await removePersonal(release, isOthers);
      // The install may have fetched these while nobody was signed in.
      if (HAS_LAZY && isFirst && record.turn > 0) await outdatePrecached(release);
    }
  });
  delete record.purge;
  users.changes += 1;
  await saveUsers().catch(log);
}

/** A page vouches that the browser's session is the current user's. */
export function confirmSession() {
  users.confirmedAt = Date.now();
  return setConfirmed(true);
}

/** A request that was sent at the time `at` has found the session ended. A page may have renewed it since. */
export const doubtSession = (at: number) => (at >= users.confirmedAt ? setConfirmed(false) : undefined);

const setConfirmed = (isConfirmed: boolean) =>
  afterNamings(() => {
    if (!users.record || users.record.isConfirmed === isConfirmed) return;
    users.record.isConfirmed = isConfirmed;
    return saveUsers().catch(log);
  });
