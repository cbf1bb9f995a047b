import { configure, log, settings, worker } from './base/settings';
import type { WorkerConfig } from './config/options';
import { route } from './fetch/route';
import { activate } from './lifecycle/activate';
import { install } from './lifecycle/install';
import { listenForSuccessor } from './lifecycle/take-over';
import { onMessage } from './messages/on-message';
import { wake } from './outbox/sender';
import { onSync } from './outbox/stay-awake';
import { keepOpenPages } from './pages/shown';

export type { NameList, Strategy, UrlEntry, WorkerConfig, WorkerOptions } from './config/options';

/**
 * Makes this service worker a Swoff worker. Call it once, while the script first runs. Your own handlers keep
 * working: a `fetch` handler added earlier goes first, and one added later sees what Swoff does not answer.
 */
export function installSwoff(config: WorkerConfig): void {
  if (settings) throw Error('installSwoff was called twice. Put all URLs in one call.');
  configure(config);
  listen();
}

/** Requests wait for the end of the activate event, so this work does not extend it. */
function beginWork() {
  wake('timer');
  if (!settings.options.unregister) keepOpenPages().catch(log);
}

function listen() {
  worker.addEventListener('install', (event) => event.waitUntil(install()));
  worker.addEventListener('activate', (event) => event.waitUntil(activate().finally(beginWork)));
  worker.addEventListener('sync', (event) => onSync(event as ExtendableEvent));
  worker.addEventListener('message', onMessage);
  if (!settings.options.unregister) worker.addEventListener('fetch', route);
  listenForSuccessor();
  // Whatever has started the worker, it sends what is queued. One that is installing or waiting leaves that to the active one.
  if (worker.serviceWorker?.state === 'activated') wake('timer');
}
