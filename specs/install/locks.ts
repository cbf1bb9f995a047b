import { expect } from '@playwright/test';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { bin, dependencies, engines, peerDependencies, version } from '../../package.json';
import { writeFiles } from '../apps/scratch';
import { TARBALL, writeManifest } from './project-folder';
import { packagesOf, PROJECTS, type Project } from './projects';
import { npm } from './run';

const LOCKFILES = { npm: 'package-lock.json', pnpm: 'pnpm-lock.yaml' };
const NEWEST_PNPM = '10';
const NPM_FLAGS = ['--no-audit', '--no-fund'];

/** The tarball changes with each commit, so a committed lockfile has this in place of its hash. */
const INTEGRITY = 'SWOFF-INTEGRITY';

const lockFolderOf = (name: string) => path.join(__dirname, 'locks', name);
const read = (folder: string, file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
const pnpm = (folder: string, pnpmVersion: string, ...args: string[]) =>
  npm(folder, 'exec', '--yes', '--', `pnpm@${pnpmVersion}`, ...args);

/** A package manager takes these from the lockfile, and does not notice when the tarball says something else. */
const inputsOf = (project: Project) => ({
  swoff: { version, bin, engines, dependencies, peerDependencies },
  packages: packagesOf(project),
});

const integrityOfTarball = () =>
  `sha512-${createHash('sha512').update(fs.readFileSync(process.env.SWOFF_TARBALL!)).digest('base64')}`;

/** Installs what a user would get today. */
export async function installNewest(folder: string, name: string) {
  const project = PROJECTS[name];
  writeManifest(folder, project);
  if (project.manager === 'pnpm') await pnpm(folder, NEWEST_PNPM, 'install', '--no-frozen-lockfile');
  else await npm(folder, 'install', ...NPM_FLAGS);
}

/** Installs this working tree's Swoff, and the committed version of every other package. */
export async function installLocked(folder: string, name: string) {
  const project = PROJECTS[name];
  const { pnpmVersion, ...inputs } = JSON.parse(read(lockFolderOf(name), 'inputs.json'));
  const remedy =
    'The lockfile was made for another package.json. Run `npm run test:install:lock`, and commit the result.';
  expect(inputs, remedy).toEqual(inputsOf(project));

  const lockfile = LOCKFILES[project.manager];
  const text = read(lockFolderOf(name), lockfile);
  const filled = project.from === 'git' ? fromGit(text) : text.replace(INTEGRITY, integrityOfTarball());
  writeManifest(folder, project);
  writeFiles(folder, { [lockfile]: filled });
  if (project.manager === 'pnpm') await pnpm(folder, pnpmVersion, 'install', '--frozen-lockfile', '--prefer-offline');
  else await npm(folder, 'ci', '--prefer-offline', ...NPM_FLAGS);
}

/** To build the package, npm installs the clone's devDependencies. The repository's own lockfile holds for those. */
function fromGit(text: string) {
  const lock = JSON.parse(text);
  lock.packages[''].devDependencies.swoff = process.env.SWOFF_GIT_URL;
  const { integrity: _, ...swoff } = lock.packages['node_modules/swoff'];
  lock.packages['node_modules/swoff'] = { ...swoff, resolved: process.env.SWOFF_GIT_URL };
  return JSON.stringify(lock);
}

/** Replaces a project's committed lockfile with one of the newest versions. */
export async function writeLock(folder: string, name: string) {
  const project = PROJECTS[name];
  writeManifest(folder, { ...project, from: 'tarball' });
  const pnpmVersion = project.manager === 'pnpm' ? (await pnpm(folder, NEWEST_PNPM, '--version')).trim() : undefined;
  if (pnpmVersion) await pnpm(folder, pnpmVersion, 'install', '--lockfile-only', '--no-frozen-lockfile');
  else await npm(folder, 'install', '--package-lock-only', '--omit-lockfile-registry-resolved', ...NPM_FLAGS);

  const lockfile = LOCKFILES[project.manager];
  const text = read(folder, lockfile).replace(integrityOfTarball(), INTEGRITY);
  expect(text).toContain(INTEGRITY);
  expect(text, `only Swoff has a source of its own, ${TARBALL}`).not.toMatch(/(resolved"|tarball): "?https?:/);
  const inputs = `${JSON.stringify({ pnpmVersion, ...inputsOf(project) }, null, 2)}\n`;
  writeFiles(lockFolderOf(name), { [lockfile]: text, 'inputs.json': inputs });
}
