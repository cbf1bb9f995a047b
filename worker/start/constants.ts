import type { UrlEntry, WorkerConfig, WorkerOptions } from '../config/options';

declare const CACHE_NAME: string;
declare const URL_CACHE_INFO: UrlEntry[];
declare const SWOFF_OPTIONS: WorkerOptions | undefined;

/** The constants at the top of `swoff.js`. A script that it imports sees them too. */
export const readConstants = (): WorkerConfig => ({
  ...(typeof SWOFF_OPTIONS === 'undefined' ? {} : SWOFF_OPTIONS),
  cacheName: CACHE_NAME,
  urls: URL_CACHE_INFO,
});
