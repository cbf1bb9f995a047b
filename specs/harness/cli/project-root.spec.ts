import fs from 'node:fs';
import path from 'node:path';
import { expect, html, test } from '../../apps/scratch';
import { swoffCommand, urlsOf } from './run';

const PROJECT = { 'package.json': '{}', 'node_modules/tool/index.js': '', 'tests/a.spec.ts': '' };
const refusal = (text: string) => ({ exitCode: 2, stderr: expect.stringContaining(text) });

test.describe("in a project's root", { tag: '@node' }, () => {
  for (const command of ['init', 'build']) {
    test(`${command} leaves out the project's files, but not the packages that the site loads`, async ({ app }) => {
      app.write({
        ...PROJECT,
        'index.html': html('<script type="module" src="main.js"></script>'),
        'main.js': "import './node_modules/@ui/list/index.js';",
        'node_modules/@ui/list/index.js': '',
        'node_modules/@ui/lint/index.js': '',
      });
      const { stdout } = await swoffCommand(app.root, command, '.');
      expect(urlsOf(app.root)).toEqual(['./index.html', './main.js', './node_modules/%40ui/list/index.js']);
      expect(stdout).toContain("Left out the project's own files: package.json, tests/, the rest of node_modules/.");
    });
  }

  test('build keeps the README that a docsify site shows', async ({ app }) => {
    app.write({ ...PROJECT, 'README.md': '# Home', 'index.html': html('<script>$docsify = {}</script>') });
    await swoffCommand(app.root, 'build', '.');
    expect(urlsOf(app.root)).toContain('./README.md');
  });

  test('build lists every file of a folder with no package.json', async ({ app }) => {
    app.write({ 'index.html': html(), 'tests/index.html': html() });
    await swoffCommand(app.root, 'build', '.');
    expect(urlsOf(app.root)).toEqual(['./index.html', './tests/index.html']);
  });

  test("a bundler's sources are refused, and stay as they are", async ({ app }) => {
    const source = html('<script type="module" src="/src/main.jsx"></script>', null);
    app.write({ ...PROJECT, 'index.html': source, 'build/index.html': html() });
    for (const args of [['build', '.', '--register'], ['check', '.'], ['init']]) {
      expect(await swoffCommand(app.root, ...args)).toMatchObject(
        refusal('loads /src/main.jsx.\n\nBuild the app, and name the built folder, such as build.'),
      );
    }
    expect(fs.readFileSync(path.join(app.root, 'index.html'), 'utf8')).toBe(source);
  });

  test('the built folder is named', async ({ app }) => {
    app.write({ ...PROJECT, 'out/index.html': html(), 'public/index.html': '' });
    expect(await swoffCommand(app.root, 'check', '.')).toMatchObject(refusal('such as out'));
    expect(await swoffCommand(app.root, 'build', '.')).toMatchObject(refusal('but out has'));
    app.write({ 'index.html': html() });
    expect((await swoffCommand(app.root, 'build', '.')).stdout).toContain('out has an index.html too.');
  });
});
