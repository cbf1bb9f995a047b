import type { CheckedConfig } from '../config/check-config';
import { DEFAULT_TIMEOUT_MS, type WorkerOptions } from '../config/options';
import type { PageMatcher } from '../config/page-match';
import { shortHash } from '../config/revision';
import type { Match, UrlMatcher } from '../config/url-match';

export const worker = globalThis as unknown as ServiceWorkerGlobalScope;

interface Settings {
  cacheName: string;
  options: WorkerOptions;
  matcher: UrlMatcher;
  pages: PageMatcher;
  isServerRoute: (url: string) => boolean;
  hasOutbox: boolean;
  isOutboxUrl: (url: string) => boolean;
  maxAttemptsOf: (url: string) => number;
  /** The entries with `cacheAsap`. */
  precached: Match[];
  configProblems: string[];
  timeoutMs: number;
  /** After this long without a byte, a request with no cached response counts as failed, not as slow. */
  silenceMs: number;
  /** Lets a restarted worker tell its own release from the others in the stored state. */
  fingerprint: number;
}

/** A worker has one configuration for its whole life. `configure` sets it once, before any event. */
export let settings: Readonly<Settings>;

export function configure(cacheName: string, checked: CheckedConfig) {
  const { options, entries, matcher, problems, ...urlTests } = checked;
  const timeoutMs = options.networkTimeoutMs ?? DEFAULT_TIMEOUT_MS;
  settings = {
    cacheName,
    options,
    matcher,
    ...urlTests,
    hasOutbox: entries.some(({ outbox }) => outbox),
    precached: matcher.named.filter(({ entry }) => entry.cacheAsap),
    configProblems: problems,
    timeoutMs,
    silenceMs: Math.max(10_000, timeoutMs * 5),
    fingerprint: shortHash(JSON.stringify([cacheName, entries])),
  };
}

export function log(...words: unknown[]) {
  if (settings.options.log) console.log('[swoff]', ...words);
}
