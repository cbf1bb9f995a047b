import type { PageRecord, User, UserRecord } from '../storage/user-record';

// What it means when a page names a user. Nothing here reads or changes storage.

export interface Naming {
  user: User;
  /** `data-user` on the script's tag, the option of `registerSwoff`, or `setUser`. */
  by: 'markup' | 'option' | 'call';
  /** When the page named the user. The message may be much later, if it had to wait for this worker. */
  at: number;
  /** When the message arrived. */
  now: number;
  /** The client id of the page. */
  pageId: string;
  /** Since its last naming, the page has sent a write past the outbox. That may have been a sign-in. */
  followsWrite?: boolean;
}

/**
 * - `change`: the user is another one from now on.
 * - `confirm`: the session is still the current user's.
 * - `mark`: the page repeats what was once true. That only says whose requests the page makes.
 */
export type Effect = 'change' | 'confirm' | 'mark';

const isAtLoad = ({ by }: Naming, page?: PageRecord) => by !== 'call' && !page?.firstNaming;

/** Whether the naming only repeats what a cache has kept. */
function isFromCache(naming: Naming, page?: PageRecord) {
  const { user, by, followsWrite } = naming;
  const isInMarkup = by === 'markup' && isAtLoad(naming, page);
  if (page?.source !== 'personal-cache') return page?.source === 'cache' && isInMarkup;
  const isNewSignIn = !!page.firstNaming && followsWrite;
  return (page.user === user && !isNewSignIn) || (isInMarkup && user === null);
}

export function effectOf(naming: Naming, page: PageRecord | undefined, record?: UserRecord): Effect {
  const { user, at, now, pageId } = naming;
  if (!record) return 'change';
  if (isFromCache(naming, page)) return 'mark';
  if (user === record.current) return 'confirm';

  // A page's own messages arrive in order. A time in the future means that the clock has been set back.
  const isOvertaken = record.namedBy !== pageId && at < record.namedAt && record.namedAt <= now;
  const wasLoadedBeforeChange = page?.user === user;
  const mayBeFromHttpCache = page?.source === 'history';
  return isOvertaken || (isAtLoad(naming, page) && (wasLoadedBeforeChange || mayBeFromHttpCache)) ? 'mark' : 'change';
}

/** A call of `setUser` may follow a sign-in or a sign-out. The page's earlier requests then had another session. */
function coverOf(naming: Naming, page?: PageRecord) {
  const { user, followsWrite } = naming;
  if (isAtLoad(naming, page)) return 'all';
  return user === page?.user || (user !== null && !followsWrite) ? 'document' : 'none';
}

/** Changes the record as the naming demands. `openIds` are the open pages, which a change leaves with the last user. */
export function applyNaming(record: UserRecord | undefined, naming: Naming, openIds: string[]) {
  const { user, at, pageId: id } = naming;
  const page = record?.pages[id];
  const effect = effectOf(naming, page, record);
  const isLoading = isAtLoad(naming, page);
  const firstNaming = page?.firstNaming ?? { user, covers: coverOf(naming, page) };
  const source = page?.user === user && effect === 'mark' ? page.source : undefined;
  const next = record ?? { current: user, turn: 0, isConfirmed: true, namedAt: at, pages: {} };

  if (effect === 'change') {
    const isFirst = !next.last && (next.purge?.isFirst ?? true);
    next.purge = { isFirst, claimant: isLoading ? id : undefined };
    next.heir ??= next.last ?? user ?? undefined;
    next.last = user ?? next.last;
  }
  if (effect === 'change' && record) {
    // The pages that were opened after this one, such as its frames, have the session that it was loaded with.
    const recorded = Object.keys(record.pages);
    const younger = isLoading && page ? recorded.slice(recorded.indexOf(id)).map((one) => record.pages[one]!) : [];
    for (const other of younger) if (!other.firstNaming && other.source !== 'personal-cache') other.user = user;
    for (const open of openIds) record.pages[open] ??= { user: record.current };
    record.current = user;
    record.turn += 1;
  }
  if (effect !== 'mark') Object.assign(next, { isConfirmed: true, namedAt: at, namedBy: id });
  next.pages[id] = { user, firstNaming, source };
  return { record: next, effect, isAtLoad: isLoading };
}
