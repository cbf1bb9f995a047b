import fs from 'node:fs';
import { handWritten, notes, NOTES_URLS } from '../../apps/notes';
import { expect, html, swoffWorker, test, writeFiles } from '../../apps/scratch';
import { expiring, TREACHEROUS } from '../../apps/treacherous';
import { runNode, runProject, writeProject } from '../../fixtures/nested-run';
import { CLI, swoffCommand } from './run';

test('swoff chaos refuses an unknown step before it looks for a browser', { tag: '@node' }, async () => {
  const root = writeFiles(test.info().outputPath(), { 'app/index.html': html() });
  const args = [CLI, 'chaos', 'app', '--skip=click,nap'];
  const { exitCode, stderr } = await runNode(args, root, { SWOFF_BROWSER: 'no-such-browser' });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^Error: A step in skip must be .*nap/m)]);
});

test.describe('swoff chaos', { tag: '@chromium' }, () => {
  test.describe.configure({ timeout: 300_000 });

  test('a failure is shrunk to a spec, which fails until the worker is mended', { tag: '@full' }, async () => {
    const root = writeProject({});
    writeFiles(`${root}/app`, TREACHEROUS['knows only in memory that it has installed'].files);
    const skip = 'deploy,cutUpdate,evictCaches,breakUrl,throttle,openTab';
    const { stdout, exitCode } = await swoffCommand(
      root,
      'chaos',
      'app',
      '--block-outside',
      '--skip',
      skip,
      '--seed',
      '2',
      '--json',
    );
    const { spec, ...result } = JSON.parse(stdout);
    const steps = ['Stop the worker', 'Go offline and reload'];
    expect([exitCode, result]).toEqual([1, { passed: false, seed: 2, runs: expect.any(Number), steps }]);

    writeFiles(`${root}/mended`, notes(swoffWorker(NOTES_URLS)));
    const { results } = await runProject({ 'a.spec.ts': spec, 'b.spec.ts': spec.replace("'app'", "'mended'") });
    expect(results).toMatchObject([
      { status: 'failed', message: expect.stringContaining('worked offline') },
      { status: 'passed' },
    ]);
  });

  test(
    'a worker that does not refill is reported, and the search goes on to a click that fails',
    { tag: '@full' },
    async () => {
      const root = test.info().outputPath();
      writeFiles(`${root}/dist`, TREACHEROUS['leaves out the code behind a button'].files);
      fs.mkdirSync(`${root}/tests`);
      const skip = 'deploy,cutUpdate,breakUrl,throttle,openTab,stopWorker';
      const flags = ['--block-outside', '--skip', skip, '--json'];
      const { stdout, stderr, exitCode } = await swoffCommand(`${root}/tests`, 'chaos', '../dist', ...flags);
      const { steps, spec, eviction } = JSON.parse(stdout);
      expect([exitCode, steps]).toEqual([1, ['Go offline and reload', 'Click Reports, then Export']]);
      expect(spec).toContain("root: '../dist'");
      expect(spec).toContain("await user.click('Reports', 'Export');");
      expect(eviction.spec).toContain('await user.evictCaches();');
      expect(stderr).toContain('--skip evictCaches');
    },
  );

  const ONLY_TIME = [
    '--block-outside',
    '--skip=deploy,cutUpdate,evictCaches,breakUrl,throttle,openTab,stopWorker,click',
  ];

  test('finds a copy that expires, and passes the worker that falls back on it', { tag: '@full' }, async () => {
    const root = writeProject({});
    writeFiles(`${root}/app`, expiring('Response.error()'));
    writeFiles(`${root}/mended`, expiring('copy ?? Response.error()'));
    const flags = [...ONLY_TIME, '--json'];
    const { steps, spec, runs } = JSON.parse((await swoffCommand(root, 'chaos', 'app', ...flags)).stdout);
    expect(steps).toEqual(['Let 7d pass', 'Go offline and reload']);
    expect(spec).toContain("await user.timePasses('7d');");
    expect((await swoffCommand(root, 'chaos', 'mended', ...flags, `--runs=${runs}`)).exitCode).toBe(0);
  });

  test('does not let the time pass that ends a session', { tag: '@full' }, async () => {
    const files = notes(swoffWorker(NOTES_URLS));
    files['app.js'] = `if (!localStorage.isKnown) document.cookie = 'user=ada; max-age=86400';
      localStorage.isKnown = true;
      if (document.cookie) ${files['app.js']} else text.textContent = 'Sign in';`;
    const root = writeProject({});
    writeFiles(`${root}/app`, files);
    const { stdout, exitCode } = await swoffCommand(root, 'chaos', 'app', ...ONLY_TIME, '--runs=3');
    expect([exitCode, stdout]).toEqual([
      0,
      expect.stringContaining('without letting 7d pass: the page / then differs'),
    ]);
    expect(stdout).not.toContain('90m');
  });

  test('tells its progress, and hides the secrets in a failure', async () => {
    const root = writeFiles(test.info().outputPath(), {
      'app/index.html': html('<h1>Orders</h1>', 'sw.js?key=s3cret-1'),
    });
    const flags = ['--block-outside', '--header=X-Key: s3cret-1', '--seed=7', '--json', '--junit=junit.xml'];
    const { stdout, stderr, exitCode } = await swoffCommand(root, 'chaos', 'app', ...flags);
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([1, { passed: false, seed: 7, steps: ['Open the app'] }]);
    expect(stderr).toMatch(/^Exploring app\n {2}Looking at the app\n[^]*key=\[hidden\]/);
    expect(stdout + stderr + fs.readFileSync(`${root}/junit.xml`, 'utf8')).not.toContain('s3cret');
  });

  test('offlineChaos says when it has no deploys, and when a failure does not replay', { tag: '@full' }, async () => {
    const worker = handWritten().replace("'notes-1'", 'registration.scope').replaceAll('CACHE_NAME', 'NAME');
    writeFiles(test.info().outputPath('project/app'), notes(worker));
    const spec = `const { offlineChaos, swoffTest } = require('swoff');
      swoffTest.use({ swoffApp: 'app' });
      let calls = 0;
      offlineChaos({ runs: 1, invariant: () => (calls += 1) > 1 });`;
    const [{ status, message }] = (await runProject({ 'chaos.spec.js': spec })).results;
    expect(status).toBe('failed');
    for (const words of ['It did not replay', 'under seed 1', 'Explored without deploys'])
      expect(message).toContain(words);
  });
});
