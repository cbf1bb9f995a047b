import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { npm } from '../install/run';
import { APPS, BUILT, type Edition, type Framework } from './frameworks';
import { readFiles } from './read-files';
import { whenChanged } from './when-changed';

const ICONS = path.join(__dirname, '../apps/field-guide/images');
const lockfile = fs.readFileSync(path.join(APPS, 'package-lock.json'), 'utf8');

export function installFrameworks() {
  return whenChanged(path.join(APPS, 'node_modules'), [lockfile, process.platform, process.arch], () => {
    console.log('Installing the frameworks');
    return npm(APPS, 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund');
  });
}

function sourcesOf({ folder, publicFolder, recipe }: Framework, edition: Edition) {
  const own = Object.entries(readFiles(path.join(APPS, folder)));
  const icons = ['icon-192.png', 'icon-512.png'];
  return {
    ...Object.fromEntries(
      own.map(([name, text]) => [name, String(text).replaceAll('first edition', `${edition} edition`)]),
    ),
    ...Object.fromEntries(
      icons.map((name) => [path.join(publicFolder, name), fs.readFileSync(path.join(ICONS, name))]),
    ),
    ...readFiles(path.join(APPS, 'shared/public'), publicFolder),
    ...readFiles(path.join(APPS, 'shared/src'), 'src'),
    'package.json': JSON.stringify({ private: true, type: 'module', scripts: { build: recipe.frameworkCommand } }),
  };
}

/** Resolves to the framework's own output, which is kept until the app's sources or the lockfile change. */
export async function buildApp(framework: Framework, edition: Edition) {
  const project = path.join(BUILT, 'projects', framework.folder, edition);
  const sources = sourcesOf(framework, edition);
  await whenChanged(project, [lockfile, sources], () => {
    console.log(`Building the ${edition} release with ${framework.name}`);
    return npm(writeFiles(project, sources), 'run', 'build');
  });
  return path.join(project, framework.recipe.output);
}
