import { HAS_LAZY, HAS_OUTBOX } from '../base/parts';
import { log, settings, worker } from '../base/settings';
import { removeCache } from '../storage/cached-responses';
import { changeState, readState, removeReleases } from '../storage/state';
import { users } from '../users/current';
import { requesterOf } from '../users/pages';
import { removeUnusedReleases } from './clients';
import { promoteRelease } from './promote';
import { restorePersonalFiles } from './restore';

export async function activate() {
  if (HAS_OUTBOX && settings.options.unregister) {
    await changeState((state) => removeReleases(state, () => true)).catch(log);
    await removeLegacyCaches().catch(log);
    await worker.registration.unregister();
    return;
  }
  // Claiming comes first, so that every open page of the old release is among this worker's clients.
  await worker.clients.claim().catch(log);
  await promoteRelease({ keepsClientsOnOldRelease: true });
  await removeUnusedReleases();
  if (HAS_LAZY) await removeLegacyCaches();
  log('activated', settings.cacheName);
  // Requests wait for the end of this event, so the downloads do not extend it.
  if (HAS_LAZY) restoreForCurrentUser().catch(log);
}

/** The user may have changed while this release was installing or waiting. */
async function restoreForCurrentUser() {
  const requester = await requesterOf('');
  if (requester.user && users.record?.isConfirmed) await restorePersonalFiles(requester);
}

async function removeLegacyCaches() {
  const { legacyCaches } = settings.options;
  if (!legacyCaches) return;
  const legacy = [legacyCaches].flat();
  const names = await caches.keys();
  const { releases } = await readState();
  for (const name of names) {
    const isLegacy = legacy.some((test) => (typeof test === 'string' ? test === name : name.search(test) >= 0));
    if (isLegacy && !releases.some(({ cache }) => cache === name)) await removeCache(name);
  }
}
