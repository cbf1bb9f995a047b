import { HAS_LAZY } from '../base/parts';
import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import type { InstallProblem } from '../config/install-failure';
import { FULL_RUNTIME_FILE } from '../config/runtimes';
import { hasWrites, mayHaveDatabase } from '../storage/outbox-database';
import { activeRelease, readState, type Release } from '../storage/state';
import { readUserRecord } from '../storage/user-record';
import { whenNamingsEnd } from '../users/current';
import { findPersonal, holdsPersonal } from '../users/personal';
import { FULL_RUNTIME_URL, importFullRuntime } from './full-runtime';

/**
 * The last step of a slim worker's install. It imports the full runtime if this browser has a use for it. A module, a
 * policy or an incomplete deploy may rule that out. That is added to `problems` only if the browser cannot do without.
 *
 * Resolves to true if the worker must take over at once, before the last one queues a write that it could not send.
 */
export async function handOver(release: Release, problems: InstallProblem[]) {
  const state = await readState();
  // Every worker with an outbox makes its database once it is active, with or without a write. No other makes it.
  const mayQueue = await mayHaveDatabase();
  const isPersonal = !HAS_LAZY && (await holdsPersonal(release));
  const active = activeRelease(state);
  const followsFull = active && !active.runtime;
  // A page may have deleted that database, and the last worker would make it again while this one waits.
  let isUseful = mayQueue || isPersonal || (followsFull && settings.options.activate === 'on-request');
  // The static runtime would remove these as it activates, and an open page may still want them.
  if (!HAS_LAZY) {
    for (const other of state.releases.filter(({ status, runtime }) => status !== 'installing' && runtime !== 'static'))
      isUseful ||= (await findPersonal(other).catch(log))?.size !== 0;
  }
  if (!isUseful) return;
  await whenNamingsEnd();
  try {
    importFullRuntime();
  } catch (error) {
    log(error);
    const need =
      (mayQueue && (await hasWrites()) && 'unsent writes') ||
      (isPersonal && (await readUserRecord()) && 'private files');
    if (!need) return mayQueue && followsFull;
    problems.push({
      code: 'import',
      text: `This browser has ${need}, and ${FULL_RUNTIME_FILE} could not be imported: ${String(error)}`,
    });
    // The HTTP cache would give the next try the host's error page again.
    const renewed = fetch(FULL_RUNTIME_URL, { cache: 'reload' }).then((response) => response.blob());
    await within(settings.timeoutMs, renewed.catch(log));
  }
}
