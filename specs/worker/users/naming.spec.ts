import { expect, test } from '@playwright/test';
import type { PageRecord, UserRecord } from '../../../worker/storage/user-record';
import { applyNaming, effectOf } from '../../../worker/users/naming';

const NODE = { tag: '@node' };
const recordOf = (fields: Partial<UserRecord> = {}): UserRecord => ({
  ...{ current: 'bob', last: 'bob', turn: 1, isConfirmed: false, namedAt: 100, pages: {} },
  ...fields,
});
const named = (user: string): PageRecord => ({ user, firstNaming: { user, isAtLoad: true } });

test('what a naming does while Bob is the current user', NODE, () => {
  for (const [story, page, user, by, at, effect] of [
    ['a new page names him', { user: 'bob' }, 'bob', 'option', 200, 'confirm'],
    ['a new page names another', { user: 'bob' }, 'alice', 'markup', 200, 'change'],
    ['a page signs him out', named('bob'), null, 'call', 200, 'change'],
    ["Alice's tab signs her in again", named('alice'), 'alice', 'call', 200, 'change'],
    ['a message comes after a later one', named('alice'), 'alice', 'call', 50, 'mark'],
    ["Alice's tab is slow to load", { user: 'alice' }, 'alice', 'option', 200, 'mark'],
    ['his cached page names him', { user: 'bob', source: 'personal-cache' }, 'bob', 'call', 200, 'mark'],
    ['his cached page names another', { user: 'bob', source: 'personal-cache' }, 'alice', 'call', 200, 'change'],
    ['a cached shell asks its own storage', { user: 'bob', source: 'cache' }, 'alice', 'option', 200, 'change'],
    ['a cached shell has a user in its markup', { user: 'bob', source: 'cache' }, 'alice', 'markup', 200, 'mark'],
    ["Back leads to Alice's page", { user: 'bob', source: 'history' }, 'alice', 'markup', 200, 'mark'],
    ['Back leads to his page', { user: 'bob', source: 'history' }, 'bob', 'markup', 200, 'confirm'],
    ['a restored tab finds him signed out', { user: 'bob', source: 'history' }, null, 'option', 200, 'change'],
  ] as const) {
    expect(effectOf({ user, by, at }, page, recordOf()), story).toBe(effect);
  }
});

test('a change leaves open pages with the last user, but for those that loaded after the naming one', NODE, () => {
  const pages = { before: { user: 'bob' }, naming: { user: 'bob' }, frame: { user: 'bob' }, his: named('bob') };
  const naming = { user: 'alice', by: 'option', at: 200 } as const;
  const { record } = applyNaming(recordOf({ pages }), naming, 'naming', ['unknown', 'naming']);
  expect(Object.entries(record.pages).map(([id, { user }]) => `${id} ${user}`)).toEqual([
    'before bob',
    'naming alice',
    'frame alice',
    'his bob',
    'unknown bob',
  ]);
  expect(record).toMatchObject({
    current: 'alice',
    turn: 2,
    heir: 'bob',
    purge: { isFirst: false, claimant: 'naming' },
  });
});
