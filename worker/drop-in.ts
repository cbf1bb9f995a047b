import type { UrlEntry, WorkerOptions } from './config/options';
import { installSwoff } from './index';

declare const CACHE_NAME: string;
declare const URL_CACHE_INFO: UrlEntry[];
declare const SWOFF_OPTIONS: WorkerOptions | undefined;

installSwoff({
  ...(typeof SWOFF_OPTIONS === 'undefined' ? {} : SWOFF_OPTIONS),
  cacheName: CACHE_NAME,
  urls: URL_CACHE_INFO,
});
