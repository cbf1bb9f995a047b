import { expect } from '@playwright/test';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { docExamples } from './doc-examples';
import { installLocked, installNewest } from './locks';
import { projectFiles } from './project-files';
import { test, writeManifest } from './project-folder';
import { PROJECTS } from './projects';
import { npm, run } from './run';

for (const [name, project] of Object.entries(PROJECTS)) {
  // From git, npm installs Swoff's own development packages and builds it, which takes as long as all the rest.
  const tag = project.from === 'git' ? '@full' : [];
  test(`installed from ${project.title}, the example passes and type-checks`, { tag }, async ({ folder }, testInfo) => {
    const install = testInfo.project.name === 'latest' ? installNewest : installLocked;
    await test.step('install', () => install(folder, name));

    const worker = createRequire(path.join(folder, 'package.json')).resolve('swoff/swoff.js');
    writeFiles(folder, { ...projectFiles(fs.readFileSync(worker, 'utf8')), ...docExamples() });
    const npx = (...args: string[]) => test.step(args.join(' '), () => npm(folder, 'exec', '--no', '--', ...args));

    for (const type of project.types) {
      await test.step(`as "type": "${type}"`, async () => {
        writeManifest(folder, project, type);
        expect(await npx('playwright', 'test', '--workers=1', '--reporter=line')).toContain('4 passed');
        expect(await npx('tsc')).toBe('');
      });
    }
    if (project.packages?.node) expect(await npx('node', '--version')).toMatch(/^v22/);
    if (project.from === 'git') return;
    expect(await npx('swoff', 'build', 'dist')).toContain('3 files');
    expect(await npx('swoff', 'check', 'dist', '--page', '/', '--only', 'offline', '--block-outside')).toContain(
      '1 passed',
    );
    await expect(npx('swoff', 'check', '--config', 'broken.config.ts')).rejects.toThrow('/gone.js');
  });
}

test('the tarball is clean, and holds no specs and no browser', async () => {
  const [repository, tarball] = [path.join(__dirname, '../..'), process.env.SWOFF_TARBALL!];
  expect(await npm(repository, 'exec', '--no', '--', 'publint', '--strict', tarball)).toContain('All good');
  // swoff.js is a file to copy, not a module.
  const attw = await npm(repository, 'exec', '--no', '--', 'attw', tarball, '--exclude-entrypoints', 'swoff.js');
  expect(attw).toContain('No problems found');
  const names = (await run(path.dirname(tarball), 'tar', '-tzf', path.basename(tarball))).trim().split(/\r?\n/);
  const others = names.filter(
    (name) => !/^package\/dist\/.*\.(m?js|d\.m?ts)$/.test(name) || /spec|chromium/.test(name.replace('print-spec', '')),
  );
  expect(others.sort()).toEqual(['package/LICENSE', 'package/README.md', 'package/package.json']);
});
