import { expect, test } from '@playwright/test';
import { QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';
import { runSynced, SAVED } from '../journeys/synced-journey';
import { median, report } from './figures';

const args = ['--repeat-each', '5'];

/** The median duration of the tests named `offline`, as Playwright reports it. */
function offlineMs({ results, exitCode }: Awaited<ReturnType<typeof runJourney>>) {
  expect(exitCode).toBe(0);
  return median(results.filter(({ title }) => title === 'offline').map(({ duration }) => duration));
}

test('a passing offline condition, with saved and without', async () => {
  const byResult = offlineMs(await runSynced('careful', `${SAVED} under: 'offline'`, { args }));
  const byWrites = offlineMs(await runJourney(QUEUES.careful(), { options: "under: 'offline'", args }));
  report('Offline, with saved against without', [byResult, byWrites], 'ms', 1);
});
