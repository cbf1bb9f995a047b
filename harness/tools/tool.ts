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
  /** By default, it leaves a larger file out of its precache. */
  precacheLimitBytes?: number;
  /** The file beside the worker's script that lists the files to cache. */
  listFile?: string;
  verification?: Verification;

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
  /** The paths of data that no query changes. */
  staticData?: RegExp;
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
  /** The files that mark a build which no static host can serve, and what to do about it. */
  serverBuild?: { files: string[]; refusal: (folder: string) => string };
}
