import { carryOver } from './carry-over';
import { listCopies, readCopy, removeCopies, writeCopy, type Label } from './copies';
import { adoptPages } from './pages';
import { cacheName, fingerprint, log, worker } from './settings';
import { activeRelease, addRelease, changeState, readState, saveState, sideCache } from './state';
import type { Release, State } from './state';

let settled: Promise<unknown> | undefined;

export const hasSuccessor = () => worker.registration.installing ?? worker.registration.waiting;

const installedRelease = ({ releases }: State) =>
  releases.filter((release) => release.status === 'installed' && release.fingerprint === fingerprint).pop();

/**
 * Resolves once this worker's release is in charge. A worker that was stopped while it activated gets no second
 * activate event, so each start looks for unfinished work. Never rejects: requests are answered even without storage.
 */
export function whenSettled() {
  return (settled ??= readState()
    .then((state) => {
      const active = activeRelease(state);
      const isInCharge = active?.fingerprint === fingerprint;
      const isNew = !isInCharge || (!hasSuccessor() && !!installedRelease(state));
      return isNew || active.cache !== cacheName || active.displaced ? promote(isNew, true) : adoptPages(state);
    })
    .catch(log)
    .finally(() => (isSettled = true)));
}

export let isSettled = false;

/** Puts the installed release in charge. Requests wait meanwhile, so that none sees two releases. */
export function settle(retirePages: boolean) {
  return (settled = promote(true, retirePages)
    .catch(log)
    .finally(() => (isSettled = true)));
}

/** Each step can be repeated, so an interrupted run is finished by the next. */
function promote(isNew: boolean, retirePages: boolean) {
  return changeState(async (state) => {
    const active = activeRelease(state);
    // With no record at all, the browser has cleared the database.
    const release =
      (isNew && installedRelease(state)) ||
      (active?.fingerprint === fingerprint ? active : addRelease(state, 'installed'));
    if (release !== active) {
      if (active) {
        await carryOver(active.cache, release).catch(log);
        if (retirePages) await handOverPages(state, active).catch(log);
      }
      for (const older of state.releases.slice(0, state.releases.indexOf(release))) {
        older.status = 'retired';
        if (older.cache === cacheName) release.displaced = older.cache = sideCache(older);
      }
      release.status = 'active';
      await saveState(state).catch(log);
    }
    adoptPages(state);
    if (release.cache !== cacheName || release.displaced) await moveIn(release);
  });
}

async function handOverPages(state: State, release: Release) {
  const clients = await worker.clients.matchAll({ type: 'all' });
  // A page that has just been answered from the cache may not be among the clients yet.
  const ids = new Set([...clients.map(({ id }) => id), ...state.pinned]);
  release.pages = [...ids].filter((id) => !state.releases.some(({ pages }) => pages?.includes(id)));
  release.urls = [...(await listCopies(release.cache)).keys()];
}

/** Moves file by file, which needs no spare storage, and empties the cache first, so that it never holds a mix. */
async function moveIn(release: Release) {
  const { cache, displaced, tag } = release;
  const mover = (from: string, target: Cache) => async (url: string, label: Label) => {
    const copy = await readCopy(from, url);
    if (copy) await writeCopy(target, url, copy, label).catch(log);
  };
  const keep = displaced ? mover(cacheName, await caches.open(displaced)) : undefined;
  await removeCopies(cacheName, (label) => label.tag !== tag, keep);
  if (cache !== cacheName) {
    await removeCopies(cache, () => true, mover(cache, await caches.open(cacheName)));
    await caches.delete(cache);
  }
  release.cache = cacheName;
  delete release.displaced;
}
