import { readCopy } from './copies';
import { sweep } from './pages';
import { hasSuccessor, settle, whenSettled } from './promote';
import { cacheName, eagerFiles, log, worker } from './settings';
import { stageRelease } from './stage';
import { hasYielded } from './timing';

let refilling: Promise<void> | undefined;
/** A refill that fails is tried again on the next visit, not on each request. */
let hasTried = false;

/** After each navigation: removes what nobody needs any more, and notices an eviction. */
export async function upkeep(event: FetchEvent) {
  await whenSettled();
  // This resolves when the new page exists, and so the one that it replaces has gone.
  await worker.clients.get(event.resultingClientId);
  // Firefox before 133 shows a worker none of its registration's workers, not even the active one.
  await sweep(() => worker.registration.active && !hasSuccessor() && !hasYielded && !refilling).catch(log);
  // A refill that began before this visit may have met a worse network.
  await refilling?.catch(log);
  hasTried = false;
  const sentinel = eagerFiles.find(({ entry }) => !entry.optional && !entry.refresh) ?? eagerFiles[0];
  if (sentinel && !sentinel.entry.optional && !(await readCopy(cacheName, sentinel.key))) await refill();
}

/** Installs this worker's release again, all or nothing, after the browser has evicted it. */
export function refill() {
  if (!hasTried) refilling ??= reinstall().finally(() => (refilling = undefined));
  hasTried = true;
  return refilling;
}

async function reinstall() {
  // If the origin has moved on, its files belong to the next worker's release, and that worker will store them.
  // With no page open, as after a failed navigation, Chromium holds a worker's own check back for half a minute.
  const isCurrent = async () =>
    !hasSuccessor() &&
    (await worker.clients.matchAll()).length &&
    (await worker.registration.update().then(() => !hasSuccessor()));
  if (!(await isCurrent())) return;
  const problems: string[] = [];
  await stageRelease(problems, async () => (await isCurrent()) || problems.push('A new release is out.'));
  log('refill', ...problems);
  if (problems.length) return;
  await settle(false);
  await sweep();
}
