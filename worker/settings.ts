import { checkConfig } from './check-config';
import { DEFAULT_TIMEOUT_MS, type WorkerConfig, type WorkerOptions } from './config';
import type { Match, UrlMatcher } from './url-match';

export const worker = globalThis as unknown as ServiceWorkerGlobalScope;

// A worker has one configuration for its whole life: `configure` sets these once, before any event.
export let cacheName: string;
export let options: WorkerOptions;
export let matcher: UrlMatcher;
export let eagerFiles: Match[];
export let configProblems: string[];
export let timeoutMs: number;
/** After this long without a byte, a request that has no copy to fall back on is dead, not slow. */
export let silenceMs: number;
/** Lets a restarted worker tell its own release from the others in the stored state. */
export let fingerprint = 0;
/**
 * Between the workers of one scope. A message event would start the old worker again just as Chromium stops it to
 * make way, and the new one would then wait for up to five minutes. Safari has had this class since 15.4.
 */
export let channel: BroadcastChannel | undefined;

export function configure(config: WorkerConfig) {
  const checked = checkConfig(config, location.href);
  ({ options, matcher, problems: configProblems } = checked);
  cacheName = config.cacheName;
  if (globalThis.BroadcastChannel) channel = new BroadcastChannel(`swoff ${worker.registration.scope}`);
  eagerFiles = matcher.named.filter(({ entry }) => entry.cacheAsap);
  timeoutMs = options.networkTimeoutMs ?? DEFAULT_TIMEOUT_MS;
  silenceMs = Math.max(10_000, timeoutMs * 5);
  const text = JSON.stringify([cacheName, checked.entries]);
  for (let i = 0; i < text.length; i++) fingerprint = Math.imul(fingerprint ^ text.charCodeAt(i), 16777619);
}

export function log(...words: unknown[]) {
  if (options.log) console.log('[swoff]', ...words);
}
