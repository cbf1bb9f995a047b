import { settings } from './base/settings';
import { checkConfig } from './config/check-config';
import type { WorkerConfig } from './config/options';
import { listen, startRuntime } from './start/runtime';

export type { NameList, Strategy, UrlEntry, WorkerConfig, WorkerOptions } from './config/options';

/**
 * Makes this service worker a Swoff worker. Call it once, while the script first runs. Your own handlers keep
 * working: a `fetch` handler added earlier goes first, and one added later sees what Swoff does not answer.
 */
export function installSwoff(config: WorkerConfig): void {
  if (settings) throw Error('installSwoff was called twice. Put all URLs in one call.');
  listen(startRuntime(config.cacheName, checkConfig(config, location.href)));
}
