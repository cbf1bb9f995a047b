import { HAS_LAZY, HAS_PAGES } from '../base/parts';
import { log, settings, worker } from '../base/settings';
import { listCached, readCached, removeCached, writeCached, type Label } from '../storage/cached-responses';
import {
  activeRelease,
  addRelease,
  changeState,
  readState,
  saveState,
  temporaryCacheName,
  type Release,
  type State,
} from '../storage/state';
import { readUserRecord } from '../storage/user-record';
import { removePersonal } from '../users/personal';
import { carryOver } from './carry-over';
import { loadClients } from './clients';
import { hasSuccessor, lifecycle, serveAfter } from './phase';

const isOwnRelease = (release?: Release): release is Release => release?.fingerprint === settings.fingerprint;

const installedRelease = ({ releases }: State) =>
  releases.filter((release) => release.status === 'installed' && isOwnRelease(release)).pop();

/**
 * Resolves once this worker's release is live. A worker that was stopped while it activated gets no second activate
 * event, so after each start this looks for unfinished work. It never rejects.
 */
export const whenServing = () => lifecycle.ready ?? serveAfter(resume());

async function resume() {
  const state = await readState();
  const active = activeRelease(state);
  const isNew = !isOwnRelease(active) || (!hasSuccessor() && !!installedRelease(state));
  const isUnfinished = isNew || active.cache !== settings.cacheName || active.displaced;
  return isUnfinished ? promote(isNew, true) : loadClients(state);
}

/** Makes the installed release the live one. Requests wait meanwhile, so that none of them sees two releases. */
export function promoteRelease({ keepsClientsOnOldRelease }: { keepsClientsOnOldRelease: boolean }) {
  return serveAfter(promote(true, keepsClientsOnOldRelease));
}

/** Each step can be repeated, so the next run finishes one that was interrupted. */
function promote(isNew: boolean, keepsClientsOnOldRelease: boolean) {
  const { cacheName } = settings;
  return changeState(async (state) => {
    const active = activeRelease(state);
    // If this worker's release has no record at all, the browser has cleared the database.
    const release =
      (isNew && installedRelease(state)) || (isOwnRelease(active) ? active : addRelease(state, 'installed'));
    if (release !== active) {
      // If the user has changed since the install began, nothing tells whose responses it fetched.
      if ((release.turn ?? 0) !== ((await readUserRecord())?.turn ?? 0)) await removePersonal(release);
      if (active) {
        if (HAS_LAZY) await carryOver(active.cache, release).catch(log);
        await retire(state, active, keepsClientsOnOldRelease).catch(log);
      }
      for (const older of state.releases.slice(0, state.releases.indexOf(release))) {
        // The static runtime cannot tell whose page asks for what a fuller one has stored.
        if (!HAS_LAZY && older.runtime !== 'static') await removePersonal(older);
        older.status = 'retired';
        if (older.cache === cacheName) release.displaced = older.cache = temporaryCacheName(older);
      }
      release.status = 'active';
      await saveState(state).catch(log);
    }
    loadClients(state);
    if (release.cache !== cacheName || release.displaced) await moveToCacheName(release);
  });
}

/** Records who still needs `release`, which is about to be retired: its open clients, and its documents. */
async function retire(state: State, release: Release, keepsClients: boolean) {
  if (keepsClients) {
    const clients = await worker.clients.matchAll({ type: 'all' });
    // A page that has just been answered from the cache may not be among the clients yet.
    const ids = new Set([...clients.map(({ id }) => id), ...state.pinned]);
    release.pages = [...ids].filter((id) => !state.releases.some(({ pages }) => pages?.includes(id)));
  }
  if (HAS_PAGES && settings.pages.isUsed) {
    release.hasDocuments = true;
    // A router cannot use a payload of another build.
    await removeCached(release.cache, ({ part }) => part === 'payload');
  }
  const labels = await listCached(release.cache);
  release.urls = [...labels.keys()];
  release.anyQueryUrls = release.urls.filter((url) => labels.get(url)!.anyQuery);
}

/**
 * Moves a release into the cache `CACHE_NAME`. That cache is emptied first, so it never holds two releases. The files
 * move one by one, so no spare storage is needed.
 */
async function moveToCacheName(release: Release) {
  const { cacheName } = settings;
  const { cache, displaced, tag } = release;
  const copier = (from: string, target: Cache) => async (url: string, label: Label) => {
    const response = await readCached(from, url);
    if (response) await writeCached(target, url, response, label).catch(log);
  };
  const saveDisplaced = displaced ? copier(cacheName, await caches.open(displaced)) : undefined;
  await removeCached(cacheName, (label) => label.tag !== tag, saveDisplaced);
  if (cache !== cacheName) {
    await removeCached(cache, () => true, copier(cache, await caches.open(cacheName)));
    await caches.delete(cache);
  }
  release.cache = cacheName;
  delete release.displaced;
}
