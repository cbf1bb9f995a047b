import fs from 'node:fs';
import path from 'node:path';
import { expect, html, swoffWorker, test } from '../../apps/scratch';
import { runProject, writeProject } from '../../fixtures/nested-run';
import { constantsOf, readWorker, SAVED_AS, swoffCommand, urlsOf } from './run';

test('the worker and the spec that init writes pass as they are', { tag: ['@chromium', '@full'] }, async () => {
  const root = writeProject({ 'index.html': html('<h1>Home</h1><script src="a b.js"></script>'), 'a b.js': '' });
  const { stdout } = await swoffCommand(root, 'init');
  expect(stdout).toContain("navigator.serviceWorker?.register('/swoff.js')");
  expect(urlsOf(root)).toEqual(['./a%20b.js', './index.html']);
  expect((await runProject({})).results.map(({ status }) => status)).toEqual(['passed', 'passed']);
});

test.describe('swoff init', { tag: '@node' }, () => {
  test('overwrites nothing, and names the folder that was probably meant', async ({ app }) => {
    app.write({ 'public/index.html': '', 'public/swoff.js': 'mine', 'tests/offline.spec.ts': 'mine too' });
    expect(await swoffCommand(app.root, 'init')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/npx swoff init public/),
    });
    expect((await swoffCommand(app.root, 'init', 'public')).stdout).toMatch(/^Kept .*swoff.js.*\nKept .*offline.spec/);
    expect(readWorker(path.join(app.root, 'public'))).toBe('mine');
    expect(fs.readFileSync(path.join(app.root, 'tests/offline.spec.ts'), 'utf8')).toBe('mine too');
  });

  test('refuses a folder with no page, and says what to run', async ({ app }) => {
    app.write({ 'public/logo.png': '' });
    expect(await swoffCommand(app.root, 'init', 'public')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/has no HTML page[^]*npx swoff build dist/),
    });
    expect(fs.readdirSync(app.root, { recursive: true })).toHaveLength(2);
  });

  test('leaves out what the host reads or runs, and does not insist on what it may run', async ({ app }) => {
    const names = ['index.html', 'vercel.json', 'docs/Web.config', 'api/hello.js', 'api/list.json', 'functions/a.js'];
    app.write(Object.fromEntries(names.map((name) => [`site/${name}`, ''])));
    expect((await swoffCommand(app.root, 'init', 'site')).stdout).toContain('Left out api/hello.js');
    const listed = { cacheAsap: true, anyQuery: true };
    expect(constantsOf(path.join(app.root, 'site')).urls).toEqual([
      { url: './api/list.json', ...listed },
      { url: './functions/a.js', ...listed, optional: true },
      { url: './index.html', ...listed },
    ]);
  });

  test('leaves a list that build can take over', async ({ app }) => {
    app.write({ 'site/index.html': '', 'site/old.js': '' });
    const site = path.join(app.root, 'site');
    await swoffCommand(app.root, 'init', 'site');
    fs.renameSync(path.join(site, 'old.js'), path.join(site, 'new.js'));
    await swoffCommand(app.root, 'build', 'site');
    const revision = expect.any(String);
    expect(constantsOf(site).urls).toMatchObject([
      { url: './index.html', revision },
      { url: './new.js', revision },
    ]);
  });

  test('--upgrade replaces the runtime and nothing else, however the file is saved', async ({ app }) => {
    const current = `// Ours, café.\n${swoffWorker(['/a'], { log: true })}onpush = () => {};\n`;
    const older = current.replace('"use strict";', '$& older();');
    for (const [name, save] of Object.entries({ plain: (text: string) => text, ...SAVED_AS })) {
      app.write({ 'swoff.js': save(older) });
      await swoffCommand(app.root, 'init', '--upgrade');
      expect(readWorker(app.root), name).toBe(name === 'CRLF' ? save(current) : current);
    }
    expect((await swoffCommand(app.root, 'init', '--upgrade')).stdout).toContain('already');
  });

  test("--upgrade keeps a copy of a runtime that is not Swoff's", async ({ app }) => {
    const head = "var CACHE_NAME = 'a'; // the name\nvar URL_CACHE_INFO = [\n  { url: '/' },\n]; // the list\n";
    app.write({ 'swoff.js': `${head}onfetch = theirs;\n` });
    expect((await swoffCommand(app.root, 'init', '--upgrade')).stdout).toContain('.swoff.js.old1');
    expect(readWorker(app.root).startsWith(head)).toBe(true);
    expect(readWorker(app.root)).toContain('installSwoff');
    expect(readWorker(app.root)).not.toContain('theirs');
    expect(fs.readFileSync(path.join(app.root, '.swoff.js.old1'), 'utf8')).toContain('theirs');
  });
});
