import fs from 'node:fs';
import path from 'node:path';
import { expect, html, swoffWorker, test, VERSION_1, writeFiles } from '../../apps/scratch';
import { constantsOf, readWorker, SAVED_AS, swoffBuild as build, swoffCommand, urlsOf } from './run';

const FILES = { 'index.html': html(), 'app.js': 'one', 'img/a.png': 'png' };

test.describe('swoff build', { tag: '@node' }, () => {
  test('lists what a host serves, and names what is large', async ({ app }) => {
    const unlisted = { 'app.js.map': '', 'app.js.gz': '', 'app.js.br': '', '.env': '', '.git/x': '', _headers: '' };
    app.write({ ...FILES, ...unlisted, 'data.gz': '', 'level.map': '', 'film.mp4': Buffer.alloc(6e6), 'tmp/x': '' });
    const { stdout, exitCode } = await build(app.root, '--lazy', '*.png', '--exclude', 'tmp', '--exclude', 'typo/*');
    expect(exitCode).toBe(0);
    expect(constantsOf(app.root).urls.map(({ url, cacheAsap }) => [url, cacheAsap])).toEqual([
      ['./app.js', true],
      ['./data.gz', true],
      ['./film.mp4', true],
      ['./img/a.png', undefined],
      ['./index.html', true],
      ['./level.map', true],
    ]);
    expect(stdout).toContain('6 files, 6 MB');
    expect(stdout).toContain('film.mp4 (6 MB)');
    expect(stdout).toContain("--exclude 'typo/*' matches no file.");
  });

  test('the same files give the same bytes, and any change a new name', { tag: '@full' }, async ({ app }, testInfo) => {
    app.write(FILES);
    const twin = writeFiles(testInfo.outputPath('twin'), Object.fromEntries(Object.entries(FILES).reverse()));
    expect((await build(app.root, '--check')).exitCode).toBe(1);
    await Promise.all([build(app.root), build(twin)]);
    await build(twin);
    expect(readWorker(twin)).toBe(readWorker(app.root));
    expect((await build(app.root, '--check')).exitCode).toBe(0);

    const names = [constantsOf(app.root).name];
    const remove = () => fs.rmSync(path.join(app.root, 'img/a.png'));
    for (const change of [() => app.write({ 'app.js': 'two' }), () => app.write({ 'new.css': '' }), remove]) {
      const before = readWorker(app.root);
      change();
      expect(await build(app.root, '--check')).toMatchObject({
        exitCode: 1,
        stdout: expect.stringMatching(/out of date/),
      });
      expect(readWorker(app.root)).toBe(before);
      await build(app.root);
      names.push(constantsOf(app.root).name);
    }
    expect(new Set(names).size).toBe(4);
    expect(urlsOf(app.root)).toEqual(['./app.js', './index.html', './new.css']);
  });

  test('what a person wrote survives', async ({ app }) => {
    const own = [{ url: './api/feed.json', cacheAsap: true }, { url: '/img/a.png' }, { url: '/tiles/**' }];
    app.write({
      ...FILES,
      'swoff.js': `${swoffWorker(own, { cacheName: 'notes', log: true })}onpush = () => {}; // mine\n`,
    });
    await build(app.root);
    const edited = readWorker(app.root).replace("'./app.js',", "$& strategy: 'cache-first',");
    app.write({ 'swoff.js': edited.replace(/^\];/m, "  { url: '/last' } // no comma\n];"), 'app.js': 'two' });
    await build(app.root);

    const { name, urls, options } = constantsOf(app.root);
    expect(name).toMatch(/^notes-[\da-f]{16}$/);
    expect(options).toEqual({ log: true });
    expect(urls).toMatchObject([
      ...own,
      { url: '/last' },
      { url: './app.js', strategy: 'cache-first' },
      { url: './index.html' },
    ]);
    expect(readWorker(app.root)).toMatch(/\/\/ no comma\n[^]*onpush = \(\) => \{\}; \/\/ mine\n$/);
    expect((await build(app.root, '--check')).exitCode).toBe(0);
  });

  test('constants alone are enough, however they are written or saved', { tag: '@full' }, async ({ app }) => {
    const constants =
      'let CACHE_NAME = "a"\nvar URL_CACHE_INFO = [/* mine */ {"url": `/x`},]\nlet SWOFF_OPTIONS = {}\n';
    app.write({ ...FILES, 'swoff.js': constants });
    await build(app.root);
    const plain = readWorker(app.root);
    expect(plain).toContain('let SWOFF_OPTIONS = {};\n');
    expect(urlsOf(app.root)).toEqual(['/x', './app.js', './img/a.png', './index.html']);
    for (const [name, save] of Object.entries(SAVED_AS)) {
      app.write({ 'swoff.js': save(constants) });
      await build(app.root);
      expect(readWorker(app.root), name).toBe(plain);
    }
  });

  test(
    'hashed files are cache-first, unless --strategy or a person says otherwise',
    { tag: '@full' },
    async ({ app }) => {
      app.write({ ...FILES, 'a-B7x2kQ9a.js': '', 'a-D4m8pZ1c.js': '' });
      const strategiesAfter = async (...flags: string[]) => {
        await build(app.root, ...flags);
        return constantsOf(app.root)
          .urls.map(({ strategy = '-' }) => strategy[0])
          .join('');
      };
      expect(await strategiesAfter()).toBe('cc---');
      const first = readWorker(app.root);
      expect(await strategiesAfter('--strategy', 'cache-first')).toBe('ccccc');
      expect(await strategiesAfter('--strategy', 'network-first')).toBe('-----');
      await build(app.root);
      expect(readWorker(app.root)).toBe(first);

      app.write({ 'swoff.js': first.replace("'cache-first'", "'network-first'") });
      expect(await strategiesAfter('--strategy', 'cache-first')).toBe('ncccc');
      expect(await strategiesAfter()).toBe('nc---');
      expect((await build(app.root, '--strategy', 'fast')).stderr).toContain('network-first, cache-first');
    },
  );

  test("--spa sets appShell beside a person's options, once", { tag: '@full' }, async ({ app }) => {
    // It runs the command eleven times.
    test.slow();
    const constants = "const CACHE_NAME = 'a';\nconst URL_CACHE_INFO = [];\n";
    const shell = { appShell: './index.html' };
    for (const [options, expected] of [
      ['', shell],
      ['const SWOFF_OPTIONS = {\n  log: true, // mine\n};', { ...shell, log: true }],
      ['const mine = { log: true };\nconst SWOFF_OPTIONS = mine;', { ...shell, log: true }],
      ["const SWOFF_OPTIONS = { appShell: './app.js' };", { appShell: './app.js' }],
    ] as const) {
      app.write({ ...FILES, 'swoff.js': constants + options });
      await build(app.root, '--spa');
      expect(constantsOf(app.root).options).toEqual(expected);
      expect((await build(app.root, '--spa', '--check')).exitCode).toBe(0);
    }
    expect((await build(app.root, '--lazy', 'app.js')).stderr).toContain('is ./app.js, and no such file is stored');
    app.write({ 'swoff.js': constants });
    expect((await build(app.root, '--spa', '--lazy', '*.html')).stderr).toContain('keeps it from the install');
    fs.renameSync(path.join(app.root, 'index.html'), path.join(app.root, 'home.html'));
    expect(await build(app.root, '--spa')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('has none') });
  });

  test('names what the pages load from other origins, unless it is listed', async ({ app }) => {
    const body = `<script src="https://cdn.test/a.js"></script><script src="https://listed.test/b.js"></script>
      <link rel="stylesheet" href="//fonts.test/css?family=A&amp;v=2"><img srcset="https://img.test/1.png 1x, /2.png 2x">
      <a href="https://link.test/">Link</a><link rel="canonical" href="https://canonical.test/">`;
    const css = "@import url('https://css.test/c.css'); /* url(https://comment.test/) */ p { background: url(a.png) }";
    app.write({ 'index.html': html(body), 'a.css': css, 'swoff.js': swoffWorker([{ url: /listed\.test/ }]) });
    expect((await build(app.root)).stdout.match(/(?<=^ {2})https:.*/gm)).toEqual([
      'https://cdn.test/a.js',
      'https://css.test/c.css',
      'https://fonts.test/css?family=A&v=2',
      'https://img.test/1.png',
    ]);
  });

  test('takes over a swoff.js that version 1 wrote', async ({ app }) => {
    const earlier = { url: './app.js', cacheAsap: true, revision: 'swoff-0123456789abcdef', strategy: 'cache-first' };
    app.write({ ...FILES, 'swoff.js': swoffWorker([{ url: '/api/**' }, earlier], { log: true }, VERSION_1) });
    await build(app.root);
    const { urls, options } = constantsOf(app.root);
    expect(urls.slice(0, 2)).toEqual([
      { url: '/api/**' },
      { ...earlier, revision: expect.any(String), anyQuery: true },
    ]);
    expect(options).toEqual({ log: true });
    expect(readWorker(app.root).match(/swoff:install-failed/g)).toHaveLength(1);
    expect(readWorker(app.root)).toContain('serverRoutes');
  });

  test('links that loop or leave the folder are named and left out', async ({ app }) => {
    app.write(FILES);
    const links = { 'img/up': '..', self: 'self', out: '..', 'alias.js': 'app.js' };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(app.root, name));
    const { stdout } = await build(app.root);
    expect(urlsOf(app.root)).toEqual(['./alias.js', './app.js', './img/a.png', './index.html']);
    expect(stdout).toMatch(/img\/up: .* in a circle.\n.*out: .* out of the folder.\n.*self: .* nowhere/);
  });

  test('what it cannot work on is refused, and left as it was', async ({ app }) => {
    expect(await swoffCommand(app.root, 'build', 'nope')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/nope does not exist/),
    });
    expect((await build(app.root)).stderr).toContain('has no files to list');
    const constants = "const CACHE_NAME = 'a';\nconst URL_CACHE_INFO = [];\n";
    for (const [content, cause] of [
      ['const = ;', 'is not valid JavaScript: Unexpected token (1:6)'],
      ['onfetch = () => {};', 'does not declare CACHE_NAME'],
      [`${constants}onfetch = () => {};`, 'has code of its own'],
      [constants.replace('[]', 'list()'), 'is not written as an array'],
      [Buffer.from(`// caf\xe9\n${constants}`, 'latin1'), 'is not in UTF-8'],
    ] as const) {
      app.write({ ...FILES, 'swoff.js': content });
      expect(await build(app.root)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
      expect(fs.readFileSync(path.join(app.root, 'swoff.js'))).toEqual(Buffer.from(content));
    }
    app.write({ 'swoff.js': constants, 'huge.bin': '' });
    fs.truncateSync(path.join(app.root, 'huge.bin'), 3e9);
    expect((await build(app.root)).stderr).toContain('huge.bin has 3 GB, and the most that Swoff lists is 2 GB');
    fs.rmSync(path.join(app.root, 'huge.bin'));
  });
});

test('files with any name load offline', async ({ app, swoff }) => {
  const names = ["it's.txt", 'a#b.txt', '100%.txt', '%41.txt', 'a b+c.txt', 'ünï/файл.txt', '${x}`.txt', '[id]@2.txt'];
  if (process.platform !== 'win32') names.push('"q".txt', 'what?.txt', 'st*r.txt', 'new\nline.txt', 'a:b.txt');
  app.write({ 'index.html': html(), ...Object.fromEntries(names.map((name) => [name, name])) });
  await build(app.root);
  await swoff.open('/');
  await swoff.network.offline();
  for (const name of names) {
    await expect(swoff).toServe(`/${name.split('/').map(encodeURIComponent).join('/')}`, { from: 'cache', text: name });
  }
});
