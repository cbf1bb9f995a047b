import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { CHECK_IDS } from '../../../harness/results/check-ids';
import { handWritten, notes } from '../../apps/notes';
import { writeFiles } from '../../apps/scratch';
import { runNode, runProject } from '../../fixtures/nested-run';
import { CLI, swoffCommand } from './run';

/** An app whose worker does not cache `scripts`. */
function lacking(...scripts: string[]) {
  const more = scripts.map((name) => `<script src="${name}"></script>`).join('');
  return { ...notes(handWritten(), { more }), ...Object.fromEntries(scripts.map((name) => [name, ''])) };
}

test('with a baseline, a later build fails only for what is new', { tag: ['@chromium', '@full'] }, async () => {
  test.slow();
  const cwd = test.info().outputPath();
  const read = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
  const check = (app: Record<string, string>, flags: string, env = {}) => {
    writeFiles(path.join(cwd, 'app'), app);
    const shared = 'check app --block-outside --page / --only offline --baseline known.txt --header X-Key:opensesame';
    return runNode([CLI, ...`${shared} ${flags}`.split(' ')], cwd, env);
  };

  const first = await check(lacking('map-3f2a9c1b.js', 'old.js', 'opensesame.js'), '--update-baseline');
  expect([first.exitCode, read('known.txt').split('\n').slice(2)]).toEqual([
    0,
    ['/[hidden].js', '/map-[hash].js', '/old.js'].map((url) => `fail code-lost ${url} on / in offline`).concat(''),
  ]);

  const onGithub = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: 'step.md' };
  const later = await check(lacking('map-9d8e7f6a.js', 'new.js', 'opensesame.js'), '--json --markdown pr.md', onGithub);
  const { checks, mended } = JSON.parse(later.stdout);
  const known = checks[0].findings.map(({ url, known }) => `${url} ${known}`).sort();
  expect([later.exitCode, known, mended.map(({ url }) => url)]).toEqual([
    1,
    ['/[hidden].js true', '/map-9d8e7f6a.js true', '/new.js undefined'],
    ['/old.js'],
  ]);
  expect(later.stderr.match(/^::\w+/gm)).toEqual(['::error', '::notice']);
  expect(read('step.md').trim()).toBe(read('pr.md').trim());
});

test('a wrong baseline is refused, and left as it is', { tag: '@node' }, async () => {
  const state = '{"token":"opensesame"}';
  const cwd = writeFiles(test.info().outputPath(), { 'app/index.html': '', 'state.json': state });
  for (const [flags, cause] of [
    ['--baseline none.txt', /none.txt does not exist[^]*add --update-baseline/],
    ['--update-baseline', /has no file to use/],
    ['--baseline app --update-baseline', /it is a folder/],
    ['--baseline state.json --update-baseline', /^(?![^]*opensesame).*state.json is broken at line 1/],
    ['--baseline state.json --markdown state.json', /both name state.json/],
  ] as const) {
    const run = await swoffCommand(cwd, 'check', 'app', '--block-outside', ...flags.split(' '));
    expect(run).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringMatching(cause) });
  }
  expect(fs.readFileSync(path.join(cwd, 'state.json'), 'utf8')).toBe(state);
});

test(
  'offlineGate accepts known findings, and gives the lines for new ones',
  { tag: ['@chromium', '@full'] },
  async () => {
    const skip = CHECK_IDS.filter((id) => id !== 'offline' && id !== 'server-down');
    writeFiles(test.info().outputPath('project/app'), lacking('map-3f2a9c1b.js'));
    const { results } = await runProject({
      'known.txt': 'fail code-lost /map-[hash].js on / in offline\nfail code-lost /old.js on / in offline',
      'specs/gate.spec.js': `const { offlineGate, swoffTest } = require('swoff');
      swoffTest.use({ swoffApp: 'app' });
      offlineGate({ baseline: 'known.txt', skip: ${JSON.stringify(skip)} });`,
    });
    expect(results.map(({ status, annotations }) => [status, ...annotations.map(({ type }) => type)])).toEqual([
      ['passed', 'known', 'mended'],
      ['failed'],
    ]);
    expect(results[1].message).toContain('fail code-lost /map-[hash].js on / in server-down');
  },
);
