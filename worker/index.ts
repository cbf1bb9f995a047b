import { activate } from './activate';
import type { WorkerConfig } from './config';
import { install, takeOver } from './install';
import { purge } from './lazy-store';
import { isSettled } from './promote';
import { route } from './route';
import { channel, configure, matcher, options, worker } from './settings';
import { hold, yieldToNextWorker } from './timing';

export type { NameList, Strategy, UrlEntry, WorkerConfig, WorkerOptions } from './config';

/**
 * Makes this service worker a Swoff worker. Call it once, while the script first runs. Your own handlers keep
 * working: a `fetch` handler added earlier goes first, and one added later sees what Swoff does not answer.
 */
export function installSwoff(config: WorkerConfig): void {
  if (matcher) throw Error('installSwoff was called twice. Put all URLs in one call.');
  configure(config);
  worker.addEventListener('install', (event) => event.waitUntil(install()));
  worker.addEventListener('activate', (event) => event.waitUntil(activate()));
  worker.addEventListener('message', onMessage);
  // Only the worker in charge has settled. One that is still installing is not meant.
  if (channel) channel.onmessage = () => isSettled && yieldToNextWorker();
  if (!options.unregister) worker.addEventListener('fetch', route);
}

function onMessage(event: ExtendableMessageEvent) {
  const type = (event.data as { type?: unknown } | null)?.type;
  const reply = (error?: unknown) => event.ports[0]?.postMessage({ error });
  if (type === 'swoff:activate' || type === 'SKIP_WAITING') takeOver();
  if (type === 'swoff:purge') hold(event, purge().then(reply, reply));
}
