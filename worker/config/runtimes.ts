import type { CheckedConfig } from './check-config';
import { STRATEGIES, type UrlEntry, type WorkerConfig } from './options';
import { withoutPages } from './page-match';
import { isBuiltRevision } from './revision';
import { createRouteTest, createUrlMatcher } from './url-match';

// Which runtime a configuration needs. `swoff build` chooses by these rules, and the worker applies them again as it
// starts, since its constants may have been edited since.

/**
 * The runtimes that leave parts out.
 *
 * - `static`: it precaches the files of a build, and stores nothing else.
 * - `lazy`: it has all but the outbox and `pages`.
 */
export type SlimRuntime = 'static' | 'lazy';

/** It lies beside a slim worker, which imports it where a browser needs more than the worker has. */
export const FULL_RUNTIME_FILE = 'swoff-full.js';

type Tests = Record<string, (value: unknown) => unknown>;

const passes = (fields: object, tests: Tests) => Object.entries(fields).every(([key, value]) => tests[key]?.(value));
const isAny = () => true;
const isPath = (value: unknown) => typeof value === 'string' && /^\.?\/(?![/\\\s])/.test(value);

const STATIC_FIELDS: Tests = {
  url: (value) => isPath(value) && !String(value).includes('*'),
  cacheAsap: isAny,
  revision: isAny,
  anyQuery: isAny,
  optional: isAny,
  strategy: (value) => STRATEGIES.some((name) => name === value),
};

const STATIC_OPTIONS: Tests = {
  appShell: isPath,
  navigationFallback: isPath,
  serverRoutes: (value) => [value].flat().every((route) => route instanceof RegExp || isPath(route)),
  networkTimeoutMs: (value) => typeof value === 'number' && value > 0,
  activate: (value) => value === 'immediately' || value === 'on-request',
  log: isAny,
};

/** An optional file that the install lacks is cached when a page asks for it. The host's error page can do without. */
const isBuiltEntry = (entry: WorkerConfig['urls'][number]): entry is UrlEntry =>
  !!entry &&
  passes(entry, STATIC_FIELDS) &&
  !!(entry.url && entry.cacheAsap && entry.anyQuery) &&
  isBuiltRevision(entry.revision) &&
  (!entry.optional || entry.url === './404.html');

/** Undefined unless the static runtime can serve this configuration. `checkConfig` finds no mistake in one that it can. */
export function readStaticConfig(
  { cacheName, urls, ...options }: WorkerConfig,
  base: string,
): CheckedConfig | undefined {
  const hasName = typeof cacheName === 'string' && cacheName;
  if (!hasName || !Array.isArray(urls) || !urls.every(isBuiltEntry) || !passes(options, STATIC_OPTIONS)) return;
  const matcher = createUrlMatcher(urls, base);
  if ([options.appShell, options.navigationFallback].some((page) => page && !matcher.match(page))) return;
  return {
    options,
    entries: urls,
    matcher,
    isServerRoute: createRouteTest(options.serverRoutes, base),
    pages: withoutPages(matcher),
    isOutboxUrl: () => false,
    maxAttemptsOf: () => Infinity,
    problems: [],
  };
}

/** The kill switch sends the queue, so it needs the outbox. */
export const fitsLazyRuntime = ({ urls, unregister }: WorkerConfig) =>
  !unregister && ![urls].flat().some((entry) => entry && (entry.outbox || entry.pages));
