import path from 'node:path';
import { buildProject, packageJsonOf, sharedSources } from './build-app';
import { APPS, BUILT } from './frameworks';
import type { OwnWorkerApp } from './own-worker-apps';
import { readFiles } from './read-files';

type Twin = 'sound' | 'broken';

const projectOf = ({ folder }: OwnWorkerApp, twin: Twin) => path.join(BUILT, 'own-worker', folder, twin);

/** The folder that is deployed. */
export const outputOf = (app: OwnWorkerApp, twin: Twin) => path.join(projectOf(app, twin), app.output);

export const withoutSwoff = (files: Record<string, Buffer>) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => path.basename(name) !== 'swoff.js'));

export function soundSourcesOf({ folder, basedOn, publicFolder, command }: OwnWorkerApp) {
  return {
    ...sharedSources(publicFolder),
    ...(basedOn ? withoutSwoff(readFiles(path.join(APPS, basedOn))) : {}),
    ...readFiles(path.join(APPS, 'own-worker/shared'), 'src'),
    ...readFiles(path.join(APPS, 'own-worker', folder)),
    ...packageJsonOf(command),
  };
}

function brokenSourcesOf(app: OwnWorkerApp) {
  const { edit, workerCommand } = app.fault;
  const sources = soundSourcesOf(app);
  const text = String(sources[path.normalize(edit.file)]);
  if (!text.includes(edit.from)) throw new Error(`The ${edit.file} of the ${app.name} app lacks ${edit.from}.`);
  const edited = { [path.normalize(edit.file)]: text.replace(edit.from, edit.to) };
  if (!workerCommand) return { ...sources, ...edited };
  return { ...readFiles(outputOf(app, 'sound'), app.output), ...edited, ...packageJsonOf(workerCommand) };
}

export async function buildTwins(app: OwnWorkerApp) {
  await buildProject(projectOf(app, 'sound'), soundSourcesOf(app), `the sound ${app.name} app`);
  await buildProject(projectOf(app, 'broken'), brokenSourcesOf(app), `the broken ${app.name} app`);
}
