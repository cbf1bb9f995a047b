import { expect, test as base } from '@playwright/test';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { embeddedBrowserSuits } from '../../fixtures/browser/embedded-browser';
import { devDependencies, peerDependencies } from '../../package.json';
import { writeFiles } from '../apps/scratch';
import { docExamples } from './doc-examples';
import { projectFiles } from './project-files';
import { npm, run } from './run';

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
  'the tarball, by pnpm, into a CommonJS project with the oldest Playwright': {
    from: 'tarball',
    type: 'commonjs',
    // Its own declarations are too old for TypeScript 6.
    packages: { '@playwright/test': peerDependencies['@playwright/test'].slice(1), typescript: '~5.9' },
    install: ['exec', '--yes', '--', 'pnpm@10', 'install', '--no-frozen-lockfile'],
  },
  'the tarball, into an ESM project with the newest Playwright, msw 3 and Node 22': {
    from: 'tarball',
    type: 'module',
    packages: { '@playwright/test': peerDependencies['@playwright/test'], msw: '^3', node: '^22' },
  },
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
    writeFiles(project, { ...projectFiles(fs.readFileSync(worker, 'utf8')), ...docExamples() });
    const npx = (...args: string[]) => test.step(args.join(' '), () => npm(project, 'exec', '--no', '--', ...args));

    expect(await npx('playwright', 'test', '--workers=1', '--reporter=line')).toContain('3 passed');
    expect(await npx('tsc')).toBe('');
    if (packages?.node) expect(await npx('node', '--version')).toMatch(/^v22/);
    if (from === 'git') return;
    expect(await npx('swoff', 'build', 'dist')).toContain('3 files');
    expect(await npx('swoff', 'check', 'dist', '--page', '/', '--only', 'offline', '--block-outside')).toContain(
      '1 passed',
    );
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
