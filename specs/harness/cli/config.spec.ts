import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { Command } from 'commander';
import { build } from '../../../harness/cli/build';
import { chaos } from '../../../harness/cli/chaos';
import { check } from '../../../harness/cli/check';
import { settableOptions } from '../../../harness/cli/config/section';
import { addConfigFlags, withConfig } from '../../../harness/cli/config/with-config';
import { serve } from '../../../harness/cli/serve';
import { html, swoffWorker, writeFiles } from '../../apps/scratch';
import { runProject, writeProject } from '../../fixtures/nested-run';
import { readWorker, swoffCommand } from './run';

function program() {
  const swoff = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  for (const define of [build, check, chaos, serve]) define(swoff);
  swoff.commands.forEach(addConfigFlags);
  return swoff;
}

/** What the command `line` would run with, in a folder that has `files`. */
async function settled(files: Record<string, string> | string, line = 'check') {
  const root = test.info().outputPath('project');
  fs.rmSync(root, { recursive: true, force: true });
  writeFiles(root, typeof files === 'string' ? { 'swoff.config.ts': `export default ${files}` } : files);
  const [swoff, cwd] = [program(), process.cwd()];
  let result;
  const note = (target, flags) => Promise.resolve(void (result = { target, ...flags }));
  for (const command of swoff.commands) command.action(withConfig(note, { startsServers: false }));
  process.chdir(root);
  await swoff.parseAsync(line.split(' '), { from: 'user' }).finally(() => process.chdir(cwd));
  return result;
}

test.describe('the settings of a config', { tag: '@node' }, () => {
  test('its types have the keys that the flags have', () => {
    const source = fs.readFileSync(path.join(__dirname, '../../../harness/config/settings.ts'), 'utf8');
    const keysOf = (name: string): string[] => {
      const [, parent, body] = new RegExp(`interface ${name}(?: extends (\\w+))? {([^]*?)^}`, 'm').exec(source)!;
      return [...(parent ? keysOf(parent) : []), ...body.match(/(?<=^ {2})\w+\?: (boolean)?/gm)!];
    };
    const types = { build: 'BuildSettings', check: 'CheckSettings', chaos: 'ChaosSettings' };
    for (const command of program().commands.filter((one) => one.name() in types)) {
      const flags = settableOptions(command).map(
        (one) => `${one.attributeName()}?: ${one.isBoolean() ? 'boolean' : ''}`,
      );
      expect(keysOf(types[command.name()]).sort()).toEqual(flags.sort());
    }
  });

  test('the command line wins over a section, and a section over app', async () => {
    const config = `{ app: { root: 'dist', spa: true, base: '/a/', cleanUrls: true, outside: 'block' },
      check: { only: ['offline'], skip: 'update', page: ['/a', '/b'], strict: true, base: '/b/', budget: 5, shard: '1/2',
        baseline: 'known.txt', report: 'out', ignore: [] },
      chaos: { runs: 3 }, build: { lazy: 'videos/**' } }`;
    for (const [line, expected] of Object.entries({
      check: {
        target: 'dist',
        only: ['offline'],
        skip: ['update'],
        spa: true,
        base: '/b/',
        blockOutside: true,
        budget: 5,
        ignore: undefined,
        report: 'out',
        shard: { current: 1, total: 2 },
      },
      'check other --page /c --budget 7': { target: 'other', spa: true, page: ['/c'], budget: 7 },
      'check --only update': { only: ['update'], skip: undefined, shard: undefined },
      'check --skip forms': { only: ['offline'], skip: ['forms'] },
      'check --no-strict --no-spa --no-baseline --no-report': {
        strict: false,
        spa: false,
        baseline: undefined,
        report: 'swoff-report',
      },
      'check http://localhost:1': { target: 'http://localhost:1', cleanUrls: undefined },
      'check dist --no-config': { only: undefined, spa: undefined },
      chaos: { target: 'dist', runs: 3, base: '/a/', strict: undefined },
      serve: { target: 'dist', spa: true },
      build: { target: 'dist', lazy: ['videos/**'], spa: undefined },
    })) {
      const result = await settled(config, line);
      expect(Object.fromEntries(Object.keys(expected).map((key) => [key, result[key]])), line).toEqual(expected);
    }
  });

  test('paths are relative to the file, and the app is where the one webServer is', async () => {
    const config = `export default { app: 'dist', check: { previous: 'http://localhost:1/', storageState: '../me.json', page: 'a' } }`;
    expect(await settled({ 'web/my.mjs': config }, 'check --config web/my.mjs')).toMatchObject({
      target: path.join('web', 'dist'),
      previous: 'http://localhost:1/',
      storageState: 'me.json',
      page: ['a'],
    });
    const servers = `{ app: { base: '/a/' }, webServer: [{ command: 'build' }, { command: 'start', port: 3000 }] }`;
    expect(await settled(servers)).toMatchObject({ target: 'http://localhost:3000/', base: '/a/' });
  });

  test('a build needs none of the variables that only the checks use', async () => {
    const config = `{ app: { url: 'http://localhost:' + process.env.UNSET, requestHeaders: { Key: process.env.UNSET } },
      check: { header: [process.env.UNSET] } }`;
    expect(await settled(config, 'build dist')).toMatchObject({ target: 'dist' });
  });

  test('it loads in each format, with the files that it imports', async () => {
    const typed = {
      'swoff.config.ts': `import { app } from './src/app.js'; export default { app: await app() satisfies string }`,
      'src/app.ts': `import { Folder } from '@/folder'; export const app = async (): Promise<string> => Folder.Built`,
      'src/folder.ts': `export enum Folder { Built = 'dist' }`,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    };
    for (const files of [
      { ...typed, 'package.json': '{ "type": "module" }' },
      { ...typed, 'package.json': '{ "type": "commonjs" }' },
      {
        'swoff.config.mts': `export default { app: 'dist' }`,
        'tsconfig.json': '{ "extends": "./.unbuilt/tsconfig.json" }',
      },
      { 'swoff.config.mjs': `export default { app: import.meta.url.endsWith('.mjs') && 'dist' }` },
      { 'swoff.config.js': `module.exports = { app: require('node:path').basename('a/dist') }` },
    ]) {
      expect(await settled(files), Object.keys(files)[0]).toMatchObject({ target: 'dist' });
    }
  });

  test('a wrong key or value is named, with its file', async () => {
    for (const [config, message] of [
      ['{ webserver: {} }', /The config has no option 'webserver'[^]*Did you mean 'webServer'\?/],
      ["{ check: { 'block-outside': true } }", /check has no option 'block-outside'[^]*Did you mean 'blockOutside'\?/],
      ['{ build: { regster: true } }', /build has no option 'regster'[^]*Did you mean 'register'\?/],
      ["{ app: { rot: 'dist' } }", /app has no option 'rot'[^]*Did you mean 'root'\?/],
      [
        "{ webServer: [{ command: 'a', wait: { stdot: /a/ } }] }",
        /webServer\[0\].wait has no option 'stdot'[^]*'stdout'\?/,
      ],
      ['{ webServer: { port: 1 } }', /webServer.command must be a string/],
      ["{ webServer: { command: 'a', port: 1, url: 'http://localhost:1' } }", /webServer has both url and port/],
      ["{ check: { only: ['ofline'] } }", /check.only cannot be 'ofline'. The checks are worker-installs/],
      ["{ check: { strict: 'yes' } }", /check.strict must be one of true, false, but it is 'yes'/],
      ['{ check: { budget: [1, 2] } }', /check.budget takes one value/],
      ['{ check: { base: 1 } }', /check.base must be a string, but it is 1/],
      ['{ check: { ignore: [/a/] } }', /check.ignore cannot be \/a\//],
      ["{ check: { header: { Key: 's3cret' } } }", /check.header cannot be an object.\n\n(?!.*s3cret)/],
      ['{ check: { workers: 0 } }', /check.workers cannot be 0. It must be a whole number from 1/],
      ["{ app: { headers: { '/**': { 'a b': 'c' } } } }", /app.headers\['\/\*\*'\] cannot be sent/],
      ['{ app: 5 }', /app must be a folder, a URL/],
      ['{ handlers: [[]] }', /handlers\[0\] must be an msw handler/],
      ['() => ({})', /The config must be an object/],
    ] as const) {
      await expect(settled(config), config).rejects.toThrow(new RegExp(`^swoff.config.ts: ${message.source}`));
    }
  });

  test('a file that cannot be used says why', async () => {
    const ts = (text: string) => ({ 'swoff.config.ts': text });
    const two = "{ webServer: [{ command: 'a', port: 1 }, { command: 'b', port: 2 }] }";
    for (const [files, line, message] of [
      [ts('export default {\n  app: ,\n}'), 'check', /Cannot load swoff.config.ts: .*Unexpected token[^]*config.ts:2/],
      [ts("\nthrow new Error('No key.')"), 'check', /Cannot load swoff.config.ts: No key.\n\n.*config.ts:2/],
      [ts("import './gone'"), 'check', /Cannot load swoff.config.ts: Cannot find module '.\/gone'$/m],
      [ts('export const config = {}'), 'check', /swoff.config.ts has no default export/],
      [{ ...ts(''), 'swoff.config.mjs': '' }, 'check', /There are swoff.config.ts and swoff.config.mjs/],
      [{}, 'check --config gone.ts', /--config names gone.ts, which does not exist/],
      [{}, 'check', /missing required argument 'folder\|url'/],
      ["{ build: { strategy: 'fast' } }", 'build', /build.strategy cannot be 'fast'. Allowed choices/],
      ["{ app: { rot: 'dist' } }", 'build dist', /app has no option 'rot'/],
      [two, 'check', /swoff.config.ts does not say where the app is/],
      ["{ app: 'http://localhost:1' }", 'build', /swoff build needs a folder/],
    ] as const) {
      await expect(settled(files, line)).rejects.toThrow(message);
    }
  });

  test('a command names the setting that it refuses, and hides its password', async () => {
    for (const [config, message] of [
      ["{ app: 'gone' }", 'Here gone is app in swoff.config.mjs.'],
      ["{ app: '.', check: { header: 's3cret' } }", 'Here --header is check.header in swoff.config.mjs.'],
      ["{ app: '.', check: { previous: 'htp://a:s3cret@localhost' } }", '--previous is check.previous'],
    ]) {
      const root = writeProject({ 'swoff.config.mjs': `export default ${config}`, 'index.html': html() });
      const { exitCode, stderr } = await swoffCommand(root, 'check');
      expect([exitCode, stderr, stderr.includes('s3cret')]).toEqual([2, expect.stringContaining(message), false]);
    }
  });

  test('swoff build needs no argument, starts no server, and ends although the file has left a timer', async () => {
    const root = writeProject({
      'swoff.config.ts': `import { defineConfig } from 'swoff/config';
        setInterval(() => {}, 1000);
        export default defineConfig({ app: '.', webServer: { command: 'exit 1' }, build: { exclude: 'b.txt' } });`,
      'index.html': html(),
      'a.txt': 'a',
      'b.txt': 'b',
    });
    expect(await swoffCommand(root, 'build')).toMatchObject({ exitCode: 0 });
    expect(readWorker(root).match(/\b[ab]\.txt|swoff\.config/g)).toEqual(['a.txt']);
  });
});

/** Its page is blank unless a request and a socket are answered. `handlers.ts` counts the tasks that it has served. */
const MOCKED = {
  'dist/index.html': html('<h1>Home</h1><script src="/app.js"></script>'),
  'dist/app.js': `fetch('/api/me').then((one) => one.json()).then(({ name }) => document.body.append(name), () => {});
    new WebSocket('ws://' + location.host + '/live').onopen = () => fetch('/api/opened');`,
  'handlers.ts': `import fs from 'node:fs';
    import { http, HttpResponse, ws } from 'msw';
    const copy: number = Math.random();
    const note = (what: string) => fs.appendFileSync('calls.txt', what + ' ' + copy + '\\n');
    export const handlers = [
      http.get('/api/me', ({ request }) => (note('key=' + request.headers.get('x-key')), HttpResponse.json({ name: 'Ada' }))),
      ws.link('/live').addEventListener('connection', () => note('socket')),
    ];`,
};

const configOf = (fields: string) => `import { defineConfig } from 'swoff/config';
  import { handlers } from './handlers';
  console.error();
  export default defineConfig({ app: { root: 'dist', requestHeaders: { 'X-Key': 'old' } }, handlers, ${fields} });`;

const callsIn = (root: string) => [
  ...new Set(fs.readFileSync(path.join(root, 'calls.txt'), 'utf8').trim().split('\n')),
];

test.describe('a config with handlers', { tag: '@chromium' }, () => {
  const CHECK =
    "check: { only: ['offline', 'server-down'], page: '/', header: 'x-key: new', blockOutside: true, junit: 'a.xml' }";
  const sound = () => ({ ...MOCKED, 'dist/swoff.js': swoffWorker(['/', '/app.js', '/api/me']) });

  test('swoff check gives each check its own copy of them, and keeps its JSON pure', async () => {
    const root = writeProject({ ...sound(), 'swoff.config.ts': configOf(CHECK).replace('error()', "log('Loaded')") });
    const { exitCode, stdout, stderr } = await swoffCommand(root, 'check', '--json', '--workers', '1');
    expect(exitCode, stderr).toBe(0);
    expect(JSON.parse(stdout).checks).toMatchObject([{ status: 'pass' }, { status: 'pass' }]);
    const calls = callsIn(root).map((line) => line.split(' ')[0]);
    expect(calls.sort()).toEqual(['key=new', 'key=new', 'socket', 'socket']);
  });

  test('a handler that throws gives no verdict', { tag: '@full' }, async () => {
    const handlers = MOCKED['handlers.ts'].replace("note('socket')", "{ throw new Error('No table.') }");
    const root = writeProject({ ...sound(), 'handlers.ts': handlers, 'swoff.config.ts': configOf(CHECK) });
    const { exitCode, stderr } = await swoffCommand(root, 'check', '--only', 'offline');
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('A handler of swoff.config.ts threw: No table.')]);
  });

  test('offlineGate takes the whole config, or its check', async () => {
    const { root, results } = await runProject({
      ...sound(),
      'swoff.config.ts': configOf(CHECK.replace(", 'server-down'", '')),
      'me.json': JSON.stringify({ cookies: [], origins: [] }),
      'gate.spec.ts': `import { offlineGate, swoffTest as test } from 'swoff';
        import config from './swoff.config';
        test.describe('whole', () => offlineGate(config));
        test.describe('check', () => {
          test.use({ swoffApp: { root: 'dist', handlers: config.handlers } });
          offlineGate({ ...config.check, spa: true, only: 'worker-installs', page: '/deep', header: 'X-Key: own', storageState: 'me.json' });
        });`,
    });
    expect(results.map(({ title, status, message }) => [title, status, message])).toEqual([
      ['offline /', 'passed', ''],
      ['worker-installs /deep', 'passed', ''],
    ]);
    expect(callsIn(root).join()).toMatch(/key=new.*key=own/);
  });

  test("the explorer's spec imports them, and replays its failure", { tag: '@full' }, async () => {
    const files = {
      ...MOCKED,
      'dist/swoff.js': swoffWorker(['/', '/api/me']),
      'swoff.config.ts': configOf(
        'chaos: { runs: 2, blockOutside: true, json: true, skip: ["evictCaches", "click", "timePasses", "deploy", "cutUpdate", "throttle"] }',
      ),
    };
    test.slow();
    const { spec } = JSON.parse((await swoffCommand(writeProject(files), 'chaos')).stdout);
    const mended = {
      'mended/swoff.js': swoffWorker(['/', '/app.js', '/api/me']),
      'mended/index.html': files['dist/index.html'],
      'mended/app.js': files['dist/app.js'],
    };
    const { results } = await runProject({
      ...mended,
      'a.spec.ts': spec,
      'b.spec.ts': spec.replace("'dist'", "'mended'"),
    });
    expect(results).toMatchObject([
      { status: 'failed', message: expect.stringContaining('/app.js') },
      { status: 'passed' },
    ]);
  });
});
