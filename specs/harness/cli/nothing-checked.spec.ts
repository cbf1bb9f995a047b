import { expect, test } from '@playwright/test';
import { handWritten, notes } from '../../apps/notes';
import { writeFiles } from '../../apps/scratch';
import { swoffCommand } from './run';

test('--strict fails a run that checked nothing, but not one such shard', { tag: ['@chromium', '@full'] }, async () => {
  test.slow();
  // The app has no manifest, and no Swoff worker. Only its second page, which is missing, has something to report.
  const cwd = writeFiles(test.info().outputPath(), {});
  writeFiles(`${cwd}/app`, notes(handWritten()));
  const flags = 'check app --block-outside --only manifest,cache-list --page / --workers 1 --strict --json'.split(' ');

  const whole = await swoffCommand(cwd, ...flags, '--shard=1/2', '--baseline=known.txt', '--update-baseline');
  expect([whole.exitCode, JSON.parse(whole.stdout)]).toMatchObject([
    1,
    { passed: false, checks: [{ id: 'manifest', status: 'fail', findings: [{ code: 'nothing-checked' }] }] },
  ]);

  // This also replaces the blob of the first run.
  const part = await swoffCommand(cwd, ...flags, '--shard=1/2', '--page=/missing.html');
  expect([part.exitCode, part.stderr]).toEqual([0, expect.stringContaining('Nothing was checked: ')]);
});
