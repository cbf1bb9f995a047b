import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter';
import { IN_CI } from './in-ci';

function titlesIn({ title, specs, suites = [] }: JSONReportSuite): string[] {
  const own = specs.map((spec) => [spec.title, ...spec.tags.map((tag) => `@${tag}`)].join(' '));
  return [...own, ...suites.flatMap(titlesIn)].map((one) => `${title} ${one}`);
}

// It loads every spec file.
test("no spec has left Firefox's part of CI by a change of its name", { tag: ['@node', '@full'] }, () => {
  const list = ['test', '--config', 'playwright.firefox.config.ts', '--list', '--reporter', 'json'];
  const json = execFileSync(process.execPath, [require.resolve('@playwright/test/cli'), ...list], {
    cwd: path.join(__dirname, '../..'),
    env: { ...process.env, SPECS: 'ci' },
    encoding: 'utf8',
  });
  const titles = (JSON.parse(json) as JSONReport).suites.flatMap(titlesIn);
  expect(IN_CI.filter((pattern) => !titles.some((title) => pattern.test(title)))).toEqual([]);
});
