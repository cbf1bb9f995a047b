export const STRATEGIES = ['network-first', 'cache-first', 'stale-while-revalidate'] as const;

export type Strategy = (typeof STRATEGIES)[number];

/** One line of `URL_CACHE_INFO`. */
export interface UrlEntry {
  /** Resolved against the worker's location. A lazy entry may be a glob (`*`, `**`) or a RegExp. */
  url: string | RegExp;
  /** Truthy: stored at install. Otherwise the entry is lazy: stored when it is next requested with GET. */
  cacheAsap?: boolean | number;
  /** Default: `'network-first'`. */
  strategy?: Strategy;
  /** The query does not count in a lookup, as on a static host. */
  anyQuery?: boolean;
  /** A `cacheAsap` file whose failure does not fail the install. */
  optional?: boolean;
  /** A `cacheAsap` file that good responses do overwrite, such as a news feed. */
  refresh?: boolean;
  /** While this is unchanged, the file is copied from the last release with no download. */
  revision?: string | number | null;
  /** A Subresource Integrity value. A response that does not match is never stored. */
  integrity?: string;
  /** A `cacheAsap` URL to answer with when network and cache both fail. */
  fallback?: string;
  /** How many URLs a lazy pattern keeps. Those stored longest ago go first. Default under `pages`: 100. */
  maxEntries?: number;
  /** How long after it was stored a lazy copy may be served. */
  maxAgeSeconds?: number;
  /** Store opaque responses, although their status cannot be read. */
  allowOpaque?: boolean;
  /** Let a pattern store responses marked `no-store`. Under `pages`: store private ones with no user named. */
  allowPrivate?: boolean;
  /** Writes to this URL or pattern are queued, and sent when they can be. By itself, it caches no response. */
  outbox?: boolean;
  /** With `outbox`: after this many answers of 5xx, a write is kept as failed, and later writes go on. */
  maxAttempts?: number;
  /** Each page that the user reaches at these URLs is cached with its code, by a navigation or by a client router. */
  pages?: boolean;
  /** The response is the same for every user, so a change of user keeps it. */
  shared?: boolean;
}

/** `SWOFF_OPTIONS`. */
export interface WorkerOptions {
  /** How slow is too slow, body included. Default: 3000. */
  networkTimeoutMs?: number;
  /** A `cacheAsap` page that counts as the cached response of every client-side route. */
  appShell?: string;
  /** A `cacheAsap` offline page, for navigations that fail. */
  navigationFallback?: string;
  /** URLs, globs or RegExps whose navigations are left to the browser: logins, downloads, other apps. */
  serverRoutes?: NameList;
  /** Query parameters left out of a lookup: names, globs or RegExps. Default: `utm_*`, `fbclid`, `gclid`. */
  ignoreParams?: NameList;
  /** `'on-request'`: an update waits until a page agrees. Default: `'immediately'`. */
  activate?: 'immediately' | 'on-request';
  /** Caches of an earlier worker, to remove: exact names or RegExps. */
  legacyCaches?: NameList;
  /** The kill switch: remove this worker and its caches. */
  unregister?: boolean;
  /** Say in the console what the worker decides. */
  log?: boolean;
}

export type NameList = string | RegExp | readonly (string | RegExp)[];

export interface WorkerConfig extends WorkerOptions {
  cacheName: string;
  /** Holes are skipped, so `condition && entry` works. */
  urls: readonly (UrlEntry | false | null | undefined)[];
}

export const DEFAULT_TIMEOUT_MS = 3000;

/** Whether only the next release may replace this entry's cached response. */
export const changesOnlyWithRelease = (entry: UrlEntry) => !!entry.cacheAsap && !entry.refresh;
