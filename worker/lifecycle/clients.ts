import { HAS_PAGES } from '../base/parts';
import { log, settings, worker } from '../base/settings';
import { within } from '../base/timing';
import { pageStem, withoutQuery } from '../config/url-forms';
import { changeState, removeReleases, type Release, type State } from '../storage/state';
import { countDocuments, loadDocumentCaches } from './old-documents';

const WATCH_INTERVAL_MS = 300;

/** A retired release that a client still uses. */
interface OldRelease {
  cache: string;
  /** The key under which that cache has a URL. */
  keyOf: (url: string) => string | undefined;
}

/** The clients whose page or code came from the cache. They get the rest of their code from the cache too. */
export const pinnedClients = new Set<string>();

/** The clients that have waited out a whole deadline. A client leaves the set when a request is answered in time. */
export const slowClients = new Set<string>();

/** The clients that were open before the live release, each with its own release. */
export const oldClients = new Map<string, OldRelease>();

let watchTimer: ReturnType<typeof setTimeout> | undefined;

/** One name for all the addresses under which a static host sends a file. */
const hostedName = (url: string) => pageStem(withoutQuery(settings.matcher.canonical(url)));

/** Copies the stored state into memory, where a fetch event can read it without waiting. */
export function loadClients({ releases, pinned }: State) {
  pinned.forEach((id) => pinnedClients.add(id));
  oldClients.clear();
  if (HAS_PAGES) loadDocumentCaches(releases);
  const { canonical } = settings.matcher;
  for (const { cache, pages = [], urls = [], anyQueryUrls = [] } of releases) {
    const keys = new Map(urls.map((url) => [canonical(url), url]));
    const hosted = new Map(anyQueryUrls.map((url) => [hostedName(url), url]));
    const keyOf = (url: string) => keys.get(canonical(url)) ?? hosted.get(hostedName(url));
    pages.forEach((id) => oldClients.set(id, { cache, keyOf }));
  }
  watchOldClients();
}

export async function pinClient(id: string) {
  if (!id || pinnedClients.has(id)) return;
  pinnedClients.add(id);
  await changeState((state) => state.pinned.push(id));
}

/** A web worker is a client of its own. It takes its release and its deadline from the client that starts it. */
export function addWebWorker(id: string, parent: string) {
  if (slowClients.has(parent)) slowClients.add(id);
  const oldRelease = oldClients.get(parent);
  if (oldRelease) oldClients.set(id, oldRelease);
  return Promise.all([pinnedClients.has(parent) && pinClient(id), oldRelease && addOldClient(id, oldRelease.cache)]);
}

/** Resolves to false if the retired release with that cache has been removed. */
export const addOldClient = (id: string, cache: string) =>
  changeState((state) => {
    const release = state.releases.find((one) => one.cache === cache);
    if (release) (release.pages ??= []).push(id);
    loadClients(state);
    return !!release;
  });

async function stillOpen(ids: string[]) {
  // For a page that is still loading, clients.get() resolves only when the page exists.
  const isClosed = (id: string) =>
    within(
      1000,
      worker.clients.get(id).then((client) => !client),
    );
  const closed = await Promise.all(ids.map(isClosed));
  return ids.filter((_, index) => !closed[index]);
}

/** No event tells a worker that a client has closed, so it polls. The timer does not keep the worker alive. */
function watchOldClients() {
  clearTimeout(watchTimer);
  if (!oldClients.size) return;
  const look = async () => (await stillOpen([...oldClients.keys()])).length < oldClients.size && removeUnusedReleases();
  watchTimer = setTimeout(() => void look().then(watchOldClients, log), WATCH_INTERVAL_MS);
}

/**
 * Forgets the clients that have closed, and removes the retired releases that have no client and no document left. A release that never
 * became live is removed if `isAbandoned` is true of it. Resolves to the releases that are left.
 */
export function removeUnusedReleases(isAbandoned?: (release: Release) => unknown) {
  return changeState(async (state) => {
    state.pinned = await stillOpen(state.pinned);
    for (const release of state.releases) release.pages &&= await stillOpen(release.pages);
    if (HAS_PAGES) await countDocuments(state.releases);
    await removeReleases(state, (release) =>
      release.status === 'retired'
        ? !release.pages?.length && !(HAS_PAGES && release.hasDocuments)
        : release.status !== 'active' && isAbandoned?.(release),
    );
    loadClients(state);
    return state.releases;
  });
}
