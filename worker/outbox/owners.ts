import { HAS_OUTBOX } from '../base/parts';
import { log } from '../base/settings';
import { isOnOrigin } from '../config/url-forms';
import { editWrites } from '../storage/outbox-contents';
import { mayHaveDatabase } from '../storage/outbox-database';
import type { Write } from '../storage/outbox-queue';
import type { User } from '../storage/user-record';
import { saveUsers, users } from '../users/current';
import { laterNaming } from '../users/pages';

// Whose a write is. Call `whenSettled` before any of these.

/** Lets a server refuse a write that arrives with another user's cookie. */
export const USER_HEADER = 'swoff-user';

/** Whether the queue is known to have no held write in it, and to lack none of the current user's. */
export let isSorted = false;

/** The digest of the write's user. Null if the write is nobody's, as in an app that names no user. */
export function ownerOf({ user, client }: Write): User {
  const naming = client && laterNaming({ clientId: client, isProvisional: true });
  if (naming) return naming.user;
  // Such a write was stored before the app named a user, or by a worker that knows no users.
  return user === undefined ? (users.record?.heir ?? users.record?.last ?? null) : user;
}

export function isHeld(write: Write) {
  const owner = ownerOf(write);
  return owner !== null && owner !== users.record?.current;
}

/** Whether a page of `user` may see the write. What is nobody's is in the current user's queue. */
export function isVisible(write: Write, user: User | undefined) {
  const owner = ownerOf(write);
  return owner === user || (owner === null && user === users.record?.current);
}

export function withUser(write: Write, user: User): Write {
  const headers = { ...write.headers };
  delete headers[USER_HEADER];
  // Another origin would have to allow the header by CORS.
  if (user && isOnOrigin(write.url, location.origin)) headers[USER_HEADER] = user;
  return { ...write, user, headers };
}

/** The write, marked with what has become known about its user. */
export function withOwner(write: Write) {
  const owner = ownerOf(write);
  return owner === (write.user ?? null) ? write : withUser(write, owner);
}

/**
 * Puts the writes of other users out of the queue, and the current user's back in their places. It never rejects. If
 * storage is too full for this, the sender passes over what is held.
 */
export async function sortWrites() {
  const { record } = users;
  isSorted = false;
  try {
    if (record && (await mayHaveDatabase())) {
      // A slim runtime leaves the queue, and the note of its heir, to the next full one.
      if (!HAS_OUTBOX) return;
      await editWrites((stored) => {
        const write = withOwner(stored.write);
        const isInPlace = write === stored.write && isHeld(write) === !!stored.isHeld;
        return isInPlace ? stored : { ...stored, write, isHeld: isHeld(write) };
      });
    }
    isSorted = true;
    if (record?.heir) {
      delete record.heir;
      await saveUsers();
    }
  } catch (error) {
    log(error);
  }
}

/** The last worker may have been stopped in a change of user. */
export const ensureSorted = () => (isSorted ? undefined : sortWrites());
