import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { npm } from '../install/run';
import { APPS, BUILT, type Edition, type Framework } from './frameworks';
import { readFiles } from './read-files';
import { whenChanged } from './when-changed';

const ICONS = path.join(__dirname, '../apps/field-guide/images');
const lockfile = fs.readFileSync(path.join(APPS, 'package-lock.json'), 'utf8');

/** Installs what the lockfile in `folder` lists. */
export function installPackages(folder: string, description: string) {
  const inputs = [fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8'), process.platform, process.arch];
  return whenChanged(path.join(folder, 'node_modules'), inputs, () => {
    console.log(`Installing ${description}`);
    return npm(folder, 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund');
  });
}

type Sources = Record<string, string | Buffer>;

/** The icons, data and styles that every app has. */
export function sharedSources(publicFolder: string): Sources {
  const icons = ['icon-192.png', 'icon-512.png'];
  return {
    ...Object.fromEntries(
      icons.map((name) => [path.join(publicFolder, name), fs.readFileSync(path.join(ICONS, name))]),
    ),
    ...readFiles(path.join(APPS, 'shared/public'), publicFolder),
    ...readFiles(path.join(APPS, 'shared/src'), 'src'),
  };
}

export function packageJsonOf(build: string, dependencies?: Record<string, string>): Sources {
  return { 'package.json': JSON.stringify({ private: true, type: 'module', scripts: { build }, dependencies }) };
}

/** Writes `sources` into `project` and builds them. The result is kept until they or the lockfile change. */
export function buildProject(project: string, sources: Sources, description: string) {
  return whenChanged(project, [lockfile, sources], () => {
    console.log(`Building ${description}`);
    return npm(writeFiles(project, sources), 'run', 'build');
  });
}

export function inEdition(sources: Sources, edition: Edition): Sources {
  const edit = (text: string | Buffer) => String(text).replaceAll('first edition', `${edition} edition`);
  return Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, edit(text)]));
}

function sourcesOf({ folder, publicFolder, recipe }: Framework, edition: Edition) {
  return {
    ...inEdition(readFiles(path.join(APPS, folder)), edition),
    ...sharedSources(publicFolder),
    ...packageJsonOf(recipe.frameworkCommand),
  };
}

/** Resolves to the framework's own output. */
export async function buildApp(framework: Framework, edition: Edition) {
  const project = path.join(BUILT, 'projects', framework.folder, edition);
  await buildProject(project, sourcesOf(framework, edition), `the ${edition} release with ${framework.name}`);
  return path.join(project, framework.recipe.output);
}
