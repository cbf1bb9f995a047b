import fs from 'node:fs';
import { CLI } from '../harness/cli/run';
import { run } from '../install/run';
import { PART } from '../parts';
import { buildApp, installPackages } from './build-app';
import { buildServer } from './build-server';
import { buildTwins } from './build-twins';
import { APPS, EDITIONS, FRAMEWORKS, projectOf, releaseOf, type Edition, type Framework } from './frameworks';
import { installLocalFirstPackages } from './local-first-apps';
import { OWN_WORKER_APPS } from './own-worker-apps';
import { SERVER_APPS } from './server-apps';
import { buildSerwistApp } from './serwist-app';

/** `swoff build` changes its folder, so each run gives it a new copy of the framework's output. */
async function prepareRelease(framework: Framework, edition: Edition) {
  const output = await buildApp(framework, edition);
  const project = projectOf(framework, edition);
  fs.rmSync(project, { recursive: true, force: true });
  fs.cpSync(output, releaseOf(framework, edition), { recursive: true });
  await run(project, process.execPath, CLI, ...framework.recipe.buildArgs);
}

export default async function prepareReleases() {
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    NG_CLI_ANALYTICS: 'false',
    npm_config_update_notifier: 'false',
  });
  await installPackages(APPS, 'the frameworks');
  for (const framework of FRAMEWORKS) {
    for (const edition of PART === 'ci' ? framework.editionsInCi : EDITIONS) await prepareRelease(framework, edition);
  }
  for (const app of OWN_WORKER_APPS) await buildTwins(app);
  if (PART !== 'ci') {
    await buildSerwistApp();
    await installLocalFirstPackages();
  }
  for (const app of SERVER_APPS.filter(({ packages }) => PART !== 'ci' || !packages)) {
    for (const edition of PART === 'ci' ? EDITIONS.slice(0, 1) : EDITIONS) await buildServer(app, edition);
  }
}
