import path from 'node:path';
import { ancestor } from 'acorn-walk';
import { isPage } from '../worker-script/list-files';
import { keyOf } from '../worker-script/literals';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { isCodeFile } from './build-file';
import { CacheVersions, type CacheVersion } from './cache-version';

export interface CachedFiles {
  cache: string;
  /** The app's files in it, by name. */
  names: string[];
  /** Workbox and Serwist keep one precache for all releases. The `v2` in its name is the library's. */
  isPrecache: boolean;
}

export interface ChosenVersions {
  versions: CacheVersion[];
  /** The renamed caches that have a version of their own, which a developer might have left as it is. */
  optionalCaches: string[];
}

interface Worker {
  scripts: WorkerScript[];
  caches: CachedFiles[];
  /** Whether it lists its files with revisions, and so needs no version. */
  hasRevisions: boolean;
  /** The value of `CACHE_NAME`, for a Swoff worker. */
  swoffCache?: string;
}

/** The versions that a developer would raise for a release. A cache of images or of data keeps its own. */
export function chooseVersions({ scripts, caches, hasRevisions, swoffCache }: Worker): ChosenVersions {
  const finder = new CacheVersions(scripts);
  if (swoffCache !== undefined) {
    const version = finder.cacheNameConstant(swoffCache);
    const inParts = finder.of(swoffCache);
    // A version that is a constant of its own may also be part of the listed URLs.
    const chosen = inParts?.pieces.some(({ text }) => text !== swoffCache) ? inParts : version;
    return { versions: chosen ? [chosen] : [], optionalCaches: [] };
  }

  const source = scripts.map((one) => one.source).join('\n');
  const isListed = (name: string) => source.includes(path.posix.basename(name));
  const own = caches
    .filter(({ isPrecache }) => !isPrecache)
    .map((one) => {
      const code = one.names.filter(isCodeFile);
      const pages = one.names.filter(isPage);
      return { ...one, code: code.length, pages: pages.length, listed: [...code, ...pages].filter(isListed).length };
    })
    .sort((a, b) => b.listed - a.listed || b.pages - a.pages || b.code - a.code || (a.cache < b.cache ? -1 : 1));
  const holders = own.filter(({ code, pages }) => code + pages > 0);
  const options = hasRevisions ? strategyOptions(scripts) : new Set();
  const versionsBy = (find: (cache: string) => CacheVersion | undefined, among = holders) =>
    among
      .flatMap(({ cache }) => find(cache) ?? [])
      .filter(({ pieces }) => !pieces.some(({ node }) => options.has(node)));

  let found = versionsBy((cache) => finder.of(cache) ?? (hasRevisions ? undefined : finder.guess(cache)));
  if (found.length === 0 && !hasRevisions) {
    // A worker whose install has stored nothing yet still has a version.
    found = versionsBy((cache) => finder.of(cache), holders.length > 0 ? [] : own);
    // Only a worker that looks through its caches expects their names to change.
    if (found.length === 0 && /caches\s*\.\s*keys\b/.test(source)) found = versionsBy((one) => finder.wholeName(one));
  }

  const [main] = found;
  const sharesVersion = (one: CacheVersion, other?: CacheVersion) =>
    one.pieces.some(({ node }) => other?.pieces.some((piece) => piece.node === node));
  const isNeeded = ({ cache }: CacheVersion) => own.some((one) => one.cache === cache && one.pages + one.listed > 0);
  const raised = found.filter((one) => one === main || isNeeded(one));
  const followers = versionsBy((cache) => finder.of(cache), own).filter(
    (one) => !raised.some(({ cache }) => cache === one.cache) && raised.some((other) => sharesVersion(one, other)),
  );
  const versions = [...raised, ...followers];
  return { versions, optionalCaches: versions.filter((one) => !sharesVersion(one, main)).map(({ cache }) => cache) };
}

/** The strings in `{ cacheName: '…' }`. They come from a Workbox config, which stays the same from release to release. */
function strategyOptions(scripts: WorkerScript[]): Set<unknown> {
  const nodes = new Set<unknown>();
  for (const { program } of scripts) {
    if (program)
      ancestor(program, { Property: (field) => void (keyOf(field) === 'cacheName' && nodes.add(field.value)) });
  }
  return nodes;
}
