import path from 'node:path';
import { expect, test } from '@playwright/test';
import { CHECK_IDS } from '../../harness/results/check-ids';
import { writeFiles } from '../apps/scratch';
import { swoffCommand } from '../harness/cli/run';

test.describe.configure({ mode: 'default' });

for (let run = 1; run <= 20; run += 1) {
  test(`the sample's verdicts, run ${run}`, async ({}, testInfo) => {
    const flags = ['--page', '/', '--block-outside', '--json'];
    const cwd = writeFiles(testInfo.outputPath(), {});
    const { stdout } = await swoffCommand(cwd, 'check', path.join(__dirname, '../apps/field-guide'), ...flags);
    // The sample lists the data of its second page as lazy.
    const lazy = { status: 'warn', findings: [{ code: 'lazy-not-cached', url: '/data/tides.json' }] };
    const checks = CHECK_IDS.map((id) => ({
      id,
      page: '/',
      status: 'pass',
      findings: [],
      ...(id === 'clicks' && lazy),
    }));
    expect(JSON.parse(stdout)).toMatchObject({ passed: true, checks });
  });
}
