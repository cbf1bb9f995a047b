import { settings, worker } from '../base/settings';
import { within } from '../base/timing';
import type { SlimRuntime } from '../config/runtimes';
import { removeCache } from './cached-responses';

// These two records are the stored format: see docs/storage-format.md before changing them.
export interface Release {
  /** A random name for one install. */
  tag: string;
  /** The `shortHash` of its cache name and entries, by which a restarted worker finds its own release. */
  fingerprint: number;
  status: 'installing' | 'installed' | 'active' | 'retired';
  /** Its `CACHE_NAME`. */
  name: string;
  /** The cache that holds its files now: `name`, or a temporary one while another release has that name. */
  cache: string;
  /** While it moves into `name`: the cache that takes the files that were there. */
  displaced?: string;
  /** The slim runtime that serves it. `imported`: that has handed over to the full one. Without this field, it may queue writes. */
  runtime?: SlimRuntime | 'imported';
  /** How often its install has been resumed. */
  resumed?: number;
  /** The users' `turn` when its install began. If that differs at activation, its personal responses are removed. */
  turn?: number;
  /** Its precached URLs that a change of user has removed. Their absence is no eviction. */
  personalUrls?: string[];
  /** Once retired: the clients that still use it, the URLs that it holds, and those of them that take any query. */
  pages?: string[];
  urls?: string[];
  anyQueryUrls?: string[];
  /** Once retired: it holds documents of `pages` that have not been fetched again. It stays, since they need its code. */
  hasDocuments?: boolean;
}

export interface State {
  format: 1;
  /** Oldest first. Apart from `legacyCaches`, only a cache that is named here is ever deleted. */
  releases: Release[];
  /** The clients whose page or code came from the cache. */
  pinned: string[];
}

const STORE = 'scopes';
/** Safari has been known never to answer an open request. */
const ANSWER_WITHIN_MS = 10_000;

/** The transactions that are asked for while the database opens share its connection. */
let opening: Promise<IDBDatabase> | undefined;

/** The connection closes at once, so that a page which deletes the database is never blocked. */
function connect() {
  if (opening) return opening;
  const request = indexedDB.open('swoff');
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  const opened = new Promise<IDBDatabase>((resolve, reject) => {
    request.onerror = () => reject(request.error!);
    request.onsuccess = () => {
      resolve(request.result);
      setTimeout(() => request.result.close());
    };
  });
  const forget = () => void (opening = undefined);
  void within(ANSWER_WITHIN_MS, opened).then(forget, forget);
  return (opening = opened);
}

export async function transact(mode: IDBTransactionMode, act: (store: IDBObjectStore, scope: string) => IDBRequest) {
  const done = connect().then(
    (database) =>
      new Promise<{ result: unknown }>((resolve, reject) => {
        const transaction = database.transaction(STORE, mode);
        const request = act(transaction.objectStore(STORE), worker.registration.scope);
        transaction.oncomplete = () => resolve(request);
        transaction.onabort = () => reject(transaction.error!);
      }),
  );
  const request = await within(ANSWER_WITHIN_MS, done);
  if (!request) throw Error('IndexedDB does not answer');
  return request.result;
}

export const readState = async () =>
  ((await transact('readonly', (store, scope) => store.get(scope))) ?? {
    format: 1,
    releases: [],
    pinned: [],
  }) as State;

export const saveState = (state: State) =>
  transact('readwrite', (store, scope) => (state.releases.length ? store.put(state, scope) : store.delete(scope)));

/** Reads, changes and saves the state under a lock, since an active and an installing worker run side by side. */
export async function changeState<T>(change: (state: State) => T | Promise<T>): Promise<T> {
  const run = async () => {
    const state = await readState();
    const before = JSON.stringify(state);
    const result = await change(state);
    if (JSON.stringify(state) !== before) await saveState(state);
    return result;
  };
  return navigator.locks ? navigator.locks.request(`swoff ${worker.registration.scope}`, run) : run();
}

export const activeRelease = (state: State) => state.releases.find(({ status }) => status === 'active');

export const temporaryCacheName = ({ name, tag }: Release) => `${name} (swoff ${tag})`;

export function addRelease(state: State, status: Release['status']) {
  const tag = Math.random().toString(36).slice(2);
  const { cacheName, fingerprint } = settings;
  const release: Release = { tag, fingerprint, status, name: cacheName, cache: cacheName };
  state.releases.push(release);
  return release;
}

/** Deletes each cache before its record. If the worker is stopped in between, the record lets it try again. */
export async function removeReleases(state: State, test: (release: Release) => unknown) {
  for (const release of state.releases.filter(test)) {
    await removeCache(release.cache);
    state.releases = state.releases.filter((other) => other !== release);
  }
}
