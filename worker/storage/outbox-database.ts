import { worker } from '../base/settings';
import { within } from '../base/timing';

// The outbox has a database of its own, so that a worker which knows no outbox still opens `swoff` after a rollback.

const STORES = ['pending', 'failed', 'bodies', 'unanswered'] as const;
/** Safari has been known never to answer an open request. */
const OPEN_WITHIN_MS = 10_000;

export type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

let connection: Promise<IDBDatabase> | undefined;
let listing: Promise<boolean> | undefined;

/** Also the name of the sender's Web Lock, and of the BroadcastChannel that reports the counts. */
export const outboxName = () => `swoff outbox ${worker.registration.scope}`;

/** Unlike opening the database, this does not create it. Firefox before 126 cannot tell. */
export async function mayHaveDatabase() {
  if (connection || !indexedDB.databases) return true;
  // While this worker is in charge, no other creates the database. So one look serves every page load.
  listing ??= indexedDB.databases().then((all) => all.some(({ name }) => name === outboxName()));
  const isListed = await listing.catch((error: unknown) => {
    listing = undefined;
    throw error;
  });
  return isListed || !!connection;
}

/** Whether any write is pending, failed or held: each has a body. Unlike `transact`, this does not create the database. */
export async function hasWrites() {
  const opening = indexedDB.open(outboxName());
  let isAbsent = false;
  opening.onupgradeneeded = () => {
    isAbsent = true;
    opening.transaction!.abort();
  };
  try {
    const database = await resultOf<IDBDatabase>(opening);
    const count = database.transaction('bodies').objectStore('bodies').count();
    database.close();
    return (await resultOf<number>(count)) > 0;
  } catch {
    return !isAbsent;
  }
}

export const resultOf = <T>(request: IDBRequest) =>
  new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result as T);
    request.onerror = () => reject(request.error!);
  });

async function connect() {
  listing = undefined;
  const opening = indexedDB.open(outboxName());
  opening.onupgradeneeded = () => STORES.forEach((name) => opening.result.createObjectStore(name));
  const database = await within(OPEN_WITHIN_MS, resultOf<IDBDatabase>(opening));
  if (!database) throw Error('IndexedDB does not answer');
  // A page that deletes the database must not be blocked.
  database.onversionchange = database.onclose = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

/**
 * Resolves when the transaction is complete. `act` may await only requests of that transaction. A `durable` one is on
 * disk by then. A power cut may undo a `readwrite` one, so that mode is for changes whose loss only repeats an attempt.
 */
export async function transact<T>(mode: 'readonly' | 'readwrite' | 'durable', act: (stores: Stores) => T | Promise<T>) {
  let transaction: IDBTransaction;
  try {
    const database = await (connection ??= connect());
    transaction =
      mode === 'durable'
        ? database.transaction(STORES, 'readwrite', { durability: 'strict' })
        : database.transaction(STORES, mode);
  } catch (error) {
    connection = undefined;
    throw error;
  }
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? Error('IndexedDB aborted a transaction'));
  });
  const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])) as Stores;
  const acted = (async () => act(stores))();
  // A transaction would otherwise commit the requests that were made before the error.
  acted.catch(() => transaction.abort()).catch(() => {});
  return (await Promise.all([acted, committed]))[0];
}
