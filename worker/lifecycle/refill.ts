import { HAS_LAZY } from '../base/parts';
import { log, worker } from '../base/settings';
import type { InstallProblem } from '../config/install-failure';
import { activeRelease, readState } from '../storage/state';
import { holdsPersonal } from '../users/personal';
import { removeUnusedReleases } from './clients';
import { hasSuccessor, lifecycle } from './phase';
import { promoteRelease } from './promote';
import { stageRelease } from './stage';

/** Installs this worker's release again, all or nothing, after the browser has evicted it. */
export function refill() {
  if (lifecycle.refill.phase === 'allowed') {
    const done = reinstall().finally(() => (lifecycle.refill = { phase: 'tried' }));
    lifecycle.refill = { phase: 'running', done };
  }
  return runningRefill();
}

/** The precached URLs whose absence calls for no refill, since a change of user removes them. */
export const personalUrls = async () => activeRelease(await readState())?.personalUrls ?? [];

/** Allows one more refill. One that is running ends first, since it may have begun on a worse network. */
export async function allowRefill() {
  await runningRefill()?.catch(log);
  if (lifecycle.refill.phase === 'tried') lifecycle.refill = { phase: 'allowed' };
}

const runningRefill = () => (lifecycle.refill.phase === 'running' ? lifecycle.refill.done : undefined);

async function reinstall() {
  if (!(await isStillDeployed())) return;
  const problems: InstallProblem[] = [];
  await stageRelease(problems, async (release) => {
    if (!(await isStillDeployed())) problems.push({ code: 'download', text: 'A new release is out.' });
    // Only an install can import the runtime that keeps users apart.
    if (!HAS_LAZY && (await holdsPersonal(release))) problems.push({ code: 'download', text: 'A file is private.' });
  });
  log('refill', ...problems.map(({ text }) => text));
  if (problems.length) return;
  await promoteRelease({ keepsClientsOnOldRelease: false });
  await removeUnusedReleases();
}

/** Whether this worker is the origin's newest. If not, the origin's files belong to another worker's release. */
export async function isStillDeployed() {
  // With no page open, as after a failed navigation, Chromium delays a worker's own update check by half a minute.
  if (hasSuccessor() || !(await isPageOpen())) return false;
  await worker.registration.update();
  return !hasSuccessor();
}

async function isPageOpen() {
  const { clients } = worker;
  // In Chromium, matchAll() may leave out a page that has just opened. get() waits for that page.
  return (await clients.matchAll()).length > 0 || Boolean(await clients.get(lifecycle.newestPageId));
}
