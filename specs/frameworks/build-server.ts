import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../apps/scratch';
import { CLI } from '../harness/cli/run';
import { run } from '../install/run';
import { buildProject, inEdition, installPackages, packageJsonOf, sharedSources } from './build-app';
import { APPS, type Edition } from './frameworks';
import { readFiles } from './read-files';
import { serverProjectOf, type ServerApp } from './server-apps';

/** As much of the package as an app imports. */
function swoffPackage() {
  const files = ['package.json', 'dist/register.mjs'];
  return Object.fromEntries(
    files.map((name) => [`node_modules/swoff/${name}`, fs.readFileSync(path.join(__dirname, '../..', name))]),
  );
}

/** Builds a release as its recipe says. Only `swoff build` runs again while the sources stay the same. */
export async function buildServer(app: ServerApp, edition: Edition) {
  const { name, folder, publicFolder, recipe } = app;
  const own = {
    ...readFiles(path.join(APPS, 'servers/shared'), 'src'),
    ...readFiles(path.join(APPS, 'servers', folder)),
  };
  const project = serverProjectOf(app, edition);
  const packages = app.packages ? readFiles(path.join(APPS, app.packages)) : {};
  // The folder above both releases is the nearest in which a build looks for packages.
  if (app.packages) await installPackages(writeFiles(path.dirname(project), packages), name);
  const sources = {
    ...packages,
    ...sharedSources(publicFolder),
    ...inEdition(own, edition),
    ...swoffPackage(),
    ...packageJsonOf(recipe.frameworkCommand, app.dependencies),
  };
  await buildProject(project, sources, `the ${edition} release of the ${name} server`);
  await run(project, process.execPath, CLI, ...recipe.buildArgs);
}
