import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { reportToGithub } from '../../../harness/cli/report/github';
import { writeHtmlReport } from '../../../harness/cli/report/html';
import { inline, markdownOf } from '../../../harness/cli/report/markdown';
import { outcomesOf, type GateRun } from '../../../harness/cli/report/outcomes';
import { summaryOf } from '../../../harness/cli/report/summary';

const finding = (more = {}) => ({
  code: 'code-lost',
  severity: 'fail',
  url: '/a.js',
  message: 'Lost.',
  fix: 'Mend.',
  ...more,
});
const result = (status: string, ...findings: object[]) => ({ id: 'offline', page: '/', status, findings, files: {} });
const runOf = (...outcomes: object[]) => ({ target: 'dist', outcomes }) as GateRun;
const SKIPPED = result('skip', finding({ code: 'check-skipped', message: 'It has no version.' }));

function onGithub(run: GateRun, file = test.info().outputPath('summary.md')) {
  let log = '';
  const stream = { write: (text: string) => (log += text) };
  reportToGithub(run, stream as never, { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: file });
  return log.split('\n').filter(Boolean);
}

test.describe('the reports', { tag: '@node' }, () => {
  test('call a run a clean pass only if all that applies has run, and found nothing', () => {
    const pass = result('pass');
    for (const [words, isClean, ...outcomes] of [
      ['Passed', true, pass, { ...SKIPPED, isInapplicable: true }],
      ['Passed with skipped checks', false, pass, { ...SKIPPED, page: '/b' }],
      ['Passed with warnings', false, result('warn', finding({ severity: 'warn' }))],
      ['Passed with known findings and skipped checks', false, result('warn', finding({ isKnown: true })), SKIPPED],
      ['Nothing was checked', false, SKIPPED],
    ] as const) {
      const run = runOf(...outcomes);
      expect(summaryOf(run, {} as never)).toContain(`\n${words}: `);
      expect(markdownOf(run)).toContain(`${isClean ? '✅' : '⚠️'} Offline gate: ${words.toLowerCase()}\n`);
      const page = fs.readFileSync(writeHtmlReport(test.info().outputPath('index.html'), run), 'utf8');
      expect(page).toContain(`<span class="${isClean ? 'pass' : 'warn'}">${words}</span>`);
    }
  });

  test('show each kind of failure in the terminal, however many there are of one', () => {
    const scripts = Array.from({ length: 9 }, (_, index) => finding({ url: `/${index}.js` }));
    const run = runOf(result('fail', ...scripts, finding({ code: 'page-throws', message: 'It throws.' })));
    expect(summaryOf(run, {} as never)).toMatch(/It throws[^]*5 more findings/);
  });

  test('put all that Markdown or GitHub could act on in code spans', () => {
    for (const [text, source] of [
      ['The script /app.js failed (twice).', 'The script `/app.js` failed (twice).'],
      ['ask @team about #12 and GH-3', 'ask `@team` about `#12` and `GH-3`'],
      ['<img src=x> **b** [a](https://a.test) :x: $a$', '`<img src=x> **b** [a](https://a.test) :x: $a$`'],
      ['one\n\n# two\r- www.a.test', 'one `#` two `- www.a.test`'],
      ['a `` <b> \\', 'a ``` `` <b> \\ ```'],
      ['Größe 页面 deadbeef', 'Größe 页面 `deadbeef`'],
    ]) {
      expect(inline(text)).toBe(source);
    }
  });

  test("give GitHub one annotation for each cause, in which the app's text stays text", () => {
    const message = '100%0A\n::error::x\r##[group]y';
    const run = runOf(result('fail', finding({ message }), finding({ url: '/b.js', isKnown: true })), SKIPPED);
    expect(onGithub(run)).toEqual([
      '::error title=Offline gate%3A code-lost::100%250A ::error::x #\u200b#[group]y%0AFix: Mend.%0AIn offline on /',
      '::warning title=Offline gate%3A not checked::Skipped offline on /.%0AIt has no version. Mend.',
    ]);
    expect(summaryOf(run, {} as never) + markdownOf(run)).not.toMatch(/^\s*::|##\[/m);
  });

  test("stay within GitHub's limits, and keep what the step has written", () => {
    const findings = Array.from({ length: 300 }, (_, index) =>
      finding({ url: `/${index}`, message: '页 < '.repeat(500) }),
    );
    const run = runOf(result('fail', ...findings));
    expect(Buffer.byteLength(markdownOf(run))).toBeLessThan(65_536);
    const file = test.info().outputPath('summary.md');
    fs.writeFileSync(file, 'x'.repeat(2 ** 20 - 5000));
    expect(onGithub(run, file)).toHaveLength(10);
    expect(fs.readFileSync(file, 'utf8').slice(2 ** 20 - 5001)).toMatch(/^x\n\n## ❌[^]*and \d+ more in the report/);
    expect(fs.statSync(file).size).toBeLessThanOrEqual(2 ** 20);
    expect(onGithub(run, `${file}/none`).at(-1)).toContain('The step summary was not written');
  });

  test('fail a check whose obstacle its owner has missed, also if that ran for another shard', () => {
    const blocked = { result: { ...SKIPPED, id: 'update', obstacle: { owner: 'offline', findings: [finding()] } } };
    const statusBeside = (...owners: object[]) =>
      outcomesOf([blocked] as never, owners.map((result) => ({ result })) as never)[0].status;
    const [missed, reported] = [result('pass'), result('fail', finding())];
    expect([statusBeside(missed), statusBeside(reported)]).toEqual(['fail', 'skip']);
    expect(statusBeside(reported, missed), 'One run of the owner that misses it is enough').toBe('fail');
  });
});
