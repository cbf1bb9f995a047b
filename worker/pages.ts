import { log, matcher, worker } from './settings';
import { changeState, removeReleases, type Release, type State } from './state';
import { within } from './timing';

const WATCH_INTERVAL_MS = 300;

/** The clients whose page or code came from the cache, and who therefore get the rest of their code from it. */
export const pinnedPages = new Set<string>();

/** For each page of a retired release: that release's cache, and its keys by canonical URL. */
export const oldPages = new Map<string, { cache: string; keys: Map<string, string> }>();

let watcher: ReturnType<typeof setTimeout> | undefined;

/** Brings the stored state into memory, where a fetch event can consult it without waiting. */
export function adoptPages({ releases, pinned }: State) {
  pinned.forEach((id) => pinnedPages.add(id));
  oldPages.clear();
  for (const { cache, pages = [], urls = [] } of releases) {
    const keys = new Map(urls.map((url) => [matcher.canonical(url), url]));
    pages.forEach((id) => oldPages.set(id, { cache, keys }));
  }
  watchOldPages();
}

export async function pinPage(id: string) {
  if (!id || pinnedPages.has(id)) return;
  pinnedPages.add(id);
  await changeState((state) => state.pinned.push(id));
}

/** A web worker is a client of its own, and belongs to the release of the page that starts it. */
export async function addOldPage(id: string, parent: string) {
  if (!id) return;
  oldPages.set(id, oldPages.get(parent)!);
  await changeState((state) => {
    state.releases.find(({ pages }) => pages?.includes(parent))?.pages!.push(id);
    adoptPages(state);
  });
}

async function stillOpen(ids: string[]) {
  // The answer for a page that is still on its way comes only when it arrives.
  const isGone = (id: string) =>
    within(
      1000,
      worker.clients.get(id).then((client) => !client),
    );
  const gone = await Promise.all(ids.map(isGone));
  return ids.filter((_, index) => !gone[index]);
}

/** No event tells a worker that a page has gone, so it looks, for as long as the browser lets it run anyway. */
function watchOldPages() {
  clearTimeout(watcher);
  if (!oldPages.size) return;
  const look = async () => (await stillOpen([...oldPages.keys()])).length < oldPages.size && sweep();
  watcher = setTimeout(() => void look().then(watchOldPages, log), WATCH_INTERVAL_MS);
}

/** Forgets the pages that have gone, and removes the retired releases that have none left, and any `isAbandoned`. */
export function sweep(isAbandoned?: (release: Release) => unknown) {
  return changeState(async (state) => {
    state.pinned = await stillOpen(state.pinned);
    for (const release of state.releases) release.pages &&= await stillOpen(release.pages);
    await removeReleases(state, (release) =>
      release.status === 'retired' ? !release.pages?.length : release.status !== 'active' && isAbandoned?.(release),
    );
    adoptPages(state);
  });
}
