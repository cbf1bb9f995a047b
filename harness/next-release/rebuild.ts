import path from 'node:path';
import MagicString from 'magic-string';
import type { Content } from '../origin/folder';
import { isPage } from '../worker-script/list-files';
import type { WorkerScript } from '../worker-script/worker-scripts';
import type { Build } from './build';
import { edited, isCodeFile, isText, searchable, type BuildFile } from './build-file';
import { sourceOfNext } from './cache-version';
import { chooseVersions, type CachedFiles, type ChosenVersions } from './choose-versions';
import { Digests, withInlineHashes } from './digests';
import { NameHashes } from './name-hashes';
import { findPrecacheEntries, type PrecacheEntry } from './precache-entries';
import { planRenames, type Renames } from './renames';
import { angularEdit, sharedVersionEdits, svelteKitEdits, type Edit } from './shared-versions';

/** What a browser that has installed the build knows of it. All URLs are absolute. */
export interface Installed {
  /** The worker's script, and then those that it imports. */
  scripts: [WorkerScript, ...WorkerScript[]];
  /** The URLs in each cache. */
  caches: Record<string, string[]>;
  /** The URLs that the page has requested. */
  requested: string[];
  /** For a Swoff worker. `isKept` tells the URLs whose cached responses outlast a new `CACHE_NAME`. */
  swoff?: { cacheName: string; isKept: (url: string) => boolean };
}

/**
 * The build as it would come out after a small change to each script, stylesheet and page. The change is a line break
 * at the end, which is harmless in every language. New names, content hashes and versions follow from that.
 */
export class Rebuild {
  readonly versions: ChosenVersions;
  /** Whether the worker, or a list that it reads, has a revision or a content hash for some file. */
  readonly hasRevisions: boolean;
  readonly #texts: BuildFile[];
  readonly #digests: Digests;
  readonly #scripts: Map<string, WorkerScript>;
  readonly #entries: PrecacheEntry[];
  readonly #caches: CachedFiles[];
  readonly #renames: Renames;
  readonly #edits: Edit[];
  /** The contents, by their id, whose hash the worker knows. */
  readonly #listed: Set<string | undefined>;
  readonly #revisioned: Set<string>;
  readonly #unrevisioned: Set<string>;
  /** The contents, by their id, that get the line break. Equal files stay equal, since they share their hashes. */
  readonly #touched: Set<string | undefined>;
  /** The files whose new content is being made. A worker may list its own script. */
  readonly #open = new Set<BuildFile>();
  readonly #newCode = new Map<BuildFile, Buffer>();

  constructor(
    private readonly build: Build,
    private readonly installed: Installed,
  ) {
    const { scripts, caches, requested, swoff } = installed;
    const namesOf = (urls: (string | URL)[]) => urls.flatMap((url) => build.nameOf(new URL(url)) ?? []);
    const [worker = '', ...imported] = namesOf(scripts.map(({ url }) => url));
    this.#scripts = new Map(scripts.map((script) => [build.nameOf(script.url) ?? '', script]));
    this.#texts = build.files.filter((file) => isText(file) || this.#scripts.has(file.name));
    this.#digests = new Digests(this.#texts);
    this.#entries = findPrecacheEntries(scripts, scripts[0].url);
    this.#revisioned = new Set(namesOf(this.#entries.flatMap(({ url, revision }) => (revision ? url : []))));
    this.#caches = Object.entries(caches).map(([cache, urls]) => ({
      cache,
      names: namesOf(urls),
      isPrecache: /-precache-v2\b/.test(cache) || urls.some((url) => url.includes('__WB_REVISION__=')),
    }));
    const precached = this.#caches.flatMap(({ names, isPrecache }) => (isPrecache ? names : []));
    this.#unrevisioned = new Set(precached.filter((name) => !this.#revisioned.has(name)));
    this.#listed = this.#findListed();
    this.hasRevisions = this.#listed.size > 0 || this.#revisioned.size > 0;

    const { hasRevisions } = this;
    this.versions = chooseVersions({ scripts, caches: this.#caches, hasRevisions, swoffCache: swoff?.cacheName });
    const queried = new Set(namesOf(requested.filter((url) => new URL(url).search)));
    const clues = { worker, imported: new Set(imported), unrevisioned: this.#unrevisioned, queried };
    this.#renames = build.isComplete
      ? planRenames(
          this.#texts,
          build.files.map(({ name }) => name),
          clues,
        )
      : { hashes: new NameHashes(new Map()), frozen: new Set() };
    this.#edits = build.isComplete
      ? [angularEdit, ...svelteKitEdits(this.#texts, worker), ...sharedVersionEdits(this.versions.versions, scripts)]
      : [angularEdit];
    this.#touched = this.#chooseTouched();
  }

  get hashes(): NameHashes {
    return this.#renames.hashes;
  }

  get hasRenames(): boolean {
    return this.#texts.some(({ name }) => this.#isRenamed(name));
  }

  /** The files that differ from the build's. Most are made only when they are requested. */
  overlay(): Map<string, Content> {
    const overlay = new Map<string, Content>();
    const texts = new Set(this.#texts);
    for (const file of this.build.files) {
      const name = this.hashes.replace(file.name);
      const mayChange = texts.has(file) && !this.#renames.frozen.has(file.name);
      if (name !== file.name)
        overlay.set(file.name, null).set(name, () => (mayChange ? this.#contentOf(file) : file.read()));
      else if (mayChange && (this.#isTouched(file) || this.#hasChanged(file)))
        overlay.set(name, () => this.#contentOf(file));
    }
    return overlay;
  }

  /** Whether the worker is told to replace its copy of the file `name`, by a new revision or a new cache. */
  isAnnounced(name: string): boolean {
    if (this.#revisioned.has(name)) return true;
    if (this.#unrevisioned.has(name) || this.installed.swoff?.isKept(this.build.urlOf(name))) return false;
    const { versions } = this.versions;
    if (isPage(name) || this.installed.swoff) return versions.length > 0;
    const holders = this.#caches.filter(({ names }) => names.includes(name));
    return holders.length > 0 && holders.every(({ cache }) => versions.some((one) => one.cache === cache));
  }

  #findListed(): Set<string | undefined> {
    const source = this.installed.scripts.map((one) => one.source).join('\n');
    const lists = this.#texts.filter(
      ({ name }) => name.endsWith('.json') && source.includes(path.posix.basename(name)),
    );
    const texts = [source, ...lists.map((file) => searchable(file.read()))];
    return new Set(texts.flatMap((text) => this.#digests.listedIn(text)).map((file) => this.#digests.contentId(file)));
  }

  #chooseTouched(): Set<string | undefined> {
    const { build, installed } = this;
    const idOf = (file: BuildFile) => this.#digests.contentId(file);
    // Beside hashed scripts, those with plain names are mostly libraries that a build copies as they are.
    const hasHashedScripts = this.#texts.some(
      ({ name }) => name.endsWith('js') && this.#isRenamed(name) && !this.#scripts.has(name),
    );
    const shouldChange = (file: BuildFile) => {
      const { name, bytes } = file;
      // The hash of an empty file is a constant in some libraries.
      if (bytes === 0 || this.#scripts.has(name)) return false;
      const isListed = this.#listed.has(idOf(file));
      // A server may render its pages anew for each request. A page that has a listed hash is a file.
      if (!build.isComplete) return isPage(name) && isListed;
      if (isPage(name)) return isListed || this.isAnnounced(name) || !installed.swoff?.isKept(build.urlOf(name));
      if (!isCodeFile(name)) return false;
      return (
        this.#isRenamed(name) ||
        isListed ||
        this.isAnnounced(name) ||
        (this.#unrevisioned.has(name) && !hasHashedScripts)
      );
    };
    const frozen = new Set(this.#texts.filter(({ name }) => this.#renames.frozen.has(name)).map(idOf));
    return new Set(this.#texts.filter((file) => !frozen.has(idOf(file)) && shouldChange(file)).map(idOf));
  }

  #isRenamed(name: string): boolean {
    return this.hashes.replace(name) !== name;
  }

  #isTouched(file: BuildFile): boolean {
    return this.#touched.has(this.#digests.contentId(file));
  }

  #hasChanged(file: BuildFile): boolean {
    return !this.#contentOf(file).equals(file.read());
  }

  #contentOf(file: BuildFile): Buffer {
    const { name } = file;
    const known = this.#newCode.get(file);
    if (known) return known;
    const script = this.#scripts.get(name);
    const mayChange = script || this.build.isComplete || this.#isTouched(file) || name.endsWith('ngsw.json');
    if (!mayChange || this.#open.has(file) || this.#renames.frozen.has(name)) return file.read();
    this.#open.add(file);
    const source = script && this.#withNewConstants(script);
    const content = edited(source && source !== script.source ? Buffer.from(source) : file.read(), (before) => {
      const raised = this.#edits.reduce((text, edit) => edit(text, name), before);
      const text = this.#digests.replace(this.hashes.replace(raised), (listed) => this.#contentOf(listed));
      return (isPage(name) ? withInlineHashes(before, text) : text) + (this.#isTouched(file) ? '\n' : '');
    });
    this.#open.delete(file);
    // Each page may hold the hash of the same script. Pages themselves are too many to keep.
    if (!isPage(name) && (script || isCodeFile(name))) this.#newCode.set(file, content);
    return content;
  }

  /** A worker's script with its versions raised, and with those revisions changed that are no content hash. */
  #withNewConstants(script: WorkerScript): string {
    const source = new MagicString(script.source);
    const pieces = new Map(this.versions.versions.flatMap(({ pieces }) => pieces).map((one) => [one.node, one]));
    for (const [{ start, end }, piece] of pieces) {
      if (piece.script === script) source.overwrite(start, end, sourceOfNext(piece));
    }
    const byName = new Map(this.#texts.map((file) => [file.name, file]));
    for (const { url, revision, script: owner } of this.#entries) {
      const name = this.build.nameOf(url);
      if (!revision || owner !== script || name === undefined) continue;
      const file = byName.get(name);
      const isHash = this.#digests.listedIn(script.source.slice(revision.start, revision.end)).length > 0;
      const hasChanged = file !== undefined && (this.#isTouched(file) || this.#hasChanged(file));
      // A server's files stay as they are. A new revision still makes the worker download them again.
      const isNew = hasChanged ? !isHash : !this.build.isComplete && (isPage(name) || isCodeFile(name));
      if (isNew) source.prependRight(revision.start, '"next-"+(').appendLeft(revision.end, ')');
    }
    return source.toString();
  }
}
