import { setImmediate } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { Pool, type Machine } from '../../../harness/cli/pool/pool';
import { outcomesOf } from '../../../harness/cli/report/outcomes';

/** A pool whose drivers only note their tasks, with twenty tasks to run. The first `clicks` of them are that check. */
function poolOf({ cores = 2, memory = { freeMb: Infinity }, browserName = 'chromium', clicks = 0, ...options }) {
  const drivers: { isAlive: boolean; ends: ((end?: object) => void)[] }[] = [];
  const started: string[] = [];
  let look!: (idleCores: number) => void;
  const machine: Machine = {
    usableCores: () => cores,
    freeBytes: () => memory.freeMb * 1e6,
    watchIdleCores: (onLook) => ((look = onLook), () => undefined),
    startDriver() {
      const ends: ((end?: object) => void)[] = [];
      const driver = {
        ends,
        isAlive: true,
        get load() {
          return ends.length;
        },
        run(_, { id }) {
          started.push(id);
          return new Promise<never>((resolve) => ends.push((end = { result: 'done' }) => resolve(end as never)));
        },
        close: () => Promise.resolve(ends.splice(0).forEach((end) => end())),
      };
      drivers.push(driver);
      return driver;
    },
  };
  const pool = new Pool({ browserName, app: {}, outputDir: '' } as never, options, machine);
  const ends = Array.from({ length: 20 }, (_, page) =>
    pool.run({ name: 'check', id: page < clicks ? 'clicks' : 'offline', page: String(page) } as never),
  );
  return { pool, drivers, started, ends, look, loads: () => drivers.map((one) => one.ends.length) };
}

test.describe("the gate's pool", { tag: '@node' }, () => {
  test('adds checks only while cores are idle, and up to a limit', () => {
    for (const [given, idleCores, expected] of [
      [{}, 0.1, [2]],
      [{}, 1, [8]],
      [{ cores: 4 }, 0, [2, 2]],
      [{ cores: 0.5 }, 0, [1]],
      [{ cores: 64 }, 0, [2, 2, 2, 2]],
      [{ workers: 1 }, 2, [1]],
      [{ workers: 5 }, 0, [5]],
      [{ isLargeApp: true }, 2, [1, 1]],
      [{ browserName: 'firefox' }, 2, [1, 1]],
      [{ memory: { freeMb: 1000 } }, 2, [4]],
      [{ memory: { freeMb: 500 } }, 2, [1]],
      [{ memory: { freeMb: 100 } }, 2, [1]],
      [{ memory: { freeMb: 100 }, workers: 3 }, 2, [3]],
      [{ memory: { freeMb: 1300 }, cores: 64 }, 2, [2, 2]],
      [{ memory: { freeMb: 900 }, isLargeApp: true }, 2, [1]],
    ] as const) {
      const { look, loads } = poolOf(given);
      for (let looks = 0; looks < 20; looks += 1) look(idleCores);
      expect(loads(), JSON.stringify([given, idleCores])).toEqual(expected);
    }
  });

  test('begins no further check while a heavy page has left little memory', async () => {
    const memory = { freeMb: 4000 };
    const { drivers, ends, look, loads } = poolOf({ memory });
    memory.freeMb = 200;
    look(2);
    expect(loads()).toEqual([2]);
    for (const end of drivers[0].ends.splice(0)) end();
    await Promise.all(ends.slice(0, 2));
    expect(loads()).toEqual([1]);
    memory.freeMb = 4000;
    look(0);
    expect(loads()).toEqual([2]);
  });

  test('runs fewer checks at once when each user may have a browser of its own', async () => {
    const { drivers, ends, look, loads } = poolOf({});
    drivers[0].ends.shift()!({ result: 'done', mayCopy: true });
    await ends[0];
    for (let looks = 0; looks < 20; looks += 1) look(2);
    expect(loads()).toEqual([6]);
  });

  test('gives the check clicks half of its places, unless no other is waiting', () => {
    expect(poolOf({ workers: 4, clicks: 20 }).started).toEqual(['clicks', 'clicks', 'clicks', 'clicks']);
    const { started, look } = poolOf({ clicks: 10 });
    for (let looks = 0; looks < 20; looks += 1) look(2);
    expect(started).toEqual([...Array(4).fill('clicks'), ...Array(4).fill('offline')]);
  });

  test('goes on in a new driver when one has stopped', async () => {
    const { drivers, ends, loads } = poolOf({});
    drivers[0].isAlive = false;
    for (const end of drivers[0].ends.splice(0)) end();
    await Promise.all(ends.slice(0, 2));
    expect(loads()).toEqual([0, 2]);
  });

  test('runs a task that was cut off once more, last and alone', async () => {
    const { drivers, ends, loads } = poolOf({});
    const endRunning = async (end?: object) => {
      for (const onEnd of drivers[0].ends.splice(0)) onEnd(end);
      await setImmediate();
      return loads()[0];
    };
    const CUT_OFF = { error: 'gone', wasCutOff: true };
    const running = [await endRunning(CUT_OFF)];
    for (let turn = 0; turn < 9; turn += 1) running.push(await endRunning());
    running.push(await endRunning(CUT_OFF), await endRunning());
    expect(running).toEqual([...Array(9).fill(2), 1, 1, 0]);
    expect((await Promise.all(ends)).map(({ error }) => error)).toEqual(['gone', ...Array(19).fill(undefined)]);
  });

  test('ends every task when it is closed, and begins no other', async () => {
    const { pool, ends } = poolOf({});
    await pool.close();
    const errors = (await Promise.all(ends)).map(({ error }) => error);
    expect(errors).toEqual([undefined, undefined, ...Array(18).fill('The run was stopped.')]);
  });
});

test('a check whose task ends with no result fails, and says why', { tag: '@node' }, () => {
  const [outcome] = outcomesOf([{ id: 'offline', page: '/', durationMs: 1, files: {}, error: 'The browser stopped.' }]);
  expect(outcome).toMatchObject({
    status: 'fail',
    findings: [{ code: 'check-unfinished', message: 'The check could not run to its end: The browser stopped.' }],
  });
});
