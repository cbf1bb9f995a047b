import { removeCache } from './copies';
import { sweep } from './pages';
import { settle } from './promote';
import { cacheName, log, options, worker } from './settings';
import { changeState, readState, removeReleases } from './state';

export async function activate() {
  if (options.unregister) {
    await changeState((state) => removeReleases(state, () => true)).catch(log);
    await removeLegacyCaches().catch(log);
    await worker.registration.unregister();
    return;
  }
  // Claiming comes first, so that the pages to hand over are all among this worker's clients.
  await worker.clients.claim().catch(log);
  await settle(true);
  await sweep();
  await removeLegacyCaches();
  log('activated', cacheName);
}

async function removeLegacyCaches() {
  if (!options.legacyCaches) return;
  const legacy = [options.legacyCaches].flat();
  const names = await caches.keys();
  const { releases } = await readState();
  for (const name of names) {
    const isLegacy = legacy.some((test) => (typeof test === 'string' ? test === name : name.search(test) >= 0));
    if (isLegacy && !releases.some(({ cache }) => cache === name)) await removeCache(name);
  }
}
