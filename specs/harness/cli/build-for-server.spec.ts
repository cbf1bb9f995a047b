import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import zlib from 'node:zlib';
import { expect, test } from '../../apps/scratch';
import { constantsOf, readWorker, swoffCommand, urlsOf } from './run';
import { nextBuild, nuxtBuild, reactRouterBuild, svelteKitBuild } from './server-builds';

const PAGES = { url: './**', pages: true };
const own = (list: string) => `const CACHE_NAME = 'notes';\nconst URL_CACHE_INFO = [${list}];\n`;

const NEXT = { folder: '.next', worker: 'public' };
const NUXT = { folder: '.output', worker: '.output/public' };
const IN_CLIENT = { folder: 'build', worker: 'build/client' };
const routerUrls = (root: string) =>
  ['assets/manifest-64d397db.js', 'assets/root-SemiBold.js', 'offline.html'].map((name) => root + name);

/** `urls` follow the entry for the pages. The script among them that registers the worker never changes. */
const BUILDS = {
  'Next.js': {
    ...NEXT,
    files: nextBuild(),
    urls: ['./_next/static/chunks/main.js', './logo.png', './favicon.ico'],
    says: 'Found the build of a Next.js server in .next.',
  },
  'Next.js with a basePath': {
    ...NEXT,
    files: nextBuild({ basePath: '/docs', assetPrefix: '/docs' }),
    urls: ['/docs', './_next/static/chunks/main.js', './logo.png', './favicon.ico'],
    says: 'send /docs/swoff.js with the header "Service-Worker-Allowed: /docs"',
  },
  'Next.js with an assetPrefix': {
    ...NEXT,
    files: nextBuild({ assetPrefix: 'https://cdn.test' }),
    urls: ['https://cdn.test/_next/static/chunks/main.js', './logo.png', './favicon.ico'],
    says: 'from https://cdn.test/. Let that host send Access-Control-Allow-Origin',
  },
  'Next.js with a distDir and a standalone server': {
    folder: 'out/next',
    worker: 'public',
    files: nextBuild({ distDir: 'out/next', output: 'standalone' }),
    urls: ['./_next/static/chunks/main.js', './logo.png', './favicon.ico'],
    says: 'to the standalone server after this command',
  },
  SvelteKit: {
    ...IN_CLIENT,
    files: svelteKitBuild(),
    urls: ['./_app/immutable/entry/start.js', './logo.png'],
    says: 'Found the build of a SvelteKit server in build.',
  },
  'SvelteKit with a base, an appDir and a worker of its own': {
    folder: 'build',
    worker: 'build/client/docs',
    files: { ...svelteKitBuild({ base: '/docs', appDir: 'code/app' }), 'build/client/docs/service-worker.js': '' },
    urls: ['./code/app/immutable/entry/start.js', './logo.png'],
    says: 'Remove src/service-worker.',
  },
  'SvelteKit with its assets on another origin': {
    ...IN_CLIENT,
    files: svelteKitBuild({ assets: 'https://cdn.test/a' }),
    urls: ['https://cdn.test/a/_app/immutable/entry/start.js', 'https://cdn.test/a/logo.png'],
    says: 'Access-Control-Allow-Origin',
  },
  'React Router': {
    ...IN_CLIENT,
    files: reactRouterBuild(),
    urls: routerUrls('./'),
    says: 'Found the build of a React Router server in build.',
  },
  'React Router with a base and a basename': {
    ...IN_CLIENT,
    files: reactRouterBuild({ base: '/docs/', basename: '/docs/' }),
    urls: routerUrls('./'),
    says: 'Pages are cached',
  },
  'React Router with a base that is not above its pages': {
    ...IN_CLIENT,
    files: reactRouterBuild({ base: '/static/' }),
    urls: routerUrls('/static/'),
    says: 'swoff.js at /swoff.js',
  },
  Nuxt: {
    ...NUXT,
    files: nuxtBuild(),
    urls: ['./about/_payload.json', './code/main.js'],
    says: 'Found the build of a Nuxt server in .output.',
  },
};

const SERVER_CHANGES = {
  'the BUILD_ID of Next.js': { ...NEXT, builds: [nextBuild(), nextBuild({}, 'two')] },
  'the deploymentId of Next.js': { ...NEXT, builds: ['a', 'b'].map((deploymentId) => nextBuild({ deploymentId })) },
  'the version of SvelteKit': { ...IN_CLIENT, builds: [svelteKitBuild(), svelteKitBuild({ version: '2' })] },
  'the server of React Router': { ...IN_CLIENT, builds: [reactRouterBuild(), reactRouterBuild({ serverCode: '2' })] },
  'the buildId of Nuxt': { ...NUXT, builds: [nuxtBuild(), nuxtBuild({ buildId: 'two' })] },
};

const REFUSALS: [what: string, files: Record<string, string>, command: string, says: string][] = [
  ['an app shell', nextBuild(), 'build .next --spa', 'Leave out --spa.'],
  [
    'to edit pages',
    nextBuild({ basePath: '/docs' }),
    'build .next --register',
    "call registerSwoff('/docs/swoff.js', { user, scope: '/docs' })",
  ],
  ['a folder', nextBuild(), 'check .next', 'start it with "next start", and give its URL'],
  ['a folder', svelteKitBuild(), 'chaos build', 'start it with "node build", and give its URL'],
  ['a folder', reactRouterBuild(), 'init build', 'run: npx swoff build build'],
  ['an export', { ...nextBuild(), '.next/export-detail.json': '{}' }, 'build .next', 'Name the exported folder'],
  ['the files of next dev', { '.next/dev/server.js': '' }, 'build .next', 'Run "next build" first.'],
  ['a static build', reactRouterBuild({ ssr: false }), 'build build', 'client, and add --spa.'],
  ["the server's code", svelteKitBuild(), 'build build/server', 'Name build instead.'],
  ["the server's code", { ...nextBuild(), '.next/standalone/server.js': '' }, 'build .next/standalone', 'Name .next'],
  ['a static build', nuxtBuild({ isStatic: true }), 'build .output', 'holds a static build of Nuxt'],
  ['a server that it cannot read', nuxtBuild({ isMinified: true }), 'build .output', 'without nitro.minify'],
  ['the project', nextBuild(), 'build .', 'Name that folder, and not the project.'],
  [
    'a broken manifest',
    { ...nextBuild(), '.next/required-server-files.json': '{' },
    'build .next',
    'Build the app again',
  ],
  [
    'a build that was moved',
    { ...nextBuild(), '.next/required-server-files.json': '{"config":{"distDir":"dist"}}' },
    'build .next',
    'before dist is moved',
  ],
];

test.describe("swoff build on a server's build", { tag: '@node' }, () => {
  for (const [name, { folder, worker, files, urls, says }] of Object.entries(BUILDS)) {
    test(`it lists the pages and only the client's files of ${name}`, async ({ app }) => {
      app.write(files);
      const { stdout, stderr } = await swoffCommand(app.root, 'build', folder);

      expect(stdout, stderr).toContain(says);
      expect(stdout).not.toContain('No script of the app');
      const [pages, ...entries] = constantsOf(path.join(app.root, worker)).urls;
      expect(pages).toEqual(PAGES);
      expect(entries.map(({ url }) => url)).toEqual(urls);
      // anyQuery covers the ?dpl= that Next.js adds for a deploymentId.
      expect(entries.find(({ url }) => /(main|start|SemiBold)\.js$/.test(url))).toMatchObject({
        cacheAsap: true,
        anyQuery: true,
        strategy: 'cache-first',
      });
    });
  }

  for (const [what, { folder, worker, builds }] of Object.entries(SERVER_CHANGES)) {
    test(`a change of ${what} alone gives a new CACHE_NAME`, async ({ app }) => {
      const names: string[] = [];
      for (const files of builds) {
        app.write(files);
        await swoffCommand(app.root, 'build', folder);
        names.push(constantsOf(path.join(app.root, worker)).name);
      }
      expect(names[1]).not.toBe(names[0]);
    });
  }

  test("it keeps the user's entries in public/swoff.js, and replaces its own", async ({ app }) => {
    const publicFolder = path.join(app.root, 'public');
    const files = nextBuild({ assetPrefix: 'https://cdn.test' });
    app.write({ ...files, 'public/swoff.js': own("{ url: '/api/**', outbox: true }"), '.next/static/old.js': '' });
    await swoffCommand(app.root, 'build', '.next');
    const first = readWorker(publicFolder);
    await swoffCommand(app.root, 'build', '.next');
    expect(readWorker(publicFolder)).toBe(first);

    fs.rmSync(path.join(app.root, '.next/static/old.js'));
    expect(await swoffCommand(app.root, 'build', '.next', '--check')).toMatchObject({ exitCode: 1 });
    await swoffCommand(app.root, 'build', '.next', '--exclude', 'favicon.ico', '--lazy', '_next/static/chunks');
    expect(constantsOf(publicFolder).name).toMatch(/^notes-[\da-f]{16}$/);
    expect(constantsOf(publicFolder).urls.map(({ url, cacheAsap }) => [url, cacheAsap])).toEqual([
      ['/api/**', undefined],
      ['./**', undefined],
      ['https://cdn.test/_next/static/chunks/main.js', undefined],
      ['./logo.png', true],
    ]);
  });

  test('it adds no entry for pages to a list that has one', async ({ app }) => {
    app.write({ ...nextBuild(), 'public/swoff.js': own("{ url: '/notes/**', pages: true }") });
    await swoffCommand(app.root, 'build', '.next');
    expect(urlsOf(path.join(app.root, 'public'))).not.toContain(PAGES.url);
  });

  test('it renews the compressed copies of the worker', async ({ app }) => {
    const client = path.join(app.root, 'build/client');
    app.write({ ...svelteKitBuild(), 'build/client/swoff.js.gz': 'old', 'build/client/swoff.js.br': 'old' });
    await swoffCommand(app.root, 'build', 'build');

    expect(String(zlib.gunzipSync(fs.readFileSync(path.join(client, 'swoff.js.gz'))))).toBe(readWorker(client));
    expect(String(zlib.brotliDecompressSync(fs.readFileSync(path.join(client, 'swoff.js.br'))))).toBe(
      readWorker(client),
    );
    app.write({ 'build/client/swoff.js.gz': 'old' });
    expect(await swoffCommand(app.root, 'build', 'build', '--check')).toMatchObject({ exitCode: 1 });
  });

  test("it tells Nuxt's server the new length of the worker, and moves none of its lines", async ({ app }) => {
    const [files, name] = [nuxtBuild(), '.output/server/chunks/nitro/nitro.mjs'];
    app.write(files);
    await swoffCommand(app.root, 'build', '.output');

    const code = fs.readFileSync(path.join(app.root, name), 'utf8');
    const sizeOf = (file: string) => fs.statSync(path.join(app.root, NUXT.worker, file)).size;
    const facts = { type: expect.stringContaining('javascript'), etag: expect.any(String) };
    expect(vm.runInNewContext(code)).toEqual({
      '/logo.png': { size: 0 },
      '/swoff.js': { ...facts, size: sizeOf('swoff.js'), path: '../public/swoff.js' },
      '/swoff.js.gz': { ...facts, size: sizeOf('swoff.js.gz'), path: '../public/swoff.js.gz', encoding: 'gzip' },
    });
    expect(code.split('\n')).toHaveLength(files[name].split('\n').length);
    expect(await swoffCommand(app.root, 'build', '.output', '--check')).toMatchObject({ exitCode: 0 });
  });

  test('it gives the call that an app lacks', async ({ app }) => {
    app.write({ ...svelteKitBuild({ base: '/docs' }), 'build/client/docs/_app/immutable/entry/start.js': '' });
    const { stdout } = await swoffCommand(app.root, 'build', 'build');
    expect(stdout).toContain("Call registerSwoff('/docs/swoff.js', { user })");
  });

  test("the client's folder alone is a static site, with a note", async ({ app }) => {
    app.write(reactRouterBuild());
    const { stdout } = await swoffCommand(app.root, 'build', 'build/client');
    expect(stdout).toContain('If you deploy that server, name build instead.');
    expect(urlsOf(path.join(app.root, 'build/client'))).not.toContain(PAGES.url);
  });

  test('--register gives any other server the script, and the tag for its pages', async ({ app }) => {
    app.write({ 'public/app.js': '', 'public/swoff.js': own("{ url: './**', pages: true }") });
    const { stdout } = await swoffCommand(app.root, 'build', 'public', '--register');
    expect(stdout).toContain('<script defer src="/swoff-register.js" data-user=');
    expect(urlsOf(path.join(app.root, 'public'))).toEqual(['./**', './app.js', './swoff-register.js']);
  });

  for (const [what, files, command, says] of REFUSALS) {
    test(`swoff ${command} refuses ${what}, and writes nothing`, async ({ app }) => {
      app.write(files);
      const namesInApp = () => fs.readdirSync(app.root, { recursive: true }).sort();
      const before = namesInApp();
      const run = await swoffCommand(app.root, ...command.split(' '));
      expect(run).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(says) });
      expect(namesInApp()).toEqual(before);
    });
  }
});
