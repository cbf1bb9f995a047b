import { test as base } from '@playwright/test';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { packagesOf, type Project } from './projects';

/** Each project has its own copy, so that a lockfile names it by the same path on every machine. */
export const TARBALL = 'file:swoff.tgz';

export const test = base.extend<{ folder: string }>({
  // Outside the repository, whose packages would stand in for any that Swoff forgot to declare.
  folder: async ({}, use) => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'swoff café ')));
    fs.copyFileSync(process.env.SWOFF_TARBALL!, path.join(folder, 'swoff.tgz'));
    await use(folder);
    fs.rmSync(folder, { recursive: true });
  },
});

export function writeManifest(folder: string, project: Project, type = project.types[0]) {
  const swoff = project.from === 'git' ? process.env.SWOFF_GIT_URL : TARBALL;
  const manifest = { name: 'app', private: true, type, devDependencies: { swoff, ...packagesOf(project) } };
  writeFiles(folder, { 'package.json': JSON.stringify(manifest) });
}
