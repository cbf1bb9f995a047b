import { simple } from 'acorn-walk';
import { isPage } from '../worker-script/list-files';
import { keyOf } from '../worker-script/constants';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { isCodeFile } from './build';
import { hasVersion, type CacheVersion, type CacheVersions } from './cache-version';
import type { Piece } from './string-pieces';

export interface CachedFiles {
  cache: string;
  /** The app's files in it, by name. */
  names: string[];
  /** A tool keeps one precache for all releases. */
  isPrecache: boolean;
}

export interface ChosenVersions {
  raised: CacheVersion[];
  /** The renamed caches that a developer might have left as they are: beside a precache, or with a version of their own. */
  optionalCaches: string[];
  /** Where a worker that deletes its last cache by name has that name. `cache` is to take its place. */
  predecessors: { piece: Piece; cache: string }[];
  /** Whether a cache of pages or code has a version, and none was found in the scripts. */
  hasUnknown: boolean;
}

interface Worker {
  scripts: WorkerScript[];
  caches: CachedFiles[];
  /** Whether it lists its files with revisions, and so needs no version. */
  hasRevisions: boolean;
  /** Whether its scripts name this file. */
  isNamed: (name: string) => boolean;
  /** The value of `CACHE_NAME`, for a Swoff worker. */
  swoffCache?: string;
}

/** The versions that a developer would raise for a release. A cache of images or of data keeps its own. */
export function chooseVersions(finder: CacheVersions, worker: Worker): ChosenVersions {
  const { scripts, caches, hasRevisions, swoffCache } = worker;
  if (swoffCache !== undefined) {
    // A version that is a constant of its own may also be part of the listed URLs.
    const inParts = finder.of(swoffCache);
    const version = inParts?.pieces.some(({ text }) => text !== swoffCache) ? inParts : finder.constantOf(swoffCache);
    return { raised: version ? [version] : [], optionalCaches: [], predecessors: [], hasUnknown: false };
  }

  const own = byImportance(worker);
  const holders = own.filter(({ code, pages }) => code + pages > 0);
  const options = hasRevisions ? strategyOptions(scripts) : new Set();
  const versionsBy = (find: (cache: string) => CacheVersion | undefined, among = holders) =>
    among
      .flatMap(({ cache }) => find(cache) ?? [])
      .filter(({ pieces }) => !pieces.some(({ node }) => options.has(node)));

  let found = versionsBy((cache) => finder.of(cache) ?? (hasRevisions ? undefined : finder.guess(cache)));
  const needsVersion = found.length === 0 && !hasRevisions;
  const hasUnknown = needsVersion && holders.some(({ cache }) => hasVersion(cache.replace(/https?:.*/, '')));
  if (needsVersion && holders.length === 0) found = versionsBy((cache) => finder.of(cache), own);
  // Only a worker that looks through its caches expects their names to change.
  else if (needsVersion && !hasUnknown && scripts.some(({ source }) => /caches\s*\.\s*keys\b/.test(source))) {
    found = versionsBy((cache) => finder.wholeName(cache));
  }

  const [main] = found;
  const isNeeded = ({ cache }: CacheVersion) => own.some((one) => one.cache === cache && one.pages + one.named > 0);
  const chosen = found.filter((one) => one === main || isNeeded(one));
  const followers = versionsBy((cache) => finder.of(cache), own).filter(
    (one) => !chosen.some(({ cache }) => cache === one.cache) && chosen.some((other) => haveOneVersion(one, other)),
  );
  const raised = [...chosen, ...followers];
  const hasPrecache = caches.some(({ isPrecache }) => isPrecache);
  const live = caches.map(({ cache }) => cache);
  return {
    raised,
    optionalCaches: raised.filter((one) => hasPrecache || !haveOneVersion(one, main)).map(({ cache }) => cache),
    predecessors: raised.flatMap(({ cache }) => finder.predecessorOf(cache, live).map((piece) => ({ piece, cache }))),
    hasUnknown,
  };
}

const haveOneVersion = (one: CacheVersion, other?: CacheVersion) =>
  one.pieces.some(({ node }) => other?.pieces.some((piece) => piece.node === node));

/** The worker's own caches, with how many pages and code files each holds. The one that an install fills is first. */
function byImportance({ caches, isNamed }: Worker) {
  return caches
    .filter(({ isPrecache }) => !isPrecache)
    .map(({ cache, names }) => {
      const [code, pages] = [names.filter(isCodeFile), names.filter(isPage)];
      return { cache, code: code.length, pages: pages.length, named: [...code, ...pages].filter(isNamed).length };
    })
    .sort((a, b) => b.named - a.named || b.pages - a.pages || b.code - a.code || (a.cache < b.cache ? -1 : 1));
}

/** The strings in `{ cacheName: '…' }`. They come from a Workbox config, which stays the same from release to release. */
function strategyOptions(scripts: WorkerScript[]): Set<unknown> {
  const nodes = new Set<unknown>();
  for (const { program } of scripts) {
    if (program)
      simple(program, { Property: (field) => void (keyOf(field) === 'cacheName' && nodes.add(field.value)) });
  }
  return nodes;
}
