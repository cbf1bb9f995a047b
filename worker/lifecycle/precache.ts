import { fitsRevision, matchesIntegrity } from '../base/digest';
import { HAS_LAZY } from '../base/parts';
import { log, settings } from '../base/settings';
import { inPool, POOL_SIZE } from '../base/timing';
import type { InstallProblem } from '../config/install-failure';
import { isBuiltRevision } from '../config/revision';
import { shortUrl } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { readCached, readLabel, writeCached } from '../storage/cached-responses';
import { download } from '../storage/download';
import type { Release } from '../storage/state';

/** Counts of the `cacheAsap` files. */
export interface Progress {
  done: number;
  total: number;
}

interface PrecacheOptions {
  liveCache?: string;
  /** The caches of other releases whose installs were interrupted. */
  otherCaches: string[];
  problems: InstallProblem[];
  onProgress?: (progress: Progress) => void;
}

/** Puts each `cacheAsap` file that the release's cache lacks into it. Each failure is added to `problems`. */
export async function precache({ cache: name, tag, resumed = 0 }: Release, options: PrecacheOptions) {
  const { liveCache, otherCaches, problems, onProgress } = options;
  const cache = await caches.open(name);
  const missing = new Set(settings.precached);
  const total = missing.size;
  if (resumed)
    await inPool(settings.precached, async (match) => (await readCached(name, match.key)) && missing.delete(match));
  let done = total - missing.size;
  let isNetworkSilent = false;

  async function store(match: Match) {
    const { entry, key } = match;
    const { revision, anyQuery } = entry;
    const label = { at: Date.now(), tag, eager: true, revision, anyQuery };
    for (const source of liveCache ? [liveCache, ...otherCaches] : otherCaches) {
      const found = await findReusable(source, match).catch(log);
      if (found) return writeCached(cache, key, found.response, { ...found.label, ...label });
    }
    const live = liveCache && isBuiltRevision(revision) ? await readLabel(liveCache, key).catch(log) : undefined;
    return download(cache, match, label, { outdatedRevision: live?.revision !== revision && live?.revision });
  }

  async function storeAndReport(match: Match) {
    // On a silent network, each further file would only wait as long again.
    if (isNetworkSilent) return;
    const failure = await store(match);
    if (failure) {
      const { code, text } = failure;
      const line = `GET ${shortUrl(match.key, location.origin)} ${text}`;
      if (!match.entry.optional) {
        isNetworkSilent ||= code === 'timeout';
        const kind = code === 'storage' || code === 'outdated' ? code : 'download';
        return problems.push({ code: kind, text: `${line}, and it is listed with cacheAsap: true.` });
      }
      log(line);
    }
    onProgress?.({ done: ++done, total });
  }

  onProgress?.({ done, total });
  // Downloads share the bandwidth, so on a slow network none of many may end in time. The fewer files the earlier
  // tries have gained, and the more tries there were, the fewer run at once.
  const poolSize = resumed ? Math.min(POOL_SIZE, Math.max(1, done / 4 ** resumed)) : POOL_SIZE;
  await inPool([...missing], storeAndReport, poolSize);
}

/** Another release's response for an entry, if a download could not give a better one. */
async function findReusable(cache: string, { entry, key }: Match) {
  const { revision, integrity, refresh } = entry;
  if (revision === undefined && !refresh) return;
  const [label, response] = await Promise.all([readLabel(cache, key), readCached(cache, key)]);
  if (!response || !label) return;
  // A page fetched this with its own headers, and a download would replace it with an anonymous answer.
  const isPersonal = HAS_LAZY && refresh && label.request === false;
  const isUnchanged = revision !== undefined && label.eager && label.revision === revision;
  if (!isPersonal && !(isUnchanged && (await fitsRevision(response, revision)))) return;
  if (!HAS_LAZY || !integrity || (await matchesIntegrity(response, integrity))) return { response, label };
}
