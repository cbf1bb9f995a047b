import { revisionOf } from '../base/digest';
import { header } from '../base/http';
import { settings } from '../base/settings';
import { inPool } from '../base/timing';
import { changesOnlyWithRelease, type UrlEntry } from '../config/options';
import { isBuiltRevision } from '../config/revision';
import { listCached, markOutdated, readCached, removeCached, type Label } from '../storage/cached-responses';
import type { Release } from '../storage/state';

// A personal response is a cached one that belongs to a user.

export const isMarkedPrivate = (response: Response) =>
  /private|no-store/i.test(header(response, 'cache-control')) || /cookie|authorization/i.test(header(response, 'vary'));

/** A test that reads no storage. If it is false, so is `isPersonal`. */
export const mayBePersonal = (response: Response, entry?: UrlEntry) =>
  !entry || (!entry.shared && (!changesOnlyWithRelease(entry) || !!entry.optional || isMarkedPrivate(response)));

export async function isPersonal(url: string, response: Response, label: Label | null) {
  if (settings.pages.entryOf(url, label)?.shared) return false;
  if (label?.eager && label.request !== false && !isMarkedPrivate(response)) return false;
  // Some hosts mark every file private. The bytes that `swoff build` has read are nobody's.
  return !isBuiltRevision(label?.revision) || (await revisionOf(response)) !== label?.revision;
}

/** Whether a release of built files has a personal response among them, as when a server writes a user's name into a page. */
export async function holdsPersonal({ cache }: Release) {
  let isFound = false;
  await inPool(settings.precached, async ({ key, entry }) => {
    const response = await readCached(cache, key);
    if (response && isMarkedPrivate(response) && (await revisionOf(response)) !== entry.revision) isFound = true;
  });
  return isFound;
}

/** Deletes those of a release's personal responses that `test` picks. */
export async function removePersonal(release: Release, test: (label: Label) => unknown = () => true) {
  // Chromium refuses to list more than 10 MB of keys. The responses must go all the same.
  const personal = await notePersonal(release, test).catch(() => undefined);
  if (!personal) await caches.delete(release.cache);
  else if (personal.size) await removeCached(release.cache, (_, url) => personal.has(url));
}

/** Has the release's precached personal responses downloaded again. They answer until then. */
export async function outdatePrecached(release: Release) {
  for (const [url] of await notePersonal(release, ({ eager }) => eager)) await markOutdated(release.cache, url);
}

/** The labels of those of a release's personal responses that `test` picks, by URL. */
export async function findPersonal({ cache }: Release, test: (label: Label) => unknown = () => true) {
  const personal = new Map<string, Label>();
  await inPool([...(await listCached(cache))], async ([url, label]) => {
    const response = test(label) ? await readCached(cache, url) : undefined;
    if (response && (await isPersonal(url, response, label))) personal.set(url, label);
  });
  return personal;
}

/** Finds the personal responses that `test` picks, and notes the precached ones in the release's record. */
async function notePersonal(release: Release, test: (label: Label) => unknown) {
  const personal = await findPersonal(release, test);
  const precached = [...personal].flatMap(([url, { eager }]) => (eager ? url : []));
  if (precached.length) release.personalUrls = [...new Set([...(release.personalUrls ?? []), ...precached])];
  return personal;
}
