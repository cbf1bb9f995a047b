import { expect, test, type TestInfo } from '@playwright/test';
import { swoffCommand } from '../harness/cli/run';
import { divide } from '../parts';
import { outputOf } from './build-twins';
import { OWN_WORKER_APPS } from './own-worker-apps';

interface Check {
  id: string;
  status: string;
  findings: { code: string; url: string; steps?: string[] }[];
}

/** These need a second release or a click, and a gate that skipped them would pass every twin. */
const MUST_RUN = ['clicks', 'update', 'interrupted-update', 'old-tab'];

/** Checks the start page of `root`, with no `--previous`. */
async function runGate(root: string, flags: string[], testInfo: TestInfo) {
  const common = ['--json', '--page', '/', '--block-outside', '--workers', '1'];
  const report = ['--report', testInfo.outputPath('report')];
  const cwd = testInfo.outputPath();
  const { exitCode, stdout, stderr } = await swoffCommand(cwd, 'check', root, ...flags, ...common, ...report);
  expect([0, 1], stderr).toContain(exitCode);
  return { exitCode, checks: JSON.parse(stdout).checks as Check[], summary: stderr };
}

test.describe.configure({ timeout: 10 * 60_000 });

for (const app of OWN_WORKER_APPS) {
  test.describe(`${app.name}, with its own worker`, () => {
    const { title, check, finding } = app.fault;

    for (const { items: mustRun, tag } of divide(MUST_RUN, [check])) {
      const checks = [mustRun.includes(check) ? '--only' : '--skip', check];
      test(`the sound app passes with ${checks.join(' ')}`, { tag }, async ({}, testInfo) => {
        const run = await runGate(outputOf(app, 'sound'), [...app.hostFlags, ...checks], testInfo);

        expect(run.exitCode, run.summary).toBe(0);
        const passed = run.checks.filter(({ status }) => status === 'pass').map(({ id }) => id);
        expect(passed, run.summary).toEqual(expect.arrayContaining(mustRun));
      });
    }

    test(`${check} fails when ${title}`, async ({}, testInfo) => {
      const flags = [...app.hostFlags, '--only', check];
      const { exitCode, checks, summary } = await runGate(outputOf(app, 'broken'), flags, testInfo);

      expect(exitCode, summary).toBe(1);
      const findings = checks
        .filter(({ id, status }) => id === check && status === 'fail')
        .flatMap(({ findings }) => findings)
        .map(({ code, url, steps }) => ({ code, url, steps: steps?.join(', ') }));
      expect(findings, summary).toContainEqual({
        code: finding.code,
        url: expect.stringMatching(finding.url),
        steps: expect.stringMatching(finding.steps),
      });
    });
  });
}
