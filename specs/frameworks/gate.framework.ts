import { expect, test } from '@playwright/test';
import { swoffCommand } from '../harness/cli/run';
import { HOME, RIDGE } from './app-pages';
import { FRAMEWORKS, projectOf } from './frameworks';

// Each page adds to the time. The start page and one deep link cover both ways into an app.
const PAGES = [HOME, RIDGE].flatMap(({ path }) => ['--page', path]);

// The check update makes up a release from the framework's output, so it depends most on what Swoff knows of that.
const IN_CI = 'offline,update';
const PARTS = [
  { checks: ['--only', IN_CI], tag: [] },
  { checks: ['--skip', IN_CI], tag: ['@full'] },
];

for (const framework of FRAMEWORKS) {
  test.describe(framework.name, () => {
    for (const { checks, tag } of PARTS) {
      test(`the gate passes with no warning, with ${checks.join(' ')}`, { tag }, async ({}, testInfo) => {
        test.setTimeout(10 * 60_000);
        const { checkArgs } = framework.recipe;
        expect(checkArgs).toContain('--strict');
        const flags = ['--block-outside', '--workers', '1', '--report', testInfo.outputPath('report')];
        const { exitCode, stdout, stderr } = await swoffCommand(
          projectOf(framework, 'first'),
          ...checkArgs,
          ...PAGES,
          ...checks,
          ...flags,
        );
        expect(exitCode, stdout + stderr).toBe(0);
      });
    }
  });
}
