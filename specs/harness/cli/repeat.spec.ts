import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { blobOf } from '../../../harness/cli/report/blob';
import { writeHtmlReport } from '../../../harness/cli/report/html';
import { junitOf, testcaseOf } from '../../../harness/cli/report/junit';
import { markdownOf } from '../../../harness/cli/report/markdown';
import { Repeater } from '../../../harness/cli/report/repeat';
import { jsonOf } from '../../../harness/cli/report/report-gate';
import { shellLine } from '../../../harness/cli/report/shell';
import { summaryOf } from '../../../harness/cli/report/summary';
import { fileIn } from '../../../harness/cli/report/zip';
import { Secrets } from '../../../harness/results/secrets';
import { handWritten, notes, NOTES_URLS } from '../../apps/notes';
import { expect, html, test } from '../../apps/scratch';
import { swoffCommand } from './run';

const LOST = { code: 'code-lost', severity: 'fail', url: '/a.js', message: 'Lost.', fix: 'Mend.' };

function failureOf(line: string, { page = '/', isFirstPage = true } = {}) {
  const repeater = new Repeater(['check', ...(line.match(/\S+/g) ?? [])], new Secrets({ 'X-Key': 's3cret' }));
  return repeater.on({ id: 'offline', page, status: 'fail', findings: [LOST], files: {} } as never, isFirstPage);
}

/** The words that a shell makes of `line`. */
const wordsOf = (line: string) =>
  execFileSync('sh', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);

test.describe('the command that repeats a finding', { tag: '@node' }, () => {
  test('keeps what bears on the verdict, and has no secret', () => {
    for (const [given, kept] of [
      ['', ''],
      ['--config=ci.mjs --no-spa', '--config ci.mjs --no-spa'],
      [
        'dist --spa --base /app/ --budget=500 --ignore /api/**',
        "dist --spa --base /app/ --budget 500 --ignore '/api/**'",
      ],
      ['--json dist --only=a,b --skip c --page /a --page=/b --shard 1/2 --workers 2 --secondary', 'dist'],
      ['dist --report r --junit j --markdown m --headed --trace --strict', 'dist --strict'],
      ['dist --baseline known.txt', 'dist --baseline known.txt'],
      ['dist --baseline known.txt --update-baseline', 'dist --no-baseline'],
      ['-- -dist', './-dist'],
      ['dist --header=X-Pin:12 --storage-state me.json', "dist --header 'X-Pin: [hidden]' --storage-state me.json"],
      [
        'http://a:b@new/?k=s3cret --previous=http://token@old',
        "'http://[hidden]@new/?k=[hidden]' --previous 'http://[hidden]@old'",
      ],
    ]) {
      expect(failureOf(given).findings[0].command).toBe(`npx swoff check ${kept && `${kept} `}--only offline --page /`);
    }
    expect(
      failureOf('http://new --page http://a:b@new/x', { page: '/x', isFirstPage: false }).findings[0].command,
    ).toBe("npx swoff check http://new --secondary --only offline --page 'http://[hidden]@new/x'");
  });

  test('is refused until its secrets are put back', () => {
    expect(() => failureOf('dist --header X-Key:[hidden]')).toThrow('Put the real value there.');
  });

  test('is quoted for the shell', () => {
    const words = ['', "it's", 'a  b', '/#/a?b=1&c', '$HOME`id`!', '~', '*', '"\\', '{a,b}', 'é'];
    if (process.platform !== 'win32') expect(wordsOf(shellLine(words))).toEqual(words);
    expect(shellLine(['C:\\dist', 'my app\\', '/a?b&c', 'a,b', 'a"b', "/$it's", ''], 'win32')).toBe(
      `C:\\dist "my app\\\\" "/a?b&c" "a,b" "a""b" '/$it''s' ""`,
    );
  });

  test('is in every format', () => {
    const run = { target: 'dist', outcomes: [failureOf('dist')] };
    for (const text of [
      summaryOf(run, {} as never),
      markdownOf(run),
      JSON.stringify(jsonOf(run)),
      junitOf('', run.outcomes.map(testcaseOf)),
      fs.readFileSync(writeHtmlReport(test.info().outputPath('index.html'), run), 'utf8'),
      String(fileIn(blobOf(run, '1.57.0'), 'report.jsonl')),
    ]) {
      expect(text).toContain('npx swoff check dist --only offline --page /');
    }
  });
});

const lazyButton = `<button onclick="import('./lazy.js').then(({ text }) => this.after(text))">More</button>`;
const withSecondPage = (page: string, more = '') => ({
  ...notes(handWritten({ urls: [...NOTES_URLS, './b.html'] }), { more: `<a href="b.html">B</a>${more}` }),
  'b.html': html(page, 'sw.js'),
  'lazy.js': "export const text = 'Ring the vet';",
});

for (const { title, files, flags, found, isInCi = false } of [
  {
    title: "a dead link, and a page that is blank in another check's place",
    files: withSecondPage('', '<a href="gone.html">Gone</a>'),
    flags: ['--only=server-down'],
    found: ['link-dead', 'blank-online'],
    isInCi: true,
  },
  {
    title: 'a click on a later page',
    files: withSecondPage(`<h1>Second page</h1>${lazyButton}`),
    flags: ['--only=clicks', '--page=/', '--page=/b.html', '--ignore=/api/**'],
    found: ['code-lost'],
  },
  {
    title: 'the checks of the whole app, under a base',
    files: {
      ...notes(handWritten({ activate: '' }), { more: '<link rel="manifest" href="gone.json">' }),
    },
    flags: ['--only=cache-hygiene,manifest', '--base=/my app/'],
    found: ['old-cache-kept', 'manifest-missing'],
  },
]) {
  test(
    `the printed command repeats ${title}`,
    { tag: isInCi ? '@chromium' : ['@chromium', '@full'] },
    async ({ app }) => {
      test.slow();
      app.write(files);
      const findingsOf = async (...args: string[]) => {
        const { stdout } = await swoffCommand(path.dirname(app.root), ...args, '--json');
        return JSON.parse(stdout).checks.flatMap(({ findings }) => findings);
      };
      const findings = await findingsOf('check', 'app', '--block-outside', ...flags);
      expect(findings.map(({ code }) => code)).toEqual(expect.arrayContaining(found));
      for (const { command, code, url } of findings.filter((one) => found.includes(one.code))) {
        const again = await findingsOf(...wordsOf(command).slice(2));
        expect(again).toContainEqual(expect.objectContaining({ command, code, url }));
      }
    },
  );
}
