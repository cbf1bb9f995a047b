import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { writeFiles } from '../apps/scratch';
import { swoffCommand } from '../harness/cli/run';
import { report, timed } from './figures';

const SAMPLE = path.join(__dirname, '../apps/field-guide');

/** The resident memory of all that this process has started, browsers included. Shared pages count once for each. */
function descendantsMb() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const below = (parent: number) =>
    rows.filter(([, ppid]) => ppid === parent).reduce((sum, [pid, , rss]) => sum + rss + below(pid), 0);
  return below(process.pid) / 1000;
}

async function measure(...args: string[]) {
  let peakMb = 0;
  const watcher =
    process.platform === 'win32' ? undefined : setInterval(() => (peakMb = Math.max(peakMb, descendantsMb())), 500);
  const durationMs = await timed(async () => {
    const { exitCode, stdout } = await swoffCommand(
      writeFiles(test.info().outputPath(), {}),
      ...args,
      '--block-outside',
    );
    expect(exitCode, stdout).toBe(0);
  }).finally(() => clearInterval(watcher));
  return { seconds: durationMs / 1000, peakMb };
}

test.describe.configure({ timeout: 600_000 });

test('the gate on one page, and on ten', async () => {
  const pages = (count: number) => Array.from({ length: count }, (_, index) => ['--page', `/?utm_id=${index}`]).flat();
  const [one, ten] = [await measure('check', SAMPLE, ...pages(1)), await measure('check', SAMPLE, ...pages(10))];
  report('One page', [one.seconds, 30], 's', 1);
  report('Ten pages against one', [ten.seconds, one.seconds], 's', 10);
  if (one.peakMb > 0) report('Their peak memory', [ten.peakMb, one.peakMb], 'MB', 1.25);
});

test("the explorer's default run", async () => {
  report('The default run', [(await measure('chaos', SAMPLE)).seconds, 120], 's', 1);
});
