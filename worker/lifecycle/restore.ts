import { log, settings } from '../base/settings';
import { inPool } from '../base/timing';
import type { Match } from '../config/url-match';
import { readLabel } from '../storage/cached-responses';
import { download } from '../storage/download';
import { activeRelease, readState } from '../storage/state';
import { ownerOf } from '../users/access';
import type { Requester } from '../users/pages';
import { isStillDeployed } from './refill';

/** Fetches, for the requester's user, the precached files that a change of user has removed or outdated. */
export async function restorePersonalFiles(requester: Requester) {
  const { cacheName, fingerprint, precached } = settings;
  const release = activeRelease(await readState());
  if (release?.fingerprint !== fingerprint || !release.personalUrls) return;
  const { tag, personalUrls } = release;
  const missing: Match[] = [];
  await inPool(precached, async (match) => {
    if (!personalUrls.includes(match.key)) return;
    const label = await readLabel(cacheName, match.key);
    if (!label || label.outdated) missing.push(match);
  });
  if (!missing.length || !(await isStillDeployed())) return;

  const cache = await caches.open(cacheName);
  await inPool(missing, async (match) => {
    const label = { at: Date.now(), tag, eager: true, revision: match.entry.revision };
    const failure = await download(cache, match, label, { owner: ownerOf(requester, match.entry) });
    if (failure) log(match.key, failure.text);
  });
}
