import { test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { runProject, writeProject } from '../fixtures/nested-run';
import { verdictsOf } from '../fixtures/journey/run-journey';
import { CLI } from '../harness/cli/run';
import { run } from '../install/run';
import { installPackages } from './build-app';
import { APPS, BUILT } from './frameworks';
import { readFiles } from './read-files';
import { filesShownIn, readManual } from './recipe';
import { freePort } from './run-server';

const SOURCES = path.join(APPS, 'local-first');
const INSTALLED = path.join(BUILT, 'local-first');
const PACKAGES = path.join(INSTALLED, 'node_modules');

/** The port that the projects' files name. Each test puts a free one in its place. */
const PORT = '1234';

type Project = Record<string, string>;

export function sourcesOf(folder: string): Project {
  const files = Object.entries(readFiles(path.join(SOURCES, folder)));
  return Object.fromEntries(files.map(([name, text]) => [name.replaceAll(path.sep, '/'), String(text)]));
}

export const GUIDE = readManual('docs/local-first.md');

/** Its config and its tests are those of the guide. */
export const YJS = { ...filesShownIn(GUIDE), ...sourcesOf('yjs') };

export const POUCHDB = sourcesOf('pouchdb');

export function installLocalFirstPackages() {
  return installPackages(writeFiles(INSTALLED, sourcesOf('packages')), 'Yjs and PouchDB');
}

/** The project with a mistake in `src/notes.js`. Each change is a text of that file, and what takes its place. */
export function mistaken(project: Project, ...changes: [string, string][]): Project {
  let text = project['src/notes.js'];
  for (const [right, wrong] of changes) {
    if (!text.includes(right)) throw new Error(`src/notes.js does not have the text ${right}`);
    text = text.replace(right, wrong);
  }
  return { ...project, 'src/notes.js': text };
}

/** Builds the project as the guide says, and runs all its tests, or those with `titles`. Its config starts its server. */
export async function buildAndTest(project: Project, titles?: string[]) {
  const port = String(await freePort());
  const { 'playwright.config.ts': config, ...files } = Object.fromEntries(
    Object.entries(project).map(([name, text]) => [name, text.replaceAll(PORT, port)]),
  );
  const root = writeProject({ ...files, 'own.config.ts': config });
  fs.symlinkSync(PACKAGES, path.join(root, '../node_modules'), 'junction');
  await test.step('build', async () => {
    await run(root, process.execPath, path.join(PACKAGES, 'vite/bin/vite.js'), 'build');
    await run(root, process.execPath, CLI, 'build', 'dist', '--register');
  });
  const own = "require('./own.config.ts').default";
  const { results } = await runProject(
    {},
    {
      config: `webServer: ${own}.webServer, testMatch: ${own}.testMatch`,
      use: `swoffOutside: 'allow', ...${own}.use`,
      args: titles ? ['--grep', ` (${titles.join('|')})$`] : [],
    },
  );
  const messages = results.map(({ title, message }) => message && `${title}: ${message}`);
  return { ...verdictsOf(results), errors: messages.filter(Boolean).join('\n\n') };
}
