import path from 'node:path';
import { expect, test } from '@playwright/test';
import { CHECK_IDS } from '../../harness/results/check-ids';
import { writeFiles } from '../apps/scratch';
import { swoffCommand } from '../harness/cli/run';
import { roundsOf } from './mix';

test.describe('the whole gate on the sample', () => {
  test.describe.configure({ mode: 'default' });

  for (const round of roundsOf('wholeGate')) {
    test(round, async ({}, testInfo) => {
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
        ...(id === 'signed-out' && { status: 'skip', findings: [{ code: 'check-skipped' }] }),
      }));
      expect(JSON.parse(stdout)).toMatchObject({ passed: true, checks });
    });
  }
});
