import { HAS_LAZY, SLIM_RUNTIME } from '../base/parts';
import { log, settings, worker } from '../base/settings';
import { formatInstallFailure, type InstallProblem } from '../config/install-failure';
import { DEFAULT_TIMEOUT_MS } from '../config/options';
import type { Release } from '../storage/state';
import { carryOver } from './carry-over';
import { handOver } from './hand-over';
import { stageRelease, storageFailure } from './stage';
import { takeOver } from './take-over';

export async function install(): Promise<void> {
  const { cacheName, configProblems, options, timeoutMs } = settings;
  if (!SLIM_RUNTIME && options.unregister) return takeOver();

  const problems: InstallProblem[] = [];
  let waits = options.activate === 'on-request';

  // The downloads run in spite of mistakes in the list, so that one message names every bad entry.
  if (HAS_LAZY) for (const text of configProblems) problems.push({ code: 'config', text });
  async function finish(release: Release, liveCache?: string) {
    if (HAS_LAZY && liveCache) {
      const refetchUntil = Date.now() + Math.max(timeoutMs, DEFAULT_TIMEOUT_MS);
      await carryOver(liveCache, release, refetchUntil).catch(log);
    }
    if (SLIM_RUNTIME && (await handOver(release, problems))) waits = false;
  }
  // Only the pages that ask for progress listen on this channel. A message to each client would reach them all.
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(`swoff progress ${location.pathname}`);
  try {
    await stageRelease(problems, finish, (progress) => channel?.postMessage(progress));
  } catch (error) {
    problems.push(storageFailure(error));
  }

  if (problems.length) return fail(problems);
  log('installed', cacheName);
  if (!waits) takeOver();
}

async function fail(problems: InstallProblem[]) {
  const message = formatInstallFailure(location.pathname, problems);
  console.error(message);
  for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
    client.postMessage({ type: 'swoff:install-failed', message });
  }
  throw Error(message);
}
