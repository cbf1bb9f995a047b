import type { Content } from '../origin/folder';
import { isPage } from '../worker-script/list-files';
import { edited, isCodeFile, isText, searchable, type Build, type BuildFile } from './build';
import { Digests, withInlineHashes } from './digests';
import { InstalledWorker, type Installed, type PrecacheEntry } from './installed-worker';
import { sharedVersionEdits, toolVersionEdits, withNewConstants, type Edit } from './version-edits';
import { NameHashes, planRenames } from './renames';

/** Somebody else's code, which the app's next release leaves as it is. */
const LIBRARY = /(^|\/)(vendors?|libs?|node_modules|third[_-]?party)[/.]|\.min\.\w+$/i;

/**
 * The build as it would come out after a small change to its scripts, stylesheets and pages. The change is a line
 * break at the end, which is harmless in every language. New names, content hashes and versions follow from that.
 */
export class Rebuild {
  readonly worker: InstalledWorker;
  readonly hashes: NameHashes;
  readonly #texts: Map<string, BuildFile>;
  readonly #digests: Digests;
  readonly #frozen: Set<string>;
  readonly #toolEdits: Edit[];
  readonly #versionEdits: Edit[];
  /** The ids of the contents that get the line break. Equal files stay equal, since they share their hashes. */
  readonly #touched: Set<string | undefined>;
  /** The files whose new content is being made. A worker may list its own script. */
  readonly #open = new Set<BuildFile>();
  readonly #newCode = new Map<BuildFile, Buffer>();

  constructor(
    private readonly build: Build,
    installed: Installed,
  ) {
    const { files, isComplete, isLongLived } = build;
    const namesOf = (urls: URL[]) => urls.flatMap((url) => build.nameOf(url) ?? []);
    const scripts = namesOf(installed.scripts.map(({ url }) => url));
    const requested = installed.requested.map((href) => new URL(href));
    const texts = files.filter((file) => isText(file) || scripts.includes(file.name));
    this.#texts = new Map(texts.map((file) => [file.name, file]));
    this.#digests = new Digests(texts);
    this.worker = new InstalledWorker(build, installed, texts, this.#digests);

    const { unrevisioned, versions } = this.worker;
    const queried = namesOf(requested.filter(({ search }) => search));
    const { hashes, frozen } = isComplete
      ? planRenames(texts, { names: files.map(({ name }) => name), scripts, unrevisioned, queried, isLongLived })
      : { hashes: new NameHashes(new Map()), frozen: new Set<string>() };
    this.hashes = hashes;
    this.#frozen = frozen;
    this.#toolEdits = toolVersionEdits(texts, scripts);
    this.#versionEdits = isComplete ? sharedVersionEdits(versions.raised, installed.scripts) : [];
    this.#touched = this.#chooseTouched(texts, new Set(namesOf(requested)));
  }

  get hasRenames(): boolean {
    return this.build.files.some(({ name }) => this.#isRenamed(name));
  }

  /** The files that differ from the build's. Each is made when it is requested. */
  overlay(): Map<string, Content> {
    const overlay = new Map<string, Content>();
    for (const file of this.build.files) {
      const name = this.hashes.replace(file.name);
      if (name !== file.name) overlay.set(file.name, null);
      if (name !== file.name || this.#changes(file)) overlay.set(name, () => this.#contentOf(file));
    }
    for (const { name, content } of this.build.hostFiles) overlay.set(name, this.#hostFileAfter(content));
    return overlay;
  }

  /** A rule may name a hashed file, and a policy may hold the hash of a script or of a page's inline code. */
  #hostFileAfter(content: Buffer): Buffer {
    return edited(content, (before) => {
      const text = this.#digests.replace(this.hashes.replace(before), (listed) => this.#contentOf(listed));
      const pages = /'sha\d+-/.test(text) ? [...this.#texts.values()].filter(({ name }) => isPage(name)) : [];
      return pages.reduce(
        (policy, page) => withInlineHashes(searchable(page.read()), searchable(this.#contentOf(page)), policy),
        text,
      );
    });
  }

  #chooseTouched(texts: BuildFile[], requested: Set<string>): Set<string | undefined> {
    const { build, worker } = this;
    const idOf = (file: BuildFile) => this.#digests.contentId(file);
    // The hash of an empty file is a constant in some libraries.
    const own = texts.filter(({ name, bytes }) => bytes > 0 && !worker.scripts.has(name));
    // A server may render its pages anew for each request. A page with a listed hash is a file.
    if (!build.isComplete) return new Set(own.filter((file) => worker.knowsHashOf(file)).map(idOf));

    const pages = own.filter(
      (file) => isPage(file.name) && (worker.knowsHashOf(file) || !worker.keepsByDesign(file.name)),
    );
    const code = own.filter(({ name }) => isCodeFile(name));
    const expected = code.filter(
      (file) => this.#isRenamed(file.name) || worker.knowsHashOf(file) || worker.isToldOf(file.name),
    );
    // A worker may keep other scripts from release to release on purpose. But if it keeps all, it keeps the app's own.
    const isLoadedScript = ({ name }: BuildFile) => name.endsWith('js') && requested.has(name) && !LIBRARY.test(name);
    const keepsAll =
      !expected.some(isLoadedScript) && !code.some((one) => isLoadedScript(one) && this.#frozen.has(one.name));
    const kept = keepsAll ? code.filter((file) => isLoadedScript(file) && !worker.keepsByDesign(file.name)) : [];

    const frozen = new Set(texts.filter(({ name }) => this.#frozen.has(name)).map(idOf));
    return new Set([...pages, ...expected, ...kept].map(idOf).filter((id) => !frozen.has(id)));
  }

  #isRenamed(name: string): boolean {
    return this.hashes.replace(name) !== name;
  }

  #isTouched(file: BuildFile): boolean {
    return this.#touched.has(this.#digests.contentId(file));
  }

  #mayChange({ name }: BuildFile): boolean {
    return this.#texts.has(name) && !this.#frozen.has(name);
  }

  #changes(file: BuildFile): boolean {
    return this.#mayChange(file) && (this.#isTouched(file) || !this.#contentOf(file).equals(file.read()));
  }

  #contentOf(file: BuildFile): Buffer {
    const { name } = file;
    if (!this.#mayChange(file) || this.#open.has(file)) return file.read();
    const known = this.#newCode.get(file);
    if (known) return known;

    this.#open.add(file);
    const script = this.worker.scripts.get(name);
    const source = script && withNewConstants(script, this.worker, (entry) => this.#needsRevision(entry));
    // A script that is otherwise the same has the worker's version only by chance.
    const sharesVersions = script !== undefined || this.#isTouched(file) || !isCodeFile(name);
    const edits = [...this.#toolEdits, ...(sharesVersions ? this.#versionEdits : [])];
    const content = edited(source && source !== script.source ? Buffer.from(source) : file.read(), (before) => {
      const renamed = this.hashes.replace(edits.reduce((text, edit) => edit(text, name), before));
      const text = this.#digests.replace(renamed, (listed) => this.#contentOf(listed));
      return (isPage(name) ? withInlineHashes(before, text) : text) + (this.#isTouched(file) ? '\n' : '');
    });
    this.#open.delete(file);
    // Each page may hold the hash of the same script. Pages themselves are too many to keep.
    if (script || isCodeFile(name)) this.#newCode.set(file, content);
    return content;
  }

  /** False where the revision is a content hash, which is replaced like any other. */
  #needsRevision({ url, revision, script }: PrecacheEntry): boolean {
    const name = this.build.nameOf(url);
    if (name === undefined || !revision) return false;
    const file = this.#texts.get(name);
    if (file && this.#changes(file)) {
      return this.#digests.listedIn(script.source.slice(revision.start, revision.end)).length === 0;
    }
    // A server's other files stay as they are. A new revision still makes the worker download them again.
    return !this.build.isComplete && (isPage(name) || isCodeFile(name));
  }
}
