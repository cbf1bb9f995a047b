import { expect, test } from '@playwright/test';
import { QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';
import { PLAYWRIGHT_CLI, resultsOf, runNode } from '../fixtures/nested-run';

const outline = (results: ReturnType<typeof resultsOf>) =>
  results.map(({ title, status, message, annotations }) => [title, status, message.split('\n')[0], annotations.length]);

test("journeys' shards merge to what one run gives", async () => {
  // Three shards of six tests would cut both journeys, and their conditions would then lack the control.
  const under = "under: ['offline', 'lost-response']";
  const before = `offlineJourney('is broken', async () => { throw new Error('No way in.'); }, { ${under} });`;
  const { root, results } = await runJourney(QUEUES['no key'](), {
    options: under,
    before,
    args: ['--fully-parallel'],
  });
  expect(results.map(({ status }) => status).join()).toBe('passed,passed,failed,failed,skipped,skipped');

  for (const part of [1, 2, 3]) {
    const args = [
      PLAYWRIGHT_CLI,
      'test',
      '--fully-parallel',
      '--reporter=blob',
      `--shard=${part}/3`,
      `--output=out-${part}`,
    ];
    await runNode(args, root, { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${part}.zip` });
  }
  const { stdout } = await runNode([PLAYWRIGHT_CLI, 'merge-reports', '--reporter=json', 'blobs'], root);
  expect(outline(resultsOf(JSON.parse(stdout)))).toEqual(outline(results));
});
