import type { PageRecord, User, UserRecord } from '../storage/user-record';

// What it means when a page names a user. Nothing here reads or changes storage.

export interface Naming {
  user: User;
  /** `data-user` on the script's tag, the option of `registerSwoff`, or `setUser`. */
  by: 'markup' | 'option' | 'call';
  /** When the page named the user. The message may be much later, if it had to wait for this worker. */
  at: number;
}

/**
 * - `change`: the user is another one from now on.
 * - `confirm`: the session is still the current user's.
 * - `mark`: the page repeats what was once true. That only says whose requests the page makes.
 */
export type Effect = 'change' | 'confirm' | 'mark';

export const isAtLoad = ({ by }: Naming, page?: PageRecord) => by !== 'call' && !page?.firstNaming;

export function effectOf(naming: Naming, page: PageRecord | undefined, record?: UserRecord): Effect {
  const { user, by, at } = naming;
  if (!record) return 'change';
  const isLoading = isAtLoad(naming, page);
  if (page?.source === 'personal-cache' && page.user === user) return 'mark';
  if (page?.source === 'cache' && isLoading && by === 'markup') return 'mark';
  if (user === record.current) return 'confirm';

  const isOvertaken = at < record.namedAt;
  const wasLoadedBeforeChange = isLoading && page?.user === user;
  const mayBeFromHttpCache = isLoading && page?.source === 'history' && user !== null;
  return isOvertaken || wasLoadedBeforeChange || mayBeFromHttpCache ? 'mark' : 'change';
}

/** Changes the record as the naming demands. `openIds` are the open pages, which a change leaves with the last user. */
export function applyNaming(record: UserRecord | undefined, naming: Naming, id: string, openIds: string[]) {
  const { user, at } = naming;
  const page = record?.pages[id];
  const effect = effectOf(naming, page, record);
  const isLoading = isAtLoad(naming, page);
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
  if (effect !== 'mark') Object.assign(next, { isConfirmed: true, namedAt: at });
  next.pages[id] = {
    user,
    firstNaming: page?.firstNaming ?? { user, isAtLoad: isLoading },
    source: page?.user === user ? page.source : undefined,
  };
  return { record: next, effect, isAtLoad: isLoading };
}
