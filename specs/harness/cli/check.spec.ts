import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { handWritten, notes, NOTES_URLS } from '../../apps/notes';
import { expect, html, test as scratch, writeFiles } from '../../apps/scratch';
import { PLAYWRIGHT_CLI, resultsOf, runNode, runProject, shellEnv } from '../../fixtures/nested-run';
import { serve, type Serve } from '../gateway/rig';
import { CLI, swoffCommand } from './run';

const test = scratch.extend<{ serve: Serve; cwd: string }>({
  serve,
  cwd: ({ app }, use) => use(path.dirname(app.root)),
});
const check = (cwd: string, ...flags: string[]) =>
  swoffCommand(cwd, 'check', '--block-outside', '--workers=1', ...flags);
const LACKS_SCRIPT = notes(handWritten({ urls: NOTES_URLS.filter((url) => url !== './app.js') }));

/** The processes that stem from a command which was started with the variable MARK. */
const processesOf = (mark: string) =>
  fs.readdirSync('/proc').filter((pid) => readProcess(pid, 'environ').includes(`MARK=${mark}\0`));
const isBrowser = (pid: string) => readProcess(pid, 'cmdline').includes('--remote-debugging-pipe');

function readProcess(pid: string, file: string) {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

test.describe('swoff check', { tag: '@chromium' }, () => {
  test.slow();

  test("a failure is told once, and the app's text stays text in every format", async ({ app, cwd, page }) => {
    const hostile = '<script>if (!navigator.onLine) throw new Error("<b>bold</b> ]]> \\x1b[31m\\n::error::x")</script>';
    app.write(notes(handWritten(), { more: `${hostile}<script async src="more.js"></script>` }));
    app.write({ 'more.js': '', '../playwright.config.js': 'throw new Error("This config is not for the gate.")' });
    const flags = [
      '--page',
      '/',
      '--ignore',
      '/more.js',
      '--only',
      'offline,server-error',
      '--json',
      '--junit',
      'out/junit.xml',
    ];
    const { stdout, stderr, exitCode } = await check(cwd, 'app', ...flags);

    const finding = {
      code: 'page-throws',
      message: expect.stringContaining('<b>bold</b>'),
      url: '/',
      fix: expect.any(String),
      command: expect.stringMatching(/^npx swoff check .* --ignore \/more.js --only [\w-]+ --page \/$/),
    };
    const checks = ['offline', 'server-error'].map((id) => ({ id, page: '/', status: 'fail', findings: [finding] }));
    expect([exitCode, JSON.parse(stdout)]).toEqual([1, { passed: false, checks }]);
    expect(stderr.split('<b>bold</b>')).toHaveLength(2);
    expect(stderr).not.toContain('\x1b');
    expect(stderr).not.toMatch(/^\s*::/m);

    await page.goto(pathToFileURL(path.join(cwd, 'swoff-report/index.html')).href);
    await expect(page.getByRole('heading', { level: 3 })).toHaveText([/<b>bold<\/b>/]);
    await expect(page.locator('.pair img')).toHaveCount(2);
    const xml = fs.readFileSync(path.join(cwd, 'out/junit.xml'), 'utf8');
    const parse = (xml) => [
      ...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('failure, parsererror'),
    ];
    expect(await page.evaluate(`(${String(parse)})(${JSON.stringify(xml)}).map((one) => one.localName)`)).toEqual([
      'failure',
      'failure',
    ]);
  });

  test('on a running server, it follows links to pages, and none that act', async ({ cwd, serve }) => {
    const links = [
      '/about',
      '/about#team',
      '#/settings',
      '/bye',
      '/logout',
      '/items?delete=1',
      '/guide.pdf',
      '/gone',
      '//example.com/',
    ];
    const home = html(
      `${links.map((href) => `<a href="${href}">More</a>`).join('')}<a href="/s/1">Sign out</a><form action="/send"></form>`,
    );
    const asked = new Set<string | undefined>();
    const { url } = await serve(({ url }, response) => {
      asked.add(url);
      if (url === '/bye') response.writeHead(302, { location: '/logout' }).end();
      else if (url === '/swoff.js') response.writeHead(200, { 'content-type': 'text/javascript' }).end();
      else response.writeHead(url === '/gone' ? 404 : 200, { 'content-type': 'text/html' }).end(home);
    });
    const { stdout, exitCode } = await check(cwd, url, '--only', 'worker-installs', '--json');
    expect([exitCode, JSON.parse(stdout).checks.map(({ page }) => page)]).toEqual([0, ['/', '/about', '/#/settings']]);
    expect([...asked].sort()).toEqual(['/', '/about', '/bye', '/gone', '/swoff.js']);
  });

  test('what keeps it from running exits with 2, and the cause', async ({ app, cwd, serve }) => {
    app.write(LACKS_SCRIPT);
    const gone = await serve();
    await gone.close();
    for (const [args, cause] of [
      // First, before anything else can take the port.
      [[gone.url], 'cannot be reached'],
      [['nope'], 'The folder nope does not exist'],
      [['.'], 'has no index.html'],
      [['app', '--only', 'ofline'], 'The checks are worker-installs, '],
      [['app', '--shard', '3/2'], 'Write it as 1/3'],
      [['app', '--away', '7'], "with the unit ms, s, m, h or d, such as '12h'"],
      [['app', '--previous', 'old'], 'correct --previous'],
    ] as const) {
      expect(await check(cwd, ...args, '--json')).toEqual({
        exitCode: 2,
        stdout: '',
        stderr: expect.stringContaining(cause),
      });
    }
  });

  test(
    'checks that run side by side get nothing from what another has cached',
    { tag: '@full' },
    async ({ app, cwd }) => {
      // The worker caches a file only when it is requested, which some checks bring about and others do not.
      const answer = 'return (await stored(request)) ?? keep(request, await fetch(request));';
      const more = `<button onclick="import('./lazy.js').then(({ text }) => this.after(text))">More</button>`;
      app.write({
        ...notes(handWritten({ urls: [], answer }), { more }),
        'lazy.js': "export const text = 'Ring the vet';",
      });
      const { stdout } = await check(
        cwd,
        'app',
        '--page=/',
        '--only=first-visit,offline,clicks',
        '--workers=3',
        '--json',
      );
      expect(JSON.parse(stdout).checks.map(({ id, status, findings }) => [id, status, findings[0]?.url])).toEqual([
        ['first-visit', 'warn', '/'],
        ['offline', 'pass', undefined],
        ['clicks', 'fail', '/lazy.js'],
      ]);
    },
  );

  test.describe('when the browser is killed', () => {
    test.skip(process.platform !== 'linux', 'Only Linux shows which processes stem from the command.');

    /** Checks /a and /b side by side. `killsAt` says, from the URLs that were requested so far, when to kill. */
    async function checkTwoPages(cwd: string, serve, killsAt: (urls: string[]) => boolean) {
      const urls: string[] = [];
      const { url } = await serve(({ url }, response) => {
        urls.push(url);
        if (killsAt(urls)) spawnSync('sh', ['-c', `kill -KILL ${processesOf(cwd).filter(isBrowser).join(' ')}`]);
        const isWorker = url === '/swoff.js';
        response
          .writeHead(200, { 'content-type': isWorker ? 'text/javascript' : 'text/html' })
          .end(isWorker ? '' : html());
      });
      const flags = ['--block-outside', '--workers=2', '--page=/a', '--page=/b', '--only=worker-installs', '--json'];
      const { stdout, stderr, exitCode } = await runNode([CLI, 'check', url, ...flags], cwd, { MARK: cwd });
      return { exitCode, stderr, messages: JSON.parse(stdout).checks.map(({ findings }) => findings[0]?.message) };
    }

    test('once, its checks run again, and a sound app passes', async ({ cwd, serve }) => {
      const { exitCode, messages, stderr } = await checkTwoPages(cwd, serve, (urls) => urls.length === 1);
      expect([exitCode, messages]).toEqual([0, [undefined, undefined]]);
      expect(stderr).toContain('The browser stopped during worker-installs /a, which will run again.');
    });

    test(
      'by one page each time, only its check is lost, and the run does not pass',
      { tag: '@full' },
      async ({ cwd, serve }) => {
        const { exitCode, messages } = await checkTwoPages(cwd, serve, (urls) => urls.at(-1) === '/a');
        expect([exitCode, messages]).toEqual([2, [expect.stringContaining('The browser stopped.'), undefined]]);
      },
    );
  });

  for (const name of ['check', 'chaos']) {
    test(
      `Ctrl-C leaves no browser of swoff ${name} running`,
      { tag: name === 'check' ? [] : '@full' },
      async ({ cwd, serve }) => {
        const { url, server } = await serve();
        const command = spawn(process.execPath, [CLI, name, url, '--block-outside'], {
          cwd,
          env: { ...shellEnv(), MARK: cwd },
        });
        const marked = () => processesOf(cwd);
        await once(server, 'request');
        // Only Linux shows which processes stem from the command.
        if (process.platform === 'linux') expect(marked().length).toBeGreaterThan(3);
        command.kill('SIGINT');
        expect(await once(command, 'exit')).toEqual([130, null]);
        if (process.platform === 'linux') await expect.poll(marked).toEqual([]);
      },
    );
  }

  test('two shards merge to what one run gives, timelines included', { tag: '@full' }, async ({ app, cwd }) => {
    app.write(LACKS_SCRIPT);
    const flags = ['app', '--page', '/', '--only', 'worker-installs,offline,cache-list', '--json'];
    const checksOf = async (...more: string[]) => JSON.parse((await check(cwd, ...flags, ...more)).stdout).checks;
    expect([...(await checksOf('--shard', '1/2')), ...(await checksOf('--shard', '2/2'))]).toEqual(await checksOf());
    expect(await merged(cwd, 'swoff-report')).toEqual([
      ['worker-installs /', 'passed', false],
      ['offline /', 'failed', true],
      ['cache-list /', 'skipped', false],
    ]);
  });
});

const outline = (results: ReturnType<typeof resultsOf>) =>
  results.map(({ title, status, attachments }) => {
    const timeline = attachments.find(({ name }) => name === 'swoff-timeline.html')?.path;
    return [title, status, Boolean(timeline && fs.readFileSync(timeline, 'utf8').includes('/app.js'))];
  });

async function merged(cwd: string, folder: string) {
  const { stdout } = await runNode([PLAYWRIGHT_CLI, 'merge-reports', '--reporter=json', folder], cwd);
  return outline(resultsOf(JSON.parse(stdout)));
}

test(
  "offlineGate declares the checks in a user's suite, whose shards merge",
  { tag: ['@chromium', '@full'] },
  async () => {
    const skip = [
      'first-visit',
      'server-down',
      'silent-network',
      'server-error',
      'wrong-content',
      'clicks',
      'forms',
      'reconnect',
      'later',
      'signed-out',
      'old-tab',
      'update',
      'interrupted-update',
      'cache-hygiene',
      'cache-list',
    ];
    const spec = `const { offlineGate, swoffTest } = require('swoff');
    swoffTest.use({ swoffApp: 'app' });
    offlineGate({ skip: ${JSON.stringify(skip)} });`;
    writeFiles(test.info().outputPath('project/app'), LACKS_SCRIPT);
    const { root, results } = await runProject({ 'gate.spec.js': spec });
    const whole = outline(results);
    expect(whole).toEqual([
      ['worker-installs /', 'passed', false],
      ['offline /', 'failed', true],
      ['manifest /', 'skipped', false],
    ]);
    expect(results[1].message).toContain('The script /app.js failed to load.');

    for (const part of [1, 2]) {
      const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${part}.zip` };
      await runNode([PLAYWRIGHT_CLI, 'test', '--reporter=blob', `--shard=${part}/2`], root, env);
    }
    expect(await merged(root, 'blobs')).toEqual(whole);
  },
);
