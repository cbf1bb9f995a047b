import { resultOf, transact, type Stores } from './outbox-database';

// These records are the stored format: see docs/storage-format.md before changing them.
// Removing a write only deletes. Chromium refuses any transaction that stores something while storage is full.

/** A request in the outbox, without its body. */
export interface Write {
  /** Its place in the queue. */
  id: number;
  /** When the page made it, in milliseconds since the epoch. */
  at: number;
  method: string;
  url: string;
  /** With the `Idempotency-Key`. */
  headers: Record<string, string>;
  mode: RequestMode;
  credentials: RequestCredentials;
  redirect: RequestRedirect;
  referrer: string;
  referrerPolicy: ReferrerPolicy;
  bytes: number;
  /** How many attempts have failed, and how many of those ran out of time. */
  attempts: number;
  timeouts: number;
  /** The status of the last attempt, if it got an answer. */
  status?: number;
  /** The time that the server gave with `Retry-After`. */
  notBefore?: number;
}

/** Exists until the page has had an answer to the write. `signature` tells the same request from any other. */
export interface Unanswered {
  id: number;
  key: string;
  signature: string;
}

export const KEY_HEADER = 'idempotency-key';

const allIn = <T = Write>(store: IDBObjectStore) => resultOf<T[]>(store.getAll());

export const addWrite = (write: Write, body: ArrayBuffer, signature: string) =>
  transact('durable', ({ pending, failed, bodies, unanswered }) => {
    const { id, headers } = write;
    failed.delete(id);
    pending.put(write, id);
    bodies.put(body, id);
    unanswered.put({ id, key: headers[KEY_HEADER], signature }, id);
  });

/** The oldest pending write whose id is above `id`. */
export const nextWrite = (id: number) =>
  transact('readonly', ({ pending }) => resultOf<Write | undefined>(pending.get(IDBKeyRange.lowerBound(id, true))));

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

const deleting = (ids: number | IDBKeyRange) => (stores: Stores) =>
  Object.values(stores).forEach((store) => store.delete(ids));

export const removeSent = (id: number) => transact('readwrite', deleting(id));

/** With no `id`, it removes every write. */
export const removeDiscarded = (id?: number) => transact('durable', deleting(id ?? IDBKeyRange.lowerBound(0)));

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

const allWrites = async ({ pending, failed }: Stores) => ({
  pending: await allIn(pending),
  failed: await allIn(failed),
});

export const readWrites = () => transact('readonly', allWrites);

export const countWrites = () =>
  transact('readonly', async ({ pending, failed }) => ({
    pending: await resultOf<number>(pending.count()),
    failed: await resultOf<number>(failed.count()),
    isPaused: (await resultOf<Write | undefined>(pending.get(IDBKeyRange.lowerBound(0))))?.status === 401,
  }));

/** Makes every failed write pending again, in its old place. `change` gives the writes that are to be stored anew. */
export const requeueWrites = (change: (writes: Write[]) => Write[]) =>
  transact('readwrite', async (stores) => {
    const { pending, failed } = await allWrites(stores);
    for (const write of [...failed, ...change([...pending, ...failed])]) stores.pending.put(write, write.id);
    stores.failed.clear();
  });
