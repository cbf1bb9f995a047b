import { resultOf, transact, type Stores } from './outbox-database';

// These records are the stored format: see docs/storage-format.md before changing them.
// Removing a write only deletes. Chromium refuses any transaction that stores something while storage is full.

/** A request in the outbox, without its body. */
export interface Write {
  /** Its place in the queue, and its key in each store. Ids rise in the order in which the writes arrived. */
  id: number;
  /** When the page made it, in milliseconds since the epoch. */
  at: number;
  method: string;
  url: string;
  /** The names are in lower case, and `idempotency-key` is among them. */
  headers: Record<string, string>;
  mode: RequestMode;
  credentials: RequestCredentials;
  redirect: RequestRedirect;
  referrer: string;
  referrerPolicy: ReferrerPolicy;
  /** The size of the body. */
  bytes: number;
  /** How many attempts have failed, and how many of those ran out of time. */
  attempts: number;
  timeouts: number;
  /** The last attempt's, or the one that a router's answer stands for. 401 on the oldest write pauses the queue. */
  status?: number;
  /** The time that the server gave with `Retry-After`. */
  notBefore?: number;
  /** How many answers were 5xx. */
  serverErrors?: number;
  /** The last answer that any attempt got. */
  answer?: Answer;
  /** `due`: the next attempt follows no redirect, to find out whether there is one. `seen`: there is. */
  redirectCheck?: 'due' | 'seen';
  /** The last attempt, at another origin, got a network error while the app's origin answered. */
  isUnreachable?: boolean;
  /** The server has accepted a later write to the same URL, which this one would undo. */
  isSuperseded?: boolean;
  /** The digest of its user, or null for nobody. Absent if the app had named no user. */
  user?: string | null;
  /** The page that made it, if that had not named its user yet. */
  client?: string;
}

export interface Answer {
  status: number;
  statusText: string;
  headers: [string, string][];
  body: ArrayBuffer;
}

/** Exists until the page has had an answer to the write. `signature` tells the same request from any other. */
export interface Unanswered {
  id: number;
  key: string;
  signature: string;
}

export const KEY_HEADER = 'idempotency-key';

export const allIn = <T = Write>(store: IDBObjectStore, ids?: IDBKeyRange) => resultOf<T[]>(store.getAll(ids));

export const addWrite = (write: Write, body: ArrayBuffer, signature: string) =>
  transact('durable', ({ pending, failed, bodies, unanswered }) => {
    const { id, headers } = write;
    failed.delete(id);
    pending.put(write, id);
    bodies.put(body, id);
    unanswered.put({ id, key: headers[KEY_HEADER], signature }, id);
  });

/** The oldest pending write whose id is above `id`, and that `test` picks. */
export const nextWrite = (id: number, test: (write: Write) => boolean) =>
  transact('readonly', async ({ pending }) => {
    const later = IDBKeyRange.lowerBound(id, true);
    const oldest = await resultOf<Write | undefined>(pending.get(later));
    return !oldest || test(oldest) ? oldest : (await allIn(pending, later)).find(test);
  });

/** Undefined if the write has been removed. */
export const readBody = (id: number) =>
  transact('readonly', ({ bodies }) => resultOf<ArrayBuffer | undefined>(bodies.get(id)));

/** Changes a pending write, and leaves it in the store `to`. A write that has been discarded stays so. */
export const changeWrite = (id: number, fields: Partial<Write>, to: 'pending' | 'failed') =>
  transact('readwrite', async (stores) => {
    const write = await resultOf<Write | undefined>(stores.pending.get(id));
    stores.pending.delete(id);
    if (write) stores[to].put({ ...write, ...fields }, id);
  });

/** Marks the writes that are older than `id`, and that `test` picks. */
export const markSuperseded = (id: number, test: (write: Write) => boolean) =>
  transact('readwrite', async ({ pending, failed }) => {
    for (const store of [pending, failed]) {
      for (const write of await allIn(store, IDBKeyRange.upperBound(id, true))) {
        if (!write.isSuperseded && test(write)) store.put({ ...write, isSuperseded: true }, write.id);
      }
    }
  });

export const deleting = (id: number) => (stores: Stores) => Object.values(stores).forEach((store) => store.delete(id));

export const removeSent = (id: number) => transact('readwrite', deleting(id));

/**
 * Resolves in the task that commits the change, so that the page can be answered in that task too. A worker that is
 * stopped between the two would take an equal write for a repeated one, or the reverse.
 */
export const markAnswered = (id: number) =>
  new Promise<void>((resolve, reject) => {
    transact('readwrite', async ({ unanswered }) => {
      await resultOf(unanswered.delete(id));
      // Safari has had this method since 15.
      unanswered.transaction.commit?.();
      resolve();
    }).catch(reject);
  });

/** Reads and forgets the writes whose pages were still waiting when the worker was stopped. */
export const takeUnanswered = () =>
  transact('readwrite', async ({ unanswered }) => {
    const records = await allIn<Unanswered>(unanswered);
    if (records.length) unanswered.clear();
    return records;
  });
