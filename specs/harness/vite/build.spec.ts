import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { expect, swoffWorker, writeFiles } from '../../apps/scratch';
import { runNode } from '../../fixtures/nested-run';
import { constantsOf, readWorker, urlsOf } from '../cli/run';
import { HOME, PLUGIN, plugin, test } from './project';

const hasWorker = (root: string) => fs.existsSync(path.join(root, 'swoff.js'));
const cacheFirst = (root: string): string[] =>
  constantsOf(root).urls.flatMap(({ url, strategy }) => (strategy === 'cache-first' ? url : []));

test.describe('under a base', () => {
  test.use({ host: { base: '/apps/notes/', spa: true } });

  test('the plugin alone makes an unvisited route and its chunk open offline', async ({ project, page, swoff }) => {
    await project.build({ base: '/apps/notes/' });
    expect(project.warnings).toEqual([]);
    await swoff.open();
    await swoff.network.offline();
    await page.goto('/apps/notes/some/route');
    await page.getByRole('button').click();
    await expect(page.getByRole('heading')).toHaveText('From the chunk');
  });
});

test.describe('swoff() in a build', { tag: '@node' }, () => {
  for (const [kind, assetFileNames] of Object.entries({
    pattern: 'a/[hash:6][extname]',
    function: () => 'a/[hash:6][extname]',
  })) {
    test(`takes hashes from the bundler, with a ${kind} for assets`, async ({ project, app }) => {
      project.write({
        'main.js': `import './style.css'; import('./chunk.js'); new Worker(new URL('./job.js', import.meta.url));`,
        'style.css': 'h1 { color: red }',
        'job.js': 'postMessage(1)',
        'public/assets/vendor-D5aXiYCX.js': '',
      });
      const emitter = {
        name: 'emitter',
        buildStart() {
          this.emitFile({ type: 'asset', fileName: 'a/config.txt', source: '' });
        },
      };
      const output = { entryFileNames: 'main-3f2a1b9c.js', chunkFileNames: 'c/[hash:6].js', assetFileNames };
      await project.build({
        plugins: [plugin(), emitter],
        build: { rolldownOptions: { output } },
        worker: { rolldownOptions: { output: { entryFileNames: 'w/[hash:6].js' } } },
      });
      expect(cacheFirst(app.root).map((url) => url.replace(/\/[\w-]{6}\./, '/HASH.'))).toEqual([
        './a/HASH.css',
        './c/HASH.js',
        './swoff-register.js',
        './w/HASH.js',
      ]);
      expect(urlsOf(app.root)).toEqual(expect.arrayContaining(['./assets/vendor-D5aXiYCX.js', './a/config.txt']));
    });
  }

  test("has an app shell where Vite's config describes a single-page app", async ({ project, app }) => {
    project.write({ 'about.html': HOME, 'public/404.html': '<h1>Lost</h1>' });
    const input = ['index.html', 'about.html'].map((name) => path.join(project.root, name));
    for (const [config, appShell] of [
      [{}, './index.html'],
      [{ appType: 'mpa' }],
      [{ base: './' }],
      [{ build: { rolldownOptions: { input } } }],
      [{ build: { ssrManifest: true } }],
      [{ plugins: [plugin({ spa: false })] }],
      [{ plugins: [plugin({ lazy: '*.html' })] }],
      [{ appType: 'mpa', plugins: [plugin({ spa: true })] }, './index.html'],
    ] as [object, string?][]) {
      await project.build(config);
      expect(constantsOf(app.root).options.appShell, JSON.stringify(config)).toBe(appShell);
    }
  });

  test("keeps the entries and the offline page of public/swoff.js, and lists other plugins' files", async ({
    project,
    app,
  }) => {
    const own = swoffWorker([{ url: '/api/**', outbox: true }], { navigationFallback: './offline.html' });
    project.write({ 'public/swoff.js': own, 'public/offline.html': '<h1>Offline</h1>', 'public/big.mp4': '' });
    const copier = {
      name: 'copier',
      enforce: 'post',
      closeBundle: () => void writeFiles(app.root, { 'late.txt': '' }),
    } as const;
    await project.build({ plugins: [plugin({ exclude: ['*.mp4'] }), copier] });
    expect(constantsOf(app.root).options).toEqual({ navigationFallback: './offline.html' });
    expect(urlsOf(app.root)).toEqual(expect.arrayContaining(['/api/**', './offline.html', './late.txt']));
    expect(urlsOf(app.root)).not.toContain('./big.mp4');
  });

  test('takes build from swoff.config.ts, and its own options win', async ({ project, app }) => {
    const settings = (build: string) => ({ 'swoff.config.ts': `export default { build: ${build} as object };` });
    project.write({ ...settings("{ spa: false, exclude: '*.mp4' }"), 'public/a.mp4': '', 'public/b.pdf': '' });
    for (const [options, media, appShell] of [
      [{ exclude: undefined }, ['./b.pdf']],
      [{ exclude: '*.pdf' }, ['./a.mp4']],
      [{ config: false }, ['./a.mp4', './b.pdf'], './index.html'],
    ] as [object, string[], string?][]) {
      await project.build({ plugins: [plugin(options)] });
      expect(urlsOf(app.root).filter((url) => /mp4|pdf/.test(url))).toEqual(media);
      expect(constantsOf(app.root).options.appShell).toBe(appShell);
    }
    project.write(settings('{ lasy: [] }'));
    await expect(project.build()).rejects.toThrow("swoff.config.ts: build has no option 'lasy'");
  });

  test("renews another plugin's compressed copy of a page that gets the tag", async ({ project, app }) => {
    const compressor = { name: 'compressor', closeBundle: () => void writeFiles(app.root, { 'index.html.gz': '' }) };
    await project.build({ plugins: [plugin(), compressor] });
    expect(String(zlib.gunzipSync(fs.readFileSync(path.join(app.root, 'index.html.gz'))))).toContain(
      'swoff-register.js',
    );
    expect(project.warnings).toEqual([]);
  });

  test('lists the code at the host that base names', async ({ project, app }) => {
    await project.build({ base: 'https://cdn.test/v/' });
    const code = expect.stringMatching(/^https:\/\/cdn\.test\/v\/assets\//);
    expect(urlsOf(app.root)).toEqual([code, code, './index.html', './swoff-register.js']);
    expect(project.warnings).toEqual([expect.stringMatching(/^[^\n]*Access-Control-Allow-Origin\.$/)]);
  });

  test('names a wrong option, and speaks of options where the command speaks of flags', async ({ project }) => {
    expect(() => plugin({ regster: true } as never)).toThrow("swoff() has no option 'regster'");
    expect(() => plugin({ strategy: 'fast' } as never)).toThrow(/strategy must be one of .* but it is 'fast'/);
    await project.build({ plugins: [plugin({ register: false })] });
    expect(project.warnings.join()).toContain('Add swoff({ register })');
    await expect(project.build({ plugins: [plugin({ check: true })] })).rejects.toThrow('swoff.js is missing');
  });

  for (const [kind, config, warning] of [
    ['write: false', { build: { write: false } }, /build\.write is false/],
    ['a library', { build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'library' } } }, /makes a library/],
    ['a server', { build: { ssr: 'main.js' } }, /^$/],
    ['a framework', { plugins: [plugin(), { name: 'vite-plugin-sveltekit-setup' }] }, /SvelteKit[^]*swoff build build/],
  ] as [string, object, RegExp][]) {
    test(`writes no worker for ${kind}`, async ({ project, app }) => {
      await project.build(config);
      expect(hasWorker(app.root)).toBe(false);
      expect(project.warnings.join()).toMatch(warning);
    });
  }

  test('reports only the error of a build that fails', async ({ project, app }) => {
    project.write({ 'main.js': "import './missing.js'" });
    await expect(project.build()).rejects.toThrow('missing.js');
    expect(hasWorker(app.root)).toBe(false);
  });

  test('gives only the client a worker, with the pages that are rendered after all environments', async ({
    project,
    app,
  }) => {
    const { createBuilder } = await import('vite');
    const server = path.join(project.root, 'server');
    const builder = await createBuilder(
      project.config({
        environments: {
          ssr: { build: { outDir: server, rolldownOptions: { input: path.join(project.root, 'chunk.js') } } },
        },
        builder: {
          async buildApp(all) {
            for (const environment of Object.values(all.environments)) await all.build(environment);
            writeFiles(app.root, { 'about.html': '<h1>About</h1>' });
          },
        },
      }),
    );
    await builder.buildApp();
    expect(urlsOf(app.root)).toContain('./about.html');
    expect(fs.readdirSync(server)).toEqual(['chunk.js']);
  });

  test('warns of a file that a script writes or removes after the build', async ({ project }) => {
    project.write({
      'render.cjs': `import('vite').then(async ({ build }) => {
        await build({ logLevel: 'warn', plugins: [require(${JSON.stringify(PLUGIN)}).swoff()] });
        require('node:fs').renameSync('dist/index.html', 'dist/about.html');
        process.exit();
      });`,
    });
    const { stderr } = await runNode(['render.cjs'], project.root);
    expect(stderr).toMatch(
      /written or removed after Vite's build[^]*\n {2}about\.html\n {2}index\.html\n\nRun "swoff build dist --register"/,
    );
  });

  test('writes the worker again after each change under --watch', async ({ project, app }) => {
    const watcher = (await project.build({ build: { watch: {} } })) as { close(): Promise<void> };
    const worker = () => (hasWorker(app.root) ? readWorker(app.root) : '');
    try {
      await expect.poll(worker).toContain('assets/chunk-');
      project.write({ 'next.js': 'export default 2;', 'main.js': "import('./next.js')" });
      await expect.poll(worker).toContain('assets/next-');
      expect(fs.readFileSync(path.join(app.root, 'index.html'), 'utf8').match(/swoff-register/g)).toHaveLength(1);
    } finally {
      await watcher.close();
    }
  });
});
