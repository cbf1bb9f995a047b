import { sha256Hex } from '../base/digest';
import { HAS_OUTBOX } from '../base/parts';
import { log, worker } from '../base/settings';
import { abortHeldAttempt } from '../outbox/attempt';
import { sortWrites } from '../outbox/owners';
import { reportNow } from '../outbox/report';
import { wake } from '../outbox/sender';
import { saveUserRecord } from '../storage/user-record';
import { finishPurge, inLine, saveUsers, users } from '../users/current';
import { applyNaming, type Naming } from '../users/naming';
import { announceNaming, userOfPage, writingPages } from '../users/pages';

export interface NamingMessage {
  /** The id itself, which is never stored. */
  user: string | null;
  by: Naming['by'];
  /** How long ago the page named the user. */
  ageMs: number;
}

/** Acts on a page's naming of its user. Until that is done, no personal response is answered and no write is sent. */
export function nameUser(clientId: string, { user: id, by, ageMs }: NamingMessage) {
  const now = Date.now();
  const naming = { by, at: now - ageMs, now, pageId: clientId, followsWrite: writingPages.delete(clientId) };
  return inLine(async () => {
    const user = id === null ? null : await sha256Hex(id);
    const mayChange = users.record && users.record.current !== user;
    const openIds = mayChange ? (await worker.clients.matchAll({ includeUncontrolled: true })).map(({ id }) => id) : [];
    const assumed = userOfPage(clientId);
    const { record, effect, isAtLoad } = applyNaming(users.record, { ...naming, user }, openIds);
    users.record = record;
    if (effect === 'change') users.changes += 1;
    if (effect !== 'mark') users.confirmedAt = Date.now();
    announceNaming(clientId);
    if (HAS_OUTBOX) abortHeldAttempt();

    try {
      // A worker that starts with no record holds every user's writes. One that starts with the old record sends them.
      await saveUsers().catch((error) => (effect === 'change' ? saveUserRecord().catch(log) : log(error)));
      await finishPurge();
    } finally {
      if (effect === 'change' || (isAtLoad && assumed !== user)) await sortWrites();
      if (HAS_OUTBOX) wake(effect === 'mark' ? 'write' : 'page-load');
      void reportNow();
    }
    log('user', effect);
    // A page may sign out before its server has, so the session that goes with null is known only at a page's load.
    return { user, isSessionKnown: effect !== 'mark' && (user !== null || isAtLoad) };
  });
}
