import { expect, test } from '@playwright/test';
import type { PageRecord, UserRecord } from '../../../worker/storage/user-record';
import { applyNaming, effectOf } from '../../../worker/users/naming';

const NODE = { tag: '@node' };
const recordOf = (fields: Partial<UserRecord> = {}): UserRecord => ({
  ...{ current: 'bob', last: 'bob', turn: 1, isConfirmed: false, namedAt: 100, pages: {} },
  ...fields,
});
const CALL = { user: 'alice', by: 'call', at: 200, now: 200, pageId: 'naming' } as const;
const named = (user: string): PageRecord => ({ user, firstNaming: { user, covers: 'all' } });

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
    ['Back leads to the sign-in page', { user: 'bob', source: 'history' }, null, 'option', 200, 'mark'],
    ['his cached page was rendered for nobody', { user: 'bob', source: 'personal-cache' }, null, 'markup', 200, 'mark'],
  ] as const) {
    expect(effectOf({ ...CALL, user, by, at }, page, recordOf()), story).toBe(effect);
  }
});

test('a page does not overtake itself, and a clock that was set back overtakes nothing', NODE, () => {
  const early = { ...CALL, at: 50 };
  expect(effectOf(early, named('bob'), recordOf({ namedBy: CALL.pageId }))).toBe('change');
  expect(effectOf({ ...early, now: 50 }, named('bob'), recordOf())).toBe('change');
});

test('a cached page signs its user in again only after it has sent a write', NODE, () => {
  const page = { ...named('alice'), source: 'personal-cache' } as const;
  const effects = [false, true].map((followsWrite) => effectOf({ ...CALL, followsWrite }, page, recordOf()));
  expect(effects).toEqual(['mark', 'change']);
});

test('which earlier requests a first naming covers, in a page that loaded under Bob', NODE, () => {
  for (const [user, by, followsWrite, covers] of [
    ['alice', 'option', true, 'all'],
    ['alice', 'call', false, 'document'],
    ['bob', 'call', true, 'document'],
    ['alice', 'call', true, 'none'],
    [null, 'call', false, 'none'],
  ] as const) {
    const { record } = applyNaming(
      recordOf({ pages: { naming: { user: 'bob' } } }),
      { ...CALL, user, by, followsWrite },
      [],
    );
    expect(record.pages.naming.firstNaming, `${user} ${by} ${followsWrite}`).toEqual({ user, covers });
  }
});

test('a change leaves open pages with the last user, but for those that loaded after the naming one', NODE, () => {
  const pages = { before: { user: 'bob' }, naming: { user: 'bob' }, frame: { user: 'bob' }, his: named('bob') };
  const { record } = applyNaming(recordOf({ pages }), { ...CALL, by: 'option' }, ['unknown', 'naming']);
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
