import { log, settings, worker } from '../base/settings';
import type { Match } from '../config/url-match';
import { readCached } from '../storage/cached-responses';
import { oldClients, removeUnusedReleases } from './clients';
import { pause } from './keep-alive';
import { hasSuccessor, lifecycle } from './phase';
import { whenServing } from './promote';
import { allowRefill, isStillDeployed, personalUrls, refill } from './refill';

/** Work on the stored state slows a page's requests down, so it waits until most pages have loaded from the cache. */
const PAGE_LOAD_MS = 500;

/** After each navigation: refills the cache if it was evicted, and removes the releases that no client needs. */
export async function cleanUpAfterNavigation(event: FetchEvent) {
  lifecycle.newestPageId = event.resultingClientId;
  await whenServing();
  // This resolves when the new page exists. The page that it replaces has closed by then.
  const page = await worker.clients.get(event.resultingClientId);
  // If the navigation failed, the last page is still listed for a moment. A refill must not take it for an open one.
  if (!page) await letPageLoad();
  if (oldClients.size) await removeUnusedReleases().catch(log);
  await allowRefill();
  if (await isEvicted().catch(log)) await refill()?.catch(log);

  await letPageLoad();
  const releases = await removeUnusedReleases(({ status }) => status === 'installed' && isNothingInstalling());
  // The files of an interrupted install are kept for the next try, unless the origin has withdrawn that release.
  const isInterrupted = releases.some(({ status }) => status === 'installing');
  if (isInterrupted && (await isStillDeployed())) await removeUnusedReleases(isNothingInstalling);
}

/** A waiting worker cannot activate while an event is open, and the user may close the app and come back at once. */
const letPageLoad = () => (hasSuccessor() ? undefined : pause(PAGE_LOAD_MS));

/** If so, a release that is recorded as installing or installed has been abandoned. */
function isNothingInstalling() {
  // Firefox before 133 shows a worker none of its registration's workers, not even the active one.
  const canTell = worker.registration.active;
  return canTell && !hasSuccessor() && lifecycle.phase !== 'yielding' && lifecycle.refill.phase !== 'running';
}

async function isEvicted() {
  if (!(await lacksSample(settings.precached))) return false;
  const personal = await personalUrls();
  return lacksSample(settings.precached.filter(({ key }) => !personal.includes(key)));
}

/** Browsers evict a cache whole, so one required file stands for all. */
async function lacksSample(files: Match[]) {
  const sample = files.find(({ entry }) => !entry.optional && !entry.refresh) ?? files[0];
  return sample && !sample.entry.optional && !(await readCached(settings.cacheName, sample.key));
}
