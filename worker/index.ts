import { configure, settings, worker } from './base/settings';
import type { WorkerConfig } from './config/options';
import { route } from './fetch/route';
import { activate } from './lifecycle/activate';
import { install } from './lifecycle/install';
import { keepAlive } from './lifecycle/keep-alive';
import { listenForSuccessor, takeOver } from './lifecycle/take-over';
import { purge } from './storage/runtime-caching';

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

function listen() {
  worker.addEventListener('install', (event) => event.waitUntil(install()));
  worker.addEventListener('activate', (event) => event.waitUntil(activate()));
  worker.addEventListener('message', onMessage);
  if (!settings.options.unregister) worker.addEventListener('fetch', route);
  listenForSuccessor();
}

function onMessage(event: ExtendableMessageEvent) {
  const type = (event.data as { type?: unknown } | null)?.type;
  const reply = (error?: unknown) => event.ports[0]?.postMessage({ error });
  if (type === 'swoff:activate' || type === 'SKIP_WAITING') takeOver();
  if (type === 'swoff:purge') keepAlive(event, purge().then(reply, reply));
}
