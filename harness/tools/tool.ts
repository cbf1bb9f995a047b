import type { Remedies } from './remedies';

/** A file of a build. */
export interface NamedFile {
  /** Its path inside the app, with forward slashes. */
  name: string;
  read(): Buffer;
}

/** Where a build writes its own version. The pattern matches the version alone. */
export interface VersionPlace {
  isIn: (name: string) => boolean;
  pattern: RegExp;
}

/**
 * For a worker that installs whatever its files are, and then quietly passes every request to the network if one does
 * not match the hash in its `listFile`.
 */
export interface Verification {
  /** Throws for a text that is no such list. */
  filesIn(list: string): { url: string; isPrefetched: boolean; matches: (content: Buffer) => boolean }[];
  /** Where the worker reports its state, relative to its script. */
  reportUrl: string;
  /** Matches the line of the report that says why the worker has stopped serving the app. */
  degraded: RegExp;
}

/** A folder whose files a server sends as they are. */
export interface ClientFolder {
  folder: string;
  /** The path or the URL under which the app asks for its files, with a last slash. */
  root: string;
  /** What stands between `root` and a file's path in the folder. */
  prefix?: string;
  /** The ending that its files have on disk, and not in their URLs. A file without it is left out. */
  suffix?: string;
  /** Whether the file at this path under `root` is not to be precached. */
  leavesOut?: (name: string, file: string) => boolean;
  /** Whether the file at this path under `root` never changes. */
  isHashed?: (name: string) => boolean;
}

/** What `swoff build` needs to know of one build for a server. */
export interface ServerBuild {
  /** Where the worker's script goes. */
  workerFolder: string;
  /** The path at which the server must send that folder, with a last slash. It is the worker's scope. */
  base: string;
  /** The path of the home page. If it lacks the last slash of `base`, it is outside that scope. */
  homePath: string;
  client: ClientFolder[];
  /** It differs between two builds whose servers differ. */
  id: string;
  /** For a server that keeps facts about the files of `workerFolder`: its own files, as these new ones need them. */
  editsFor?: (files: Map<string, Buffer>) => Map<string, Buffer>;
  /** What the user has to do about this build's settings. */
  steps?: string[];
}

/** An option of a worker that lets its cached responses expire. */
export interface AgeLimit {
  /** The option, in the user's terms. */
  setting: string;
  limitMs: number;
  /** Whether it holds for the response to `url` in the cache of this name. Undefined if nothing says where it holds. */
  covers?: (url: string, cache?: string) => boolean;
}

export interface Server {
  framework: string;
  /** Where in a project the framework writes its build, by default. */
  usualFolder: string;
  /** The folder of a build that has no server code, and could be deployed by itself. */
  clientFolder?: string;
  startCommand: (folder: string) => string;
  isBuild: (folder: string) => boolean;
  /** For another folder of the framework's, which is easily taken for its build: the cause and the remedy. */
  mistake?: (folder: string) => string | undefined;
  read: (folder: string) => ServerBuild;
}

/** All that Swoff knows of one tool that writes a service worker, or that builds an app. */
export interface Tool {
  name: string;

  // Its worker. These count only where `toolOf` finds the tool.

  /** What it leaves in a minified worker. A mere mention of its name, as in an old cache's, is no sign. */
  sign?: RegExp;
  remedies?: Remedies;
  /** One file that fails to download fails the install, with no code of the user's. */
  installsAllOrNothing?: boolean;
  /** An open tab keeps its release, so it can lose only what was never cached. */
  keepsEachTabsRelease?: boolean;
  /** It finds a cached copy whatever the copy's `Vary` header says. */
  ignoresVary?: boolean;
  /** How to turn off the reload that it adds to a page for the online event. `sources` are those of the worker. */
  reloadOnOnline?: (sources: string[]) => string | undefined;
  /** By default, it leaves a larger file out of its precache. */
  precacheLimitBytes?: number;
  /** The file beside the worker's script that lists the files to cache. */
  listFile?: string;
  verification?: Verification;
  /** The limits that its `listFile` sets. Throws for a text that is no such list. */
  ageLimitsIn?: (list: string) => AgeLimit[];

  // Its files and caches. These count in every app, since one tool may build the app and another its worker.

  /** The name of its worker's script, if that is not a usual one. */
  workerFile?: string;
  /** A call that only a worker's script makes. */
  workerCall?: RegExp;
  /** The names of the scripts that its worker imports. */
  libraryFile?: RegExp;
  /** A text in the page's code which says that the worker may be registered half a minute late. */
  lateRegistration?: string;
  /** Matches the element into which it renders an app. */
  rootSelector?: string;
  /** The name of the one cache that it keeps for all releases. */
  precacheName?: RegExp;
  /** The query parameters that hold a file's revision in the key of a cache. */
  revisionParams?: string[];
  /** The file that an app asks for to learn of a new release. It must not be cached. */
  releaseMarker?: { path: RegExp; remedy?: string };
  /** A folder of files that never change. The tool tells hosts to cache them for good. */
  hashedFolder?: RegExp;
  /** The id of the whole build, in a path. */
  buildId?: RegExp;
  /** The hashes in a path that their look alone does not give away. Saved baselines depend on these. */
  hashes?: RegExp[];
  /** What the tool may put in the middle of a file's name, in a page. */
  textBreak?: RegExp;
  /** The versions that each build has anew, given its text files and the names of the worker's scripts. */
  versionPlaces?: (files: NamedFile[], scripts: string[]) => VersionPlace[];
  /** How to make its queue keep a write that the server answers with an error. */
  queueOnServerError?: string;
  /** The paths of the writes that it makes for itself, and not for the user. */
  ownWrites?: RegExp;
  /** Its builds whose pages a server renders. */
  server?: Server;
  /** It builds with Vite, and writes pages or moves files afterwards. `command` ends the sentence "After the whole build, run…". */
  onVite?: { name: string; pluginName: RegExp; command: string };
}
