import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { isTaken } from '../../../harness/cli/web-server/probe';
import { ProcessTree } from '../../../harness/base/process-tree';
import { html, swoffWorker } from '../../apps/scratch';
import { shellEnv, writeProject } from '../../fixtures/nested-run';
import { CLI, swoffCommand } from './run';

/** `start.js` is a task runner: the server is its child, in a process group of its own. */
const FILES = {
  'start.js': `require('node:child_process').spawn(process.execPath, ['server.js'], { detached: true, stdio: 'inherit' });`,
  'server.js': `const fs = require('node:fs');
    process.on('SIGTERM', () => fs.writeFileSync('asked.txt', ''));
    const server = require('node:http').createServer((request, response) => {
      const file = 'dist' + request.url.replace(/\\/$/, '/index.html');
      response.writeHead(Number(process.env.STATUS ?? (fs.existsSync(file) ? 200 : 404)), { 'content-type': file.endsWith('.js') ? 'text/javascript' : 'text/html' });
      response.end(fs.existsSync(file) ? fs.readFileSync(file) : '');
    });
    server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
      fs.writeFileSync('address.txt', 'http://127.0.0.1:' + server.address().port);
      console.log('Listening on ' + server.address().port + '.');
    });`,
  'dist/index.html': html(),
};
const START = "command: 'node start.js', wait: { stdout: /Listening on (?<app_port>\\d+)\\./ }";

const projectWith = (config: string, files = {}) =>
  writeProject({ ...FILES, ...files, 'swoff.config.mjs': `export default ${config}` });

const isLeft = (root: string) => isTaken(fs.readFileSync(path.join(root, 'address.txt'), 'utf8'));

async function listening() {
  const server = net.createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: (server.address() as net.AddressInfo).port };
}

/** Runs a command until its output has `text`. */
async function started(cwd: string, text: string, ...args: string[]) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: shellEnv() });
  let output = '';
  for (const pipe of [child.stdout, child.stderr]) pipe.on('data', (chunk) => (output += chunk));
  const exitCode = once(child, 'close').then(([code]) => code);
  await expect.poll(() => output, { timeout: 20_000, intervals: [50] }).toContain(text);
  return { child, exitCode, output: () => output };
}

test(
  'swoff check starts the server, checks it on the port that it names, and stops it',
  { tag: '@chromium' },
  async () => {
    const root = projectWith(
      `{ app: 'http://127.0.0.1:' + process.env.APP_PORT, webServer: { ${START}, stdout: 'pipe', name: 'shop' },
      check: { only: 'worker-installs', page: '/', json: true, blockOutside: true } }`,
      { 'dist/swoff.js': swoffWorker(['/']) },
    );
    const { exitCode, stdout, stderr } = await swoffCommand(root, 'check');
    expect([exitCode, stderr]).toEqual([0, expect.stringContaining('[shop] Listening on')]);
    expect(JSON.parse(stdout).passed).toBe(true);
    expect(await isLeft(root)).toBe(false);
  },
);

test('a signal during the checks stops the server', { tag: ['@chromium', '@full'] }, async () => {
  const root = projectWith(`{ app: 'dist', webServer: { ${START} } }`, { 'dist/swoff.js': swoffWorker(['/']) });
  const { child, exitCode } = await started(root, 'Checking', 'check', '--block-outside');
  child.kill('SIGTERM');
  expect([await exitCode, await isLeft(root)]).toEqual([143, false]);
});

test.describe('a webServer', { tag: '@node' }, () => {
  test('is stopped when the command cannot run, and is asked first if it says so', async () => {
    const root = projectWith(
      `{ app: 'gone', webServer: { ${START}, gracefulShutdown: { signal: 'SIGTERM', timeout: 500 } } }`,
    );
    expect((await swoffCommand(root, 'check')).exitCode).toBe(2);
    expect([await isLeft(root), fs.existsSync(path.join(root, 'asked.txt'))]).toEqual([false, true]);
  });

  test('is stopped by a signal while it starts', async () => {
    const root = projectWith(
      "{ app: 'dist', webServer: { command: 'node start.js', stdout: 'pipe', wait: { stdout: /never/ } } }",
    );
    const { child, exitCode } = await started(root, 'Listening', 'check');
    child.kill('SIGINT');
    expect([await exitCode, await isLeft(root)]).toEqual([130, false]);
  });

  test('may build the folder, which swoff serve then serves with the handlers', async () => {
    const root = writeProject({
      ...FILES,
      'build.js': "require('node:fs').cpSync('dist', 'built', { recursive: true })",
      'swoff.config.ts': `import { http } from 'msw';
        export default { app: 'built', webServer: [{ command: 'node build.js' }, { ${START.replace('?<app_port>', '')} }],
          handlers: [http.get('/api', () => new Response('mocked')), http.get('/broken', () => { throw new Error('No table.') })] }`,
    });
    const { child, exitCode, output } = await started(root, 'Keys:', 'serve', '--port', '0');
    const url = /http:\S+/.exec(output())![0];
    expect(await (await fetch(`${url}api`)).text()).toBe('mocked');
    await fetch(`${url}broken`).catch(() => undefined);
    child.kill('SIGTERM');
    expect([await exitCode, await isLeft(root)]).toEqual([143, false]);
    expect(output()).toContain('A handler threw: No table.');
  });

  test('that exits is reported with its last output', async () => {
    const root = projectWith(
      "{ app: 'dist', webServer: { command: 'echo No database && exit 3', wait: { stdout: /Ready/ } } }",
    );
    const { exitCode, stderr } = await swoffCommand(root, 'chaos');
    expect([exitCode, stderr]).toEqual([
      2,
      expect.stringMatching(/exited with code 3 before it was ready[^]*\n {2}No database/),
    ]);
  });

  test('that exits during the run voids the result', async () => {
    const root = projectWith("{ app: 'dist', webServer: { command: 'node once.js', wait: { stdout: /Ready/ } } }", {
      'once.js': `require('node:fs').watch('dist', () => { console.error('Out of memory'); process.exit(1); }); console.log('Ready');`,
    });
    const { child, exitCode, output } = await started(root, 'Keys:', 'serve', '--port', '0');
    fs.writeFileSync(path.join(root, 'dist/a.txt'), '');
    await expect.poll(output).toContain('has exited');
    child.stdin.write('q');
    expect([await exitCode, output()]).toEqual([2, expect.stringMatching(/during the run[^]*Out of memory/)]);
  });

  test('that exits during a check leaves no result that says it passed', { tag: '@full' }, async () => {
    const root = projectWith("{ app: 'dist', webServer: { command: 'node once.js', wait: { stdout: /Ready/ } } }", {
      'once.js': `require('node:fs').watch('.', () => process.exit(1)); console.log('Ready');`,
      'dist/swoff.js': swoffWorker(['/']),
    });
    const { exitCode, output } = await started(root, 'Looking for', 'check', '--only', 'offline', '--json');
    fs.writeFileSync(path.join(root, 'a.txt'), '');
    expect([await exitCode, output()]).toEqual([2, expect.stringContaining('during the run')]);
    expect(output()).not.toContain('"passed"');
  });

  test('that never gets ready is reported with its answer, and stopped', { tag: '@full' }, async () => {
    const { server, port } = await listening();
    await once(server.close(), 'close');
    const root = projectWith(
      `{ webServer: { command: 'node start.js', url: 'http://127.0.0.1:${port}', timeout: 4000, env: { PORT: '${port}', STATUS: '503' } } }`,
    );
    const { exitCode, stderr } = await swoffCommand(root, 'check');
    expect([exitCode, await isLeft(root)]).toEqual([2, false]);
    expect(stderr).toMatch(/not ready within 4 s. At http\S+ it answers 503[^]*Listening on/);
  });

  test('does not start on a port that is taken, unless that server may be used', async () => {
    const { server, port } = await listening();
    const run = (more = '') =>
      swoffCommand(projectWith(`{ app: 'gone', webServer: { command: 'exit 1', port: ${port}, ${more} } }`), 'check');
    expect((await run()).stderr).toMatch(/is already used[^]*reuseExistingServer/);
    expect((await run('reuseExistingServer: true')).stderr).toMatch(/Using the server that already runs[^]*gone/);
    server.close();
  });

  test('is ended by its process groups, or on Windows by taskkill', () => {
    const entry = ([pid, parent, group]: number[]) => ({ pid, parent, group });
    for (const [platform, hasExited, processes, expected] of [
      [
        'linux',
        false,
        [
          [10, 1, 10],
          [11, 10, 10],
          [12, 11, 12],
          [13, 1, 12],
          [20, 1, 20],
        ],
        ['-10', '-12'],
      ],
      ['darwin', true, [[11, 1, 10]], ['-10']],
      ['darwin', false, [], ['-10']],
      ['linux', true, [[20, 1, 20]], []],
      ['win32', false, [], ['taskkill /pid 10 /T /F']],
      ['win32', true, [], []],
    ] as [NodeJS.Platform, boolean, number[][], string[]][]) {
      const calls: string[] = [];
      const tree = new ProcessTree(10, {
        platform,
        listProcesses: () => processes.map(entry),
        kill: (pid) => calls.push(String(pid)),
        run: (program, args) => calls.push([program, ...args].join(' ')),
      });
      if (hasExited) tree.noteExit();
      tree.signal('SIGKILL');
      expect([calls, tree.takesSignals], platform).toEqual([expected, platform !== 'win32']);
    }
  });
});
