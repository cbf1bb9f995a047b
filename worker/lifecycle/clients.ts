import { log, settings, worker } from '../base/settings';
import { within } from '../base/timing';
import { changeState, removeReleases, type State } from '../storage/state';

const WATCH_INTERVAL_MS = 300;

/** A retired release that a client still uses. */
interface OldRelease {
  cache: string;
  /** The keys of that cache, by canonical URL. */
  keys: Map<string, string>;
}

/** The clients whose page or code came from the cache. They get the rest of their code from the cache too. */
export const pinnedClients = new Set<string>();

/** The clients that were open before the live release, each with its own release. */
export const oldClients = new Map<string, OldRelease>();

let watchTimer: ReturnType<typeof setTimeout> | undefined;

/** Copies the stored state into memory, where a fetch event can read it without waiting. */
export function loadClients({ releases, pinned }: State) {
  pinned.forEach((id) => pinnedClients.add(id));
  oldClients.clear();
  for (const { cache, pages = [], urls = [] } of releases) {
    const keys = new Map(urls.map((url) => [settings.matcher.canonical(url), url]));
    pages.forEach((id) => oldClients.set(id, { cache, keys }));
  }
  watchOldClients();
}

export async function pinClient(id: string) {
  if (!id || pinnedClients.has(id)) return;
  pinnedClients.add(id);
  await changeState((state) => state.pinned.push(id));
}

/** A web worker is a client of its own, and belongs to the release of the page that starts it. */
export async function addOldClient(id: string, parent: string) {
  if (!id) return;
  oldClients.set(id, oldClients.get(parent)!);
  await changeState((state) => {
    state.releases.find(({ pages }) => pages?.includes(parent))?.pages!.push(id);
    loadClients(state);
  });
}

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
 * Forgets the clients that have closed, and removes the retired releases that have no client left. A release that never
 * became live is removed if `isAbandoned` is true.
 */
export function removeUnusedReleases(isAbandoned?: () => unknown) {
  return changeState(async (state) => {
    state.pinned = await stillOpen(state.pinned);
    for (const release of state.releases) release.pages &&= await stillOpen(release.pages);
    await removeReleases(state, ({ status, pages }) =>
      status === 'retired' ? !pages?.length : status !== 'active' && isAbandoned?.(),
    );
    loadClients(state);
  });
}
