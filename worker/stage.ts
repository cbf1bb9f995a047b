import { hasIntegrity } from './body';
import { readCopy, readLabel, writeCopy } from './copies';
import { download, SILENT } from './download';
import { cacheName, eagerFiles, log } from './settings';
import { activeRelease, addRelease, changeState, removeReleases, sideCache, type Release } from './state';
import { inPool } from './timing';
import type { Match } from './url-match';

/**
 * Stores the `cacheAsap` files as a new release, where no page sees them yet. Each failure adds a line to `problems`.
 * If there is none, also after `finish`, the release is marked installed; otherwise nothing of it is left.
 */
export async function stageRelease(
  problems: string[],
  finish: (release: Release, live?: string) => Promise<unknown> | undefined,
) {
  const [release, live] = await changeState(async (state) => {
    const isTaken = state.releases.some(({ cache }) => cache === cacheName) || (await caches.has(cacheName));
    const added = addRelease(state, 'installing');
    if (isTaken) added.cache = sideCache(added);
    return [added, activeRelease(state)?.cache] as const;
  });
  const { tag } = release;

  try {
    const cache = await caches.open(release.cache);
    let isSilent = false;
    await inPool(eagerFiles, async (match) => {
      // On a dead network, each further file would only wait as long again.
      if (isSilent) return;
      const { entry, key } = match;
      const label = { at: Date.now(), tag, eager: true, revision: entry.revision };
      const kept = live && entry.revision !== undefined && (await unchangedCopy(live, match).catch(log));
      const failure = kept
        ? await writeCopy(cache, key, kept.copy, { ...kept.label, ...label })
        : await download(cache, match, label);
      if (!failure) return;
      const line = `GET ${key.replace(location.origin + '/', '/')} ${failure}`;
      if (entry.optional) return log(line);
      isSilent ||= failure === SILENT;
      problems.push(`${line}, and it is listed with cacheAsap: true.`);
    });
    if (!problems.length) await finish(release, live);
  } catch (error) {
    problems.push(`Storage failed: ${String(error)}`);
  }

  await changeState(async (state) => {
    const record = state.releases.find((other) => other.tag === tag);
    const isIntact = record && (await caches.has(record.cache));
    if (!problems.length && isIntact) record.status = 'installed';
    else await removeReleases(state, (other) => other === record);
    if (!isIntact) problems.push('Storage was cleared during the install.');
  });
}

async function unchangedCopy(live: string, { entry, key }: Match) {
  const [label, copy] = await Promise.all([readLabel(live, key), readCopy(live, key)]);
  const isUnchanged = copy && label?.eager && label.revision === entry.revision;
  if (isUnchanged && (!entry.integrity || (await hasIntegrity(copy, entry.integrity)))) return { copy, label };
}
