import { transact } from './state';

// These records are the stored format: see docs/storage-format.md before changing them.

/** The SHA-256 digest of a user's id, in hex, or null for nobody. */
export type User = string | null;

/** What the worker knows about one client. */
export interface PageRecord {
  /** Whose requests it makes. Until it names a user, that is the one under whom it was loaded. */
  user: User;
  /** `covers`: which of the page's earlier requests were that user's too. */
  firstNaming?: { user: User; covers: 'all' | 'document' | 'none' };
  /** Where its document came from, unless that was the server. The HTTP cache may answer a history traversal. */
  source?: 'cache' | 'personal-cache' | 'history';
  /** For a dedicated worker: the client that started it, whose user it has. */
  parent?: string;
}

/** Exists once a page has named a user. */
export interface UserRecord {
  current: User;
  /** The latest user who was not null. */
  last?: string;
  /** How often the user has changed. */
  turn: number;
  /** False from when the session may have changed, until a page vouches for it. */
  isConfirmed: boolean;
  /** When a page last set or confirmed the user, in milliseconds since the epoch, and which page that was. */
  namedAt: number;
  namedBy?: string;
  /**
   * Exists until the last user's responses are gone. `isFirst`: there was no last user. The responses that the client
   * `claimant` has fetched are the new user's.
   */
  purge?: { isFirst: boolean; claimant?: string };
  /** Exists until the writes that carry no user have been marked as this user's. If absent, they are `last`'s. */
  heir?: string;
  /** By client id, oldest first. */
  pages: Record<string, PageRecord>;
}

const keyIn = (scope: string) => `users ${scope}`;

export const readUserRecord = async () =>
  (await transact('readonly', (store, scope) => store.get(keyIn(scope)))) as UserRecord | undefined;

/** With no record, it deletes the stored one. */
export const saveUserRecord = (record?: UserRecord) =>
  transact('readwrite', (store, scope) => (record ? store.put(record, keyIn(scope)) : store.delete(keyIn(scope))));
