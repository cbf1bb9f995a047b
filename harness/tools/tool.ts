import type { Remedies } from './remedies';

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

  // Its files and caches. These count in every app, since one tool may build the app and another its worker.

  /** The query parameters that hold a file's revision in the key of a cache. */
  revisionParams?: string[];
  /** The paths of data that no query changes. */
  staticData?: RegExp;
  /** The file that an app asks for to learn of a new release. It must not be cached. */
  releaseMarker?: { path: RegExp; remedy?: string };
}
