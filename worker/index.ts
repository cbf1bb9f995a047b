import { configure, settings, worker } from './base/settings';
import type { WorkerConfig } from './config/options';
import { route } from './fetch/route';
import { activate } from './lifecycle/activate';
import { install } from './lifecycle/install';
import { keepAlive } from './lifecycle/keep-alive';
import { whenServing } from './lifecycle/promote';
import { listenForSuccessor, takeOver } from './lifecycle/take-over';
import { discardWrites, listWrites, reportNow, retryWrites } from './outbox/commands';
import { wake } from './outbox/sender';
import { onSync, stayAwake, wakeFor } from './outbox/stay-awake';
import { downloadNow } from './storage/download-now';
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
  worker.addEventListener('activate', (event) => event.waitUntil(activate().finally(() => wake('timer'))));
  worker.addEventListener('sync', (event) => onSync(event as ExtendableEvent));
  worker.addEventListener('message', onMessage);
  if (!settings.options.unregister) worker.addEventListener('fetch', route);
  listenForSuccessor();
  // Whatever has started the worker, it sends what is queued. One that is installing or waiting leaves that to the active one.
  if (worker.serviceWorker?.state === 'activated') wake('timer');
}

interface PageMessage {
  type?: unknown;
  id?: unknown;
  urls: string[];
  headers?: Record<string, string>;
  reason?: unknown;
}

function onMessage(event: ExtendableMessageEvent) {
  const { type, id, urls, headers, reason } = (event.data ?? {}) as PageMessage;
  function reply(work: Promise<object | void>) {
    const answer = work.catch((error: unknown) => ({ error }));
    const replied = answer.then((fields) => event.ports[0]?.postMessage({ error: undefined, ...fields }));
    keepAlive(event, replied);
    return replied;
  }
  if (type === 'swoff:activate' || type === 'SKIP_WAITING') takeOver();
  if (type === 'swoff:purge') void reply(purge());
  if (type === 'swoff:download') {
    void reply(whenServing().then(async () => ({ problems: await downloadNow(id as string, urls) })));
  }
  if (type === 'swoff:outbox-list') void reply(listWrites().then((writes) => ({ writes })));
  if (type === 'swoff:outbox-retry') stayAwake(event, reply(retryWrites(headers)));
  if (type === 'swoff:outbox-discard') stayAwake(event, reply(discardWrites(id as number | undefined)));
  if (type === 'swoff:outbox-wake') {
    wakeFor(event, reason === 'online' ? reason : 'timer');
    keepAlive(event, reportNow());
  }
}
