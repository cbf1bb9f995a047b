import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { records } from '../apps/records';
import { writeFiles } from '../apps/scratch';
import { runNode } from '../fixtures/nested-run';
import { CLI, swoffCommand } from '../harness/cli/run';
import { inTurns, report, timed } from './figures';
import { buildRelease, FIRST_RELEASE, RELEASE_WITHOUT_USERS } from './earlier-release';
import { bundledApp, smallSite, spinnerPage } from './gate-apps';

const SAMPLE = path.join(__dirname, '../apps/field-guide');

/** The proportional set size of all that this process has started, browsers included. Only Linux reports that. */
function descendantsMb() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const kbOf = (pid: number) => {
    try {
      return Number(/^Pss: +(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
    } catch {
      // It has ended meanwhile.
      return 0;
    }
  };
  const below = (parent: number) =>
    rows.filter(([, ppid]) => ppid === parent).reduce((sum, [pid]) => sum + kbOf(pid) + below(pid), 0);
  return (below(process.pid) * 1024) / 1e6;
}

/** Reading the memory takes CPU time for each process, and so slows most the run that has the most browsers. */
async function measure(args: string[], { cli = CLI, exitCode = 0, readsMemory = false } = {}) {
  let peakMb = 0;
  let stdout = '';
  const watcher =
    readsMemory && process.platform === 'linux'
      ? setInterval(() => (peakMb = Math.max(peakMb, descendantsMb())), 1000)
      : undefined;
  const durationMs = await timed(async () => {
    const run = await runNode([cli, ...args, '--block-outside', '--json'], writeFiles(test.info().outputPath(), {}));
    expect(run.exitCode, run.stderr).toBe(exitCode);
    stdout = run.stdout;
  }).finally(() => clearInterval(watcher));
  const verdicts = JSON.parse(stdout).checks?.map(({ id, page, status }) => `${id} ${page} ${status}`);
  return { seconds: durationMs / 1000, peakMb, verdicts };
}

async function builtSite(pageCount: number) {
  const root = writeFiles(test.info().outputPath(`site-${pageCount}`), smallSite(pageCount));
  await swoffCommand(root, 'build', '.');
  return root;
}

test.describe.configure({ timeout: 900_000 });

const LATER_CHECKS = 'forms,reconnect,later,signed-out';

test('the gate on three pages of an app with 300 files, beside that of an earlier release', async () => {
  const root = writeFiles(test.info().outputPath('app'), bundledApp());
  await swoffCommand(root, 'build', '.');
  const cli = buildRelease(RELEASE_WITHOUT_USERS, test.info().outputPath('earlier-release'));
  const earlier = await measure(['check', root], { cli });
  const fourteen = await measure(['check', root, '--skip', LATER_CHECKS]);
  const all = await measure(['check', root]);
  expect(fourteen.verdicts).toEqual(earlier.verdicts);
  const { peakMb } = await measure(['check', root], { readsMemory: true });
  report('Its fourteen checks', [fourteen.seconds, earlier.seconds], 's', 0.4);
  report('All checks', [all.seconds, earlier.seconds], 's', 0.6);
  if (peakMb > 0) report('The peak memory', [peakMb, 1500], 'MB', 1);
});

test('the gate on five pages, beside that of the first release', async () => {
  const [root, cli] = [await builtSite(5), buildRelease(FIRST_RELEASE, test.info().outputPath('first-release'))];
  const first = await measure(['check', root], { cli });
  const twelve = await measure(['check', root, '--skip', `clicks,old-tab,${LATER_CHECKS}`]);
  const all = await measure(['check', root]);
  expect(twelve.verdicts).toEqual(first.verdicts);
  report('Its twelve checks', [twelve.seconds, first.seconds], 's', 0.5);
  report('All checks', [all.seconds, first.seconds], 's', 1);
});

/** The median of five runs of one check, by its own duration in the JUnit file. */
async function secondsOf(id: string, body: string) {
  const root = writeFiles(test.info().outputPath(`app-${body.length}`), records({ body }));
  const junit = test.info().outputPath('junit.xml');
  const [seconds] = await inTurns(5, async () => {
    await measure(['check', root, '--only', id, '--junit', junit]);
    return Number(/<testcase [^>]*time="([\d.]+)"/.exec(fs.readFileSync(junit, 'utf8'))![1]);
  });
  return seconds;
}

test('the checks that type, on a page with no field and on one with 500', async () => {
  const fields = Array.from({ length: 500 }, (_, index) => `<input name="field-${index}" required>`).join('');
  const form = `<form onsubmit="localStorage.saved = [...new FormData(this)]; return false">${fields}<button>Save</button></form>`;
  for (const id of ['forms', 'reconnect']) {
    report(`${id}, with nothing to type`, [await secondsOf(id, ''), 1], 's', 1);
    report(`${id}, with 500 fields, against the budget`, [await secondsOf(id, form), 10], 's', 1);
  }
});

test('the gate on a broken page, beside its sound twin', async () => {
  const rootOf = (isSound: boolean) => writeFiles(test.info().outputPath(String(isSound)), spinnerPage(isSound));
  const sound = await measure(['check', rootOf(true)]);
  const broken = await measure(['check', rootOf(false)], { exitCode: 1 });
  report('A script that is not cached', [broken.seconds, sound.seconds], 's', 2);
});

// With fewer than four pages, the check `clicks` cannot fill its half of the pool, and it takes the most memory.
test('the gate on four pages, and on forty', async () => {
  const root = await builtSite(41);
  const pages = (count: number) => Array.from({ length: count }, (_, index) => `--page=/page-${index + 1}.html`);
  const gateOn = (count: number) => measure(['check', root, ...pages(count)], { readsMemory: true });
  const [few, many] = [await gateOn(4), await gateOn(40)];
  report('Ten times the pages', [many.seconds, few.seconds], 's', 10);
  if (few.peakMb > 0) report('Their peak memory', [many.peakMb, few.peakMb], 'MB', 1.25);
});

test("the explorer's default run", async () => {
  report('The default run', [(await measure(['chaos', SAMPLE])).seconds, 120], 's', 1);
});
