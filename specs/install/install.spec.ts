import { expect, test as base } from '@playwright/test';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { embeddedBrowserSuits } from '../../fixtures/browser/embedded-browser';
import { devDependencies } from '../../package.json';
import { writeFiles } from '../apps/scratch';
import { projectFiles } from './project-files';
import { npm } from './run';

interface Row {
  from: 'tarball' | 'git';
  type: 'commonjs' | 'module';
  /** Other versions, or more packages. With `node`, the project runs on that Node. */
  packages?: Record<string, string>;
  /** The arguments of `npm` that install the project. Another package manager starts with `exec`. */
  install?: string[];
}

// The git rows are the slowest, since npm builds the package for each, so they start first.
const ROWS: Record<string, Row> = {
  'a git URL, into a CommonJS project': { from: 'git', type: 'commonjs' },
  'a git URL, into an ESM project': { from: 'git', type: 'module' },
  'the tarball, into a CommonJS project': { from: 'tarball', type: 'commonjs' },
  'the tarball, into an ESM project': { from: 'tarball', type: 'module' },
};

const NPM_INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
const NEEDED = ['@playwright/test', 'msw', 'typescript', '@types/node'];
if (embeddedBrowserSuits()) NEEDED.push('@sparticuz/chromium');

const test = base.extend<{ project: string }>({
  // Outside the repository, whose packages would stand in for any that Swoff forgot to declare.
  project: async ({}, use) => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'swoff café ')));
    await use(folder);
    fs.rmSync(folder, { recursive: true });
  },
});

for (const [title, { from, type, packages, install = NPM_INSTALL }] of Object.entries(ROWS)) {
  test(`installed from ${title}, the example passes and type-checks`, async ({ project }) => {
    await test.step('install', async () => {
      const swoff = from === 'git' ? process.env.SWOFF_GIT_URL : `file:${process.env.SWOFF_TARBALL}`;
      const needed = Object.fromEntries(NEEDED.map((name) => [name, devDependencies[name]]));
      const manifest = { name: 'app', private: true, type, devDependencies: { swoff, ...needed, ...packages } };
      writeFiles(project, { 'package.json': JSON.stringify(manifest) });
      await npm(project, ...install);
    });

    const worker = createRequire(path.join(project, 'package.json')).resolve('swoff/swoff.js');
    writeFiles(project, projectFiles(fs.readFileSync(worker, 'utf8')));
    const npx = (...args: string[]) => test.step(args.join(' '), () => npm(project, 'exec', '--no', '--', ...args));

    expect(await npx('playwright', 'test', '--workers=1', '--reporter=line')).toContain('3 passed');
    expect(await npx('tsc')).toBe('');
  });
}
