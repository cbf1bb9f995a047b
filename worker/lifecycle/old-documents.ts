import { settings } from '../base/settings';
import type { Match } from '../config/url-match';
import { listCached, removeOne, type Label } from '../storage/cached-responses';
import { findInOldRelease } from '../storage/lookup';
import { changeState, type Release } from '../storage/state';

// A document of `pages` stays in the release that has its code, until the live release has fetched it again.

/** Each release has all of an app's files. Beyond this number, the pages of the oldest are given up. */
const MOST_KEPT_RELEASES = 3;

/** The caches of the retired releases that hold documents, newest first. */
export const documentCaches: string[] = [];

export function loadDocumentCaches(releases: Release[]) {
  const withDocuments = releases.filter(({ hasDocuments }) => hasDocuments).map(({ cache }) => cache);
  documentCaches.splice(0, Infinity, ...withDocuments.reverse());
}

export const isKeptDocument = (key: string, label: Label) =>
  !!label.page && !label.eager && !!settings.pages.entryOf(key, label)?.pages;

export async function findKeptDocument(match: Match, request: Request) {
  for (const cache of [...documentCaches]) {
    for (const key of [match.key, match.otherKey!]) {
      const hit = await findInOldRelease(cache, key, request, match);
      if (hit) return { ...hit, isStale: true };
    }
  }
}

/** Updates `hasDocuments`. A change of user or a purge removes documents without it. */
export async function countDocuments(releases: Release[]) {
  let kept = 0;
  for (const release of releases.filter(({ hasDocuments }) => hasDocuments).reverse()) {
    const labels = [...(await listCached(release.cache).catch(() => []))];
    const isKept = labels.some(([key, label]) => isKeptDocument(key, label)) && ++kept <= MOST_KEPT_RELEASES;
    if (!isKept) delete release.hasDocuments;
  }
}

export async function forgetOldDocument(key: string) {
  if (documentCaches.length === 0) return;
  // The lock keeps a cache from being deleted meanwhile, and then made again.
  await changeState(async ({ releases }) => {
    for (const { cache, hasDocuments } of releases) if (hasDocuments) await removeOne(cache, key);
  });
}
