import { expect, test } from '@playwright/test';
import { QUEUES } from '../apps/queues';
import { ADD_TWO_NOTES, runJourney } from '../fixtures/journey/run-journey';

// Under 'isolated', and under 'deferred' in later versions of Playwright, a retry runs after all other tests.

const options = "under: 'offline', quietMs: 500, sendTimeoutMs: 1000";
const flakyIf = (condition: string) => `if (${condition}) throw new Error('Flaky.'); ${ADD_TWO_NOTES}`;
const FIRST_CONTROL = "test.info().title === 'online' && test.info().retry === 0";
const FIRST_ROUND = "condition === 'online' && test.info().retry === 0";

/** The result of each try of each test. */
async function tries(queue: keyof typeof QUEUES, steps: string, more: Parameters<typeof runJourney>[1]) {
  const { stdout, exitCode } = await runJourney(QUEUES[queue](), { steps, options, ...more });
  const [online, offline] = JSON.parse(stdout).suites.flatMap(function specsOf({ specs, suites = [] }) {
    return [...specs.map(({ tests }) => tests[0].results), ...suites.flatMap(specsOf)];
  });
  const outline = (results) => results.map(({ status }) => status).join();
  return { exitCode, online: outline(online), offline: outline(offline), stdout };
}

const LATE_RETRY = { config: "retries: 1, retryStrategy: 'isolated'" };

test('a control that is flaky once, and is retried last, does not hide a lost write', async () => {
  const run = await tries('none', flakyIf(FIRST_ROUND), LATE_RETRY);
  expect(run).toMatchObject({ exitCode: 1, online: 'failed,passed', offline: 'failed,failed' });
  expect(run.stdout).toContain('A write was lost');
});

test('the conditions of a sound app pass while its flaky control awaits a retry', { tag: '@full' }, async () => {
  const run = await tries('careful', flakyIf(FIRST_CONTROL), LATE_RETRY);
  expect(run).toMatchObject({ exitCode: 0, online: 'failed,passed', offline: 'passed' });
});

test('a control that always fails, and is retried at once, still skips the conditions', { tag: '@full' }, async () => {
  const run = await tries('careful', flakyIf('true'), { config: 'retries: 1' });
  expect(run).toMatchObject({ exitCode: 1, online: 'failed,failed', offline: 'skipped' });
});

test(
  'a late retry that the project does not declare fails, since the conditions were skipped',
  { tag: '@full' },
  async () => {
    const more = { config: "retryStrategy: 'isolated'", before: 'test.describe.configure({ retries: 1 });' };
    const run = await tries('none', flakyIf(FIRST_CONTROL), more);
    expect(run).toMatchObject({ exitCode: 1, online: 'failed,failed', offline: 'skipped' });
    expect(run.stdout).toContain("the journey's conditions were skipped");
  },
);
