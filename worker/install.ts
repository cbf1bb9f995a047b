import { carryOver } from './carry-over';
import { DEFAULT_TIMEOUT_MS } from './config';
import { cacheName, channel, configProblems, log, options, timeoutMs, worker } from './settings';
import { stageRelease } from './stage';
import { changeState, removeReleases } from './state';

export async function install() {
  if (options.unregister) return takeOver();

  // The downloads run in spite of mistakes in the list, so that one message names every bad entry.
  const problems = [...configProblems];
  try {
    // A registration installs one worker at a time, so these were interrupted.
    await changeState((state) => removeReleases(state, ({ status }) => status === 'installing'));
    await stageRelease(problems, (release, live) => {
      if (live) return carryOver(live, release, Date.now() + Math.max(timeoutMs, DEFAULT_TIMEOUT_MS)).catch(log);
    });
  } catch (error) {
    problems.push(`Storage failed: ${String(error)}`);
  }

  if (problems.length) return fail(problems);
  log('installed', cacheName);
  if (options.activate !== 'on-request') takeOver();
}

export function takeOver() {
  channel?.postMessage('yield');
  void worker.skipWaiting();
}

async function fail(problems: string[]) {
  const remedy = problems.some((line) => /^Storage|be stored/.test(line))
    ? 'Free some storage, or list fewer files with cacheAsap.'
    : configProblems.length
      ? "Correct the worker's configuration."
      : 'Correct the URL in URL_CACHE_INFO, or mark the entry optional: true.';
  const message = `The service worker ${location.pathname} failed to install.\n\n  ${problems.sort().join('\n  ')}\n\n${remedy}`;
  console.error(message);
  for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
    client.postMessage({ type: 'swoff:install-failed', message });
  }
  throw Error(message);
}
