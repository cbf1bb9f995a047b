import { readSeed } from '../../harness/network/seed';
import { expect, swoffWorker, test as scratch } from '../apps/scratch';
import { helperPage, OUTBOX, QUICK } from '../worker/outbox/api';
import { Ledger } from './outbox/ledger';
import { scheduleOf } from './outbox/schedule';
import { User } from './outbox/user';

const SEED = readSeed(1);

function tally(names: (string | undefined)[]) {
  const distinct = [...new Set(names)].filter(Boolean).sort();
  return distinct.map((name) => `${name} ${names.filter((one) => one === name).length}`).join(', ');
}

/** `soak` makes `writes` writes. `sabotage` is code that runs in the worker, before Swoff's. */
const test = scratch.extend<{ soak: (writes: number, sabotage?: string) => Promise<ReturnType<Ledger['verdict']>> }>({
  soak: ({ app, page, swoff }, use) =>
    use(async (writes, sabotage = '') => {
      app.write({ 'index.html': helperPage(), 'swoff.js': `${sabotage};\n${swoffWorker(['/', OUTBOX], QUICK)}` });
      const ledger = new Ledger();
      await swoff.mock(ledger.handler);
      const user = new User(swoff, ledger);
      await user.open(page);
      const rounds = scheduleOf(SEED, writes);
      if (!sabotage) console.log(`\nSWOFF_SEED=${SEED}: ${writes} writes in ${rounds.length} rounds`);
      for (const [index, round] of rounds.entries()) {
        await test.step(`round ${index + 1}: ${JSON.stringify(round)}`, () => user.play(round));
      }
      await user.drain();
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
      if (!sabotage) console.log(counts.join('\n'));
      // A worker that fails every write would lose none.
      expect(ledger.writes.filter(({ told }) => told).length).toBeGreaterThan(writes * 0.7);
      return ledger.verdict();
    }),
});

test.use({ swoffProfile: 'persistent' });

test('of 1,000 writes, none is lost, doubled or out of order', async ({ soak }) => {
  expect(await soak(1000)).toEqual({ lost: [], doubled: [], outOfOrder: [], strangeAnswers: [] });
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
    expect((await soak(150, code))[finds]).not.toEqual([]);
  });
}
