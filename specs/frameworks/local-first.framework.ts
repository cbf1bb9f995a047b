import { expect, test } from '@playwright/test';
import { buildAndTest, GUIDE, mistaken, POUCHDB, sourcesOf, YJS } from './local-first-apps';
import { filesShownIn } from './recipe';

const CONDITIONS = [
  'online',
  'offline',
  'server-down',
  'server-error',
  'silent-network',
  'old-tab',
  'lost-response',
  'closed-tab',
  'restart',
  'half-open',
  'killed',
  'week-later',
  'two-devices',
];
const allPassed = (...titles: string[]) => Object.fromEntries(titles.map((title) => [title, 'passed']));

const NO_PERSISTENCE: [string, string] = ["new IndexeddbPersistence('notes', doc);", ''];

/** The lines of a failure, without what differs between runs: the times, the port, the words and the server's other notes. */
const linesOf = (failure: string) =>
  failure
    .replace(/\d+\.\d\d s|(?<=localhost:)\d+|"[a-z]{8}"|(?<=reads: ).*/g, '')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && line !== '…');

// A nested run has three times as long.
test.describe.configure({ timeout: 240_000 });

test('the guide to local-first apps shows the source of its app', { tag: '@node' }, () => {
  expect(filesShownIn(GUIDE)['src/notes.js']).toBe(sourcesOf('yjs')['src/notes.js']);
});

test.describe('a Yjs app', { tag: '@full' }, () => {
  test("passes the guide's tests", async () => {
    const { statuses, errors } = await buildAndTest(YJS);

    const tunnel = 'a note that is written in a tunnel reaches the laptop afterwards';
    expect(statuses, errors).toEqual(allPassed(...CONDITIONS, tunnel));
  });

  test('with no persistence fails closed-tab, as the guide shows', async () => {
    const { statuses, said, errors } = await buildAndTest(mistaken(YJS, NO_PERSISTENCE), [
      'online',
      'offline',
      'closed-tab',
    ]);

    expect(statuses, errors).toEqual({ online: 'passed', offline: 'passed', 'closed-tab': 'failed' });
    const [excerpt] = /^Error: [^`]+/m.exec(GUIDE)!;
    expect(linesOf(said['closed-tab'])).toEqual(expect.arrayContaining(linesOf(excerpt)));
  });

  test('with no persistence and no sync fails the control', async () => {
    const app = mistaken(YJS, NO_PERSISTENCE, ["'notes', doc);", "'notes', doc, { connect: false });"]);
    const { statuses, said, errors } = await buildAndTest(app, ['online', 'offline']);

    expect(statuses, errors).toEqual({ online: 'failed', offline: 'skipped' });
    expect(said.online).toContain('The work was lost even on a healthy network.');
  });
});

test.describe('a PouchDB app', { tag: '@full' }, () => {
  const NO_RELOAD = 'syncs again with no reload';

  test('passes every condition', async () => {
    const { statuses, said, errors } = await buildAndTest(POUCHDB);

    expect(statuses, errors).toEqual(allPassed(...CONDITIONS, 'next-user', NO_RELOAD));
    // It would note that the first user's work had never arrived.
    expect(said['next-user']).toBe('');
  });

  test('with one document for all notes fails two-devices', async () => {
    const app = mistaken(
      POUCHDB,
      ['rows.map(({ doc }) => doc.text)', 'rows.flatMap(({ doc }) => doc.notes)'],
      [
        '(text) => db.put({ _id: crypto.randomUUID(), text })',
        "async (text) => db.put({ ...(await db.get('all').catch(() => ({ _id: 'all' }))), notes: [...notes, text] })",
      ],
    );
    const { statuses, said, errors } = await buildAndTest(app, ['online', 'two-devices']);

    expect(statuses, errors).toEqual({ online: 'passed', 'two-devices': 'failed' });
    // The hashes of the two revisions decide which one wins.
    expect(said['two-devices']).toMatch(/The (first|second) device's work was lost when two devices were offline/);
    expect(said['two-devices']).toContain("The work reached the server, and lost against the other device's work.");
  });

  test('with one local database for all users fails next-user', async () => {
    const app = mistaken(POUCHDB, ['new PouchDB(`notes-${user}`)', "new PouchDB('notes')"]);
    const { statuses, said, errors } = await buildAndTest(app, ['online', 'next-user']);

    expect(statuses, errors).toEqual({ online: 'passed', 'next-user': 'failed' });
    expect(said['next-user']).toContain("One user's work was shown to the next user.");
  });

  test('with no retry fails the test in which the user stays in the tab', async () => {
    const { statuses, said, errors } = await buildAndTest(mistaken(POUCHDB, [', retry: true', '']), [NO_RELOAD]);

    expect(statuses, errors).toEqual({ [NO_RELOAD]: 'failed' });
    expect(said[NO_RELOAD]).toContain('Error: the laptop gets the note');
  });
});
