import { SLIM_RUNTIME } from '../base/parts';
import { worker } from '../base/settings';
import type { InstallProblem } from '../config/install-failure';
import { FULL_RUNTIME_FILE } from '../config/runtimes';
import { mayHaveDatabase } from '../storage/outbox-database';
import { activeRelease, readState } from '../storage/state';
import { whenNamingsEnd } from '../users/current';

// A slim worker hands all its events to the full runtime in a browser that needs more than it has. The browser stores
// what a worker imports up to the end of its install, and refuses any other import after that.

/** What a runtime does at each event. A slim worker may import the runtime of another version, so this must not change. */
export interface Runtime {
  install: () => Promise<void>;
  activate: () => Promise<void>;
  sync: (event: ExtendableEvent) => void;
  message: (event: ExtendableMessageEvent) => void;
  fetch?: (event: FetchEvent) => void;
}

/** The imported script leaves its runtime here. */
export const imported = globalThis as { swoffRuntime?: Runtime };

export function importFullRuntime() {
  importScripts(FULL_RUNTIME_FILE);
  return imported.swoffRuntime!;
}

export const runtimeInCharge = () => (imported.swoffRuntime ? undefined : SLIM_RUNTIME);

/**
 * Whether this browser has, or may yet get, what this runtime cannot take care of. An empty queue proves nothing, since
 * the last worker takes writes until this one is active. So every earlier worker must be known to be as slim.
 */
export async function mayInheritData() {
  try {
    const state = await readState();
    const served = state.releases.filter(({ status }) => status !== 'installing');
    const hasFuller = served.some(({ runtime }) => runtime !== 'static' && runtime !== SLIM_RUNTIME);
    const isUnrecorded = worker.registration.active && !activeRelease(state);
    return hasFuller || isUnrecorded || (await mayHaveDatabase());
  } catch {
    return true;
  }
}

/** Imports the full runtime during the install. A failure is added to `problems`, so that the last worker stays in charge. */
export async function handOver(problems: InstallProblem[]) {
  await whenNamingsEnd();
  try {
    return importFullRuntime();
  } catch (error) {
    problems.push({ code: 'import', text: `${FULL_RUNTIME_FILE} could not be imported: ${String(error)}` });
  }
}

/** Imports the full runtime if this worker's install has. Before the end of that install, this would download it. */
export function reimportFullRuntime() {
  try {
    if (!imported.swoffRuntime) importFullRuntime();
  } catch {
    // The install did without it.
  }
}
