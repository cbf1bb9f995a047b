import { matchesIntegrity } from '../base/body';
import { log, settings } from '../base/settings';
import { inPool } from '../base/timing';
import type { InstallProblem } from '../config/install-failure';
import { shortUrl } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { readCached, readLabel, writeCached } from '../storage/cached-responses';
import { download } from '../storage/download';
import {
  activeRelease,
  addRelease,
  changeState,
  removeReleases,
  temporaryCacheName,
  type Release,
} from '../storage/state';

export const storageFailure = (error: unknown): InstallProblem => ({
  code: 'storage',
  text: `Storage failed: ${String(error)}`,
});

/**
 * Precaches the `cacheAsap` files as a new release, in a cache that no page uses yet. Each failure is added to
 * `problems`. If there is none, `finish` runs, and may add more. With no problem at the end, the release is marked
 * installed. Otherwise all of it is removed.
 */
export async function stageRelease(
  problems: InstallProblem[],
  finish: (release: Release, liveCache?: string) => Promise<unknown> | undefined,
) {
  const { cacheName } = settings;
  const [release, liveCache] = await changeState(async (state) => {
    const isNameTaken = state.releases.some(({ cache }) => cache === cacheName) || (await caches.has(cacheName));
    const added = addRelease(state, 'installing');
    if (isNameTaken) added.cache = temporaryCacheName(added);
    return [added, activeRelease(state)?.cache] as const;
  });

  try {
    await precache(release, liveCache, problems);
    if (!problems.length) await finish(release, liveCache);
  } catch (error) {
    problems.push(storageFailure(error));
  }

  await changeState(async (state) => {
    const record = state.releases.find(({ tag }) => tag === release.tag);
    const isIntact = record && (await caches.has(record.cache));
    if (!problems.length && isIntact) record.status = 'installed';
    else await removeReleases(state, (other) => other === record);
    if (!isIntact) problems.push({ code: 'storage', text: 'Storage was cleared during the install.' });
  });
}

async function precache(release: Release, liveCache: string | undefined, problems: InstallProblem[]) {
  const cache = await caches.open(release.cache);
  let isNetworkSilent = false;
  await inPool(settings.precached, async (match) => {
    // On a silent network, each further file would only wait as long again.
    if (isNetworkSilent) return;
    const { entry, key } = match;
    const label = { at: Date.now(), tag: release.tag, eager: true, revision: entry.revision };
    const unchanged = liveCache && entry.revision !== undefined && (await findUnchanged(liveCache, match).catch(log));
    if (unchanged) return writeCached(cache, key, unchanged.response, { ...unchanged.label, ...label });

    const failure = await download(cache, match, label);
    if (!failure) return;
    const line = `GET ${shortUrl(key, location.origin)} ${failure.text}`;
    if (entry.optional) return log(line);
    isNetworkSilent ||= failure.code === 'timeout';
    const code = failure.code === 'storage' ? 'storage' : 'download';
    problems.push({ code, text: `${line}, and it is listed with cacheAsap: true.` });
  });
}

/** The live release's response for an entry, if it has the entry's revision. */
async function findUnchanged(liveCache: string, { entry, key }: Match) {
  const [label, response] = await Promise.all([readLabel(liveCache, key), readCached(liveCache, key)]);
  if (!response || !label?.eager || label.revision !== entry.revision) return;
  if (!entry.integrity || (await matchesIntegrity(response, entry.integrity))) return { response, label };
}
