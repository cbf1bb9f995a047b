import v8 from 'node:v8';
import vm from 'node:vm';
import { notes, NOTES_URLS } from '../apps/notes';
import { CHUNK, records } from '../apps/records';
import { expect, swoffWorker, test as scratch } from '../apps/scratch';
import { median } from '../bench/figures';
import { busyCpu } from './busy-cpu';
import { roundsOf } from './mix';

v8.setFlagsFromString('--expose-gc');
const collectGarbage = vm.runInNewContext('gc');

const test = scratch.extend<{ sample: void }, { samples: { heapMb: number; handles: number }[]; busyCpu: void }>({
  busyCpu: [busyCpu, { scope: 'worker', auto: true }],
  samples: [
    async ({}, use) => {
      const samples: { heapMb: number; handles: number }[] = [];
      await use(samples);
      if (samples.length < 10) return;
      // The first few pay for what is loaded once.
      const ends = [samples.slice(2, 5), samples.slice(-3)];
      const [heapMb, handles] = (['heapMb', 'handles'] as const).map((name) =>
        ends.map((some) => median(some.map((one) => one[name]))),
      );
      console.log(
        `\nAfter ${samples.length * 10} tests: heap ${heapMb.map((mb) => mb.toFixed(1)).join(' to ')} MB, handles ${handles.join(' to ')}`,
      );
      expect(heapMb[1] / heapMb[0]).toBeLessThan(1.2);
      expect(handles[1]).toBeLessThanOrEqual(handles[0] + 2);
    },
    { scope: 'worker' },
  ],
  sample: [
    async ({ samples }, use) => {
      if ((testsRun += 1) % 10 === 0) {
        collectGarbage();
        samples.push({
          heapMb: process.memoryUsage().heapUsed / 1e6,
          handles: process.getActiveResourcesInfo().length,
        });
      }
      await use();
    },
    { auto: true },
  ],
});
let testsRun = 0;

const STORIES = {
  async offline({ page, swoff }) {
    await expect(swoff).toServe('/report.json', { from: 'network' });
    await swoff.network.offline();
    await page.reload();
    await expect(page.getByText('Buy oats')).toBeVisible();
    await expect(swoff).toServe('/report.json', { from: 'cache' });
  },
  async slow({ page, swoff }) {
    await swoff.network.throttle({ latencyMs: 60_000 });
    await page.reload();
    await expect(page.getByText('Buy oats')).toBeVisible();
    await expect(swoff).toServe('/app.js', { from: 'cache' });
  },
  async bump({ page, swoff }) {
    expect(await swoff.bumpCacheName('v2')).toEqual({ outcome: 'activated' });
    await expect(swoff).toHaveCacheNames(['v2']);
    await swoff.network.offline();
    await page.reload();
    await expect(page.getByText('Buy oats')).toBeVisible();
  },
};

/** The view behind the button needs a script and data. Both are lazy, so the user opens it once while online. */
function withLazyView() {
  const files = records({
    body: '<button id="press">Akten</button>',
    script: 'press.onclick = () => showExport().then(showRows);',
  });
  const eager = Object.keys(files).filter((name) => name.startsWith('index'));
  return { ...files, 'sw.js': swoffWorker([...eager, { url: CHUNK }, { url: 'rows.json' }]) };
}

// The kinds take turns, so that the first and the last samples of the heap follow the same work.
for (const round of roundsOf('stories')) {
  for (const [name, story] of Object.entries(STORIES)) {
    test.describe(`the ${name} story`, () => {
      test(round, async ({ app, page, swoff }) => {
        app.write({
          ...notes(swoffWorker([...NOTES_URLS, { url: '/report.json' }], { networkTimeoutMs: 500 })),
          'report.json': '{}',
        });
        await swoff.open('/');
        await story({ page, swoff });
      });
    });
  }

  test.describe('the click story', () => {
    test(round, async ({ app, page, swoff }) => {
      const openView = async () => {
        await page.getByRole('button').click();
        await expect(page.getByText('Steuer für Hunde')).toBeVisible();
      };
      app.write(withLazyView());
      await swoff.open('/');
      await openView();
      await swoff.network.offline();
      await page.reload();
      await openView();
    });
  });
}
