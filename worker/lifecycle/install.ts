import { log, settings, worker } from '../base/settings';
import { formatInstallFailure, type InstallProblem } from '../config/install-failure';
import { DEFAULT_TIMEOUT_MS } from '../config/options';
import type { Release } from '../storage/state';
import { carryOver } from './carry-over';
import { stageRelease, storageFailure } from './stage';
import { takeOver } from './take-over';

export async function install() {
  const { cacheName, configProblems, options, timeoutMs } = settings;
  if (options.unregister) return takeOver();

  // The downloads run in spite of mistakes in the list, so that one message names every bad entry.
  const problems = configProblems.map((text): InstallProblem => ({ code: 'config', text }));
  function bringLazyFiles(release: Release, liveCache?: string) {
    const refetchUntil = Date.now() + Math.max(timeoutMs, DEFAULT_TIMEOUT_MS);
    if (liveCache) return carryOver(liveCache, release, refetchUntil).catch(log);
  }
  // Only the pages that ask for progress listen on this channel. A message to each client would reach them all.
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(`swoff progress ${location.pathname}`);
  try {
    await stageRelease(problems, bringLazyFiles, (progress) => channel?.postMessage(progress));
  } catch (error) {
    problems.push(storageFailure(error));
  }

  if (problems.length) return fail(problems);
  log('installed', cacheName);
  if (options.activate !== 'on-request') takeOver();
}

async function fail(problems: InstallProblem[]) {
  const message = formatInstallFailure(location.pathname, problems);
  console.error(message);
  for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
    client.postMessage({ type: 'swoff:install-failed', message });
  }
  throw Error(message);
}
