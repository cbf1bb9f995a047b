import { readSeed } from '../../harness/network/seed';
import { expect, swoffWorker, test as scratch } from '../apps/scratch';
import { helperPage, OUTBOX, QUICK } from '../worker/outbox/api';
import { Ledger } from './outbox/ledger';
import { scheduleOf } from './outbox/schedule';
import { SESSION_FILES, Sessions } from './outbox/sessions';
import { User } from './outbox/user';

const SEED = readSeed(1);

function tally(names: (string | undefined)[]) {
  const distinct = [...new Set(names)].filter(Boolean).sort();
  return distinct.map((name) => `${name} ${names.filter((one) => one === name).length}`).join(', ');
}

interface SoakOptions {
  /** Code that runs in the worker, before Swoff's. */
  sabotage?: string;
  /** The app names its users, and their sessions change. */
  hasUsers?: boolean;
}

/** `soak` makes `writes` writes. */
const test = scratch.extend<{
  soak: (writes: number, options?: SoakOptions) => Promise<ReturnType<Ledger['verdict']>>;
}>({
  soak: ({ app, page, swoff }, use) =>
    use(async (writes, { sabotage = '', hasUsers } = {}) => {
      const worker = swoffWorker(['/', OUTBOX, { url: '/data/*', strategy: 'stale-while-revalidate' }], QUICK);
      app.write({ 'index.html': helperPage(), 'swoff.js': `${sabotage};\n${worker}`, ...(hasUsers && SESSION_FILES) });
      const ledger = new Ledger();
      await swoff.mock(ledger.handler, ledger.readHandler);
      const sessions = hasUsers ? new Sessions(swoff, ledger) : undefined;
      const user = new User(swoff, ledger, sessions);
      await user.open(page);
      const rounds = scheduleOf(SEED, writes);
      if (!sabotage) console.log(`\nSWOFF_SEED=${SEED}: ${writes} writes in ${rounds.length} rounds`);
      for (const [index, round] of rounds.entries()) {
        await test.step(`round ${index + 1}: ${JSON.stringify(round)}`, () => user.play(round));
      }
      await user.finish();
      expect(ledger.writes).toHaveLength(writes);

      const counts = [
        `Rounds by condition: ${tally(rounds.map(({ condition }) => condition))}`,
        `Rounds in two tabs: ${rounds.filter(({ tabs }) => tabs.length === 2).length}`,
        `Blows: ${tally(rounds.map(({ blow, moment }) => blow && `${blow} (${moment})`))}`,
        `Releases that took over: ${user.takeOvers}`,
        `Requests struck: ${tally(swoff.network.requests().map(({ fault }) => fault))}`,
        `The page was told: ${tally(ledger.writes.map(({ told }) => told ?? 'nothing'))}`,
        `Resends of an applied key: ${ledger.resends}`,
      ];
      if (sessions) {
        counts.push(
          `Changes of session: ${tally(rounds.map(({ change }) => change))}`,
          `Changes of user with writes queued: ${sessions.changesWithQueue}`,
          `Attempts that got 401: ${ledger.denials}`,
          `Reads: ${ledger.reads.all}, of which from the cache: ${ledger.reads.fromCache}`,
        );
        // A worker that caches nothing would leak nothing.
        expect(ledger.reads.fromCache).toBeGreaterThan(0);
      }
      if (!sabotage) console.log(counts.join('\n'));
      // A worker that fails every write would lose none.
      expect(ledger.writes.filter(({ told }) => told && told !== 'denied').length).toBeGreaterThan(writes * 0.7);
      return ledger.verdict();
    }),
});

test.use({ swoffProfile: 'persistent' });

const SOUND = { lost: [], doubled: [], outOfOrder: [], wrongUser: [], leaked: [], strangeAnswers: [] };

test('of 1,000 writes, none is lost, doubled or out of order', async ({ soak }) => {
  expect(await soak(1000)).toEqual(SOUND);
});

test('of 1,000 writes by three users, none is lost or misfiled, and no response reaches another user', async ({
  soak,
}) => {
  expect(await soak(1000, { hasUsers: true })).toEqual(SOUND);
});

test('the soak fails a worker that ignores the user', async ({ soak }) => {
  const sabotage = `addEventListener('message', (event) => {
    if (event.data.type !== 'swoff:user') return;
    event.stopImmediatePropagation();
    event.ports[0].postMessage({});
  })`;
  const { wrongUser, leaked } = await soak(150, { sabotage, hasUsers: true });
  console.log(`Ignoring the user: ${wrongUser.length} writes in the wrong account, ${leaked.length} leaked responses`);
  expect([wrongUser.length, leaked.length]).not.toContain(0);
});

/** Puts `send` in the place of the worker's `fetch`, for writes. */
const sending = (send: string) => `{
  const real = fetch;
  self.fetch = (url, init) => (init?.method === 'POST' ? (async () => { ${send} })() : real(url, init));
}`;

const SABOTAGES = {
  'deletes a write before it sends it': {
    finds: 'lost',
    code: sending(`
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('swoff outbox ' + registration.scope));
      (await done(database.transaction('pending', 'readwrite').objectStore('pending').openCursor()))?.delete();
      return real(url, init);`),
  },
  'gives each attempt a new key': {
    finds: 'doubled',
    code: sending(
      `return real(url, { ...init, headers: { ...init.headers, 'idempotency-key': crypto.randomUUID() } });`,
    ),
  },
  'lets a write overtake one that has failed': {
    finds: 'outOfOrder',
    code: sending(`
      const response = await real(url, init).catch(() => undefined);
      if (response?.status === 201) {
        for (const late of self.failed?.splice(0) ?? []) await real(url, { ...late, signal: undefined });
        return response;
      }
      (self.failed ??= []).push(init);
      return new Response('', { status: 202, headers: { 'Swoff-Outbox': 'queued' } });`),
  },
} as const;

for (const [fault, { finds, code }] of Object.entries(SABOTAGES)) {
  test(`the soak fails a worker that ${fault}`, async ({ soak }) => {
    expect((await soak(150, { sabotage: code }))[finds]).not.toEqual([]);
  });
}
