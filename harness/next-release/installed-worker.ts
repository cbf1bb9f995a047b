import path from 'node:path';
import type { Property } from 'acorn';
import { simple } from 'acorn-walk';
import { isPrecacheName, revisionIn } from '../tools';
import { keyOf, literalField, literalOf } from '../worker-script/constants';
import { isPage } from '../worker-script/list-files';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { searchable, type Build, type BuildFile } from './build';
import { CacheVersions } from './cache-version';
import { chooseVersions, type CachedFiles, type ChosenVersions } from './choose-versions';
import type { Digests } from './digests';
import type { Piece } from './string-pieces';

/** `{ url, revision }`, as Workbox, Serwist and Swoff list a file. */
export interface PrecacheEntry {
  script: WorkerScript;
  url: URL;
  /** Undefined for `revision: null`. */
  revision?: Property;
}

/** `base` is the worker's URL, against which imported scripts resolve their URLs too. */
function findPrecacheEntries(scripts: WorkerScript[], base: URL): PrecacheEntry[] {
  const entries: PrecacheEntry[] = [];
  for (const script of scripts) {
    if (!script.program) continue;
    simple(script.program, {
      ObjectExpression(object) {
        const url = literalField(object, 'url');
        const field = object.properties.find((one): one is Property => keyOf(one) === 'revision');
        if (typeof url !== 'string' || !field || !URL.canParse(url, base.href)) return;
        const revision = literalOf(field.value) === null ? undefined : field;
        entries.push({ script, url: new URL(url, base), revision });
      },
    });
  }
  return entries;
}

/** What a browser that has installed the build knows of it. All URLs are absolute. */
export interface Installed {
  /** The worker's script, and then those that it imports. */
  scripts: [WorkerScript, ...WorkerScript[]];
  /** The URLs in each cache. */
  caches: Record<string, string[]>;
  /** The URLs that the browser has requested. */
  requested: string[];
  /** For a Swoff worker. */
  swoff?: {
    cacheName: string;
    /** Whether the cached response for `url` outlasts a new `CACHE_NAME`. */
    isKept: (url: string) => boolean;
    revisionOf: (url: string) => string | undefined;
  };
}

/** How a worker learns that a file has changed: by a content hash, by another revision, or by a new version. */
export class InstalledWorker {
  /** By the name of their file. The worker's own script is the first. */
  readonly scripts: Map<string, WorkerScript>;
  readonly entries: PrecacheEntry[];
  readonly versions: ChosenVersions;
  /** The constants that are the revision of entries which the worker computes. */
  readonly revisionConstants: Piece[] = [];
  /** The files that are precached with no revision, which says that their names change with their content. */
  readonly unrevisioned = new Set<string>();
  /** Whether the worker, or a list that it reads, has a revision or a content hash for some file, or has a tool's precache. */
  readonly hasRevisions: boolean;
  /** Whether a page is cached under a version or a revision whose source was not found. */
  readonly hasUnknownVersion: boolean;
  readonly #revisioned: Set<string>;
  /** The ids of the contents whose hash the worker knows. */
  readonly #hashed: Set<string | undefined>;
  readonly #inRenamedCache: Set<string>;

  /** `texts` are the files that `digests` knows. */
  constructor(
    private readonly build: Build,
    private readonly installed: Installed,
    texts: BuildFile[],
    private readonly digests: Digests,
  ) {
    const { scripts, swoff } = installed;
    const source = scripts.map((one) => one.source).join('\n');
    const words = new Set(source.match(/[\w.@~-]+/g));
    const isNamed = (name: string) => words.has(path.posix.basename(name));
    const lists = texts.filter(({ name }) => name.endsWith('.json') && isNamed(name));
    const listed = [source, ...lists.map((file) => searchable(file.read()))].flatMap((text) => digests.listedIn(text));
    this.#hashed = new Set(listed.map((file) => digests.contentId(file)));
    this.scripts = new Map(scripts.map((script) => [build.nameOf(script.url) ?? '', script]));
    this.entries = findPrecacheEntries(scripts, scripts[0].url);
    this.#revisioned = new Set(this.entries.flatMap(({ url, revision }) => (revision && build.nameOf(url)) ?? []));

    const finder = new CacheVersions(scripts);
    const { caches, computedRevisions } = this.#readCaches();
    let hasUnknownRevision = false;
    for (const [revision, names] of computedRevisions) {
      const constants = finder.constantsOf(revision);
      this.revisionConstants.push(...constants);
      if (constants.length > 0) for (const name of names) this.#revisioned.add(name);
      else hasUnknownRevision ||= names.some(isPage);
    }

    const hasRevisions = this.#hashed.size + this.#revisioned.size + this.unrevisioned.size > 0;
    this.hasRevisions = hasRevisions;
    this.versions = chooseVersions(finder, { scripts, caches, hasRevisions, isNamed, swoffCache: swoff?.cacheName });
    this.hasUnknownVersion = hasUnknownRevision || this.versions.hasUnknown;
    const renamed = caches.filter(({ cache }) => this.versions.raised.some((one) => one.cache === cache));
    this.#inRenamedCache = new Set(renamed.flatMap(({ names }) => names));
  }

  knowsHashOf(file: BuildFile): boolean {
    return this.#hashed.has(this.digests.contentId(file));
  }

  /** Whether a Swoff worker's list says that the cached response for the file `name` outlasts a release. */
  keepsByDesign(name: string): boolean {
    return !this.#revisioned.has(name) && Boolean(this.installed.swoff?.isKept(this.build.urlOf(name)));
  }

  /** Whether a new revision or a new version tells the worker to replace its copy of the file `name`. */
  isToldOf(name: string): boolean {
    if (this.#revisioned.has(name)) return true;
    if (this.unrevisioned.has(name) || this.keepsByDesign(name) || this.versions.raised.length === 0) return false;
    return isPage(name) || this.installed.swoff !== undefined || this.#inRenamedCache.has(name);
  }

  /** `computedRevisions` has the files of each revision that is neither a content hash nor written in an entry. */
  #readCaches(): { caches: CachedFiles[]; computedRevisions: Map<string, string[]> } {
    const computedRevisions = new Map<string, string[]>();
    const caches = Object.entries(this.installed.caches).map(([cache, hrefs]) => {
      const isPrecache = isPrecacheName(cache) || hrefs.some((href) => revisionIn(href) !== undefined);
      const names = hrefs.flatMap((href) => {
        const name = this.build.nameOf(new URL(href));
        if (name === undefined || this.#revisioned.has(name)) return name ?? [];
        const revision = revisionIn(href) ?? this.installed.swoff?.revisionOf(href);
        if (revision === undefined && isPrecache) this.unrevisioned.add(name);
        if (revision !== undefined && this.digests.listedIn(revision).length === 0) {
          computedRevisions.set(revision, [...(computedRevisions.get(revision) ?? []), name]);
        }
        return name;
      });
      return { cache, names, isPrecache };
    });
    return { caches, computedRevisions };
  }
}
