import { configure, settings, worker } from './base/settings';
import type { WorkerConfig } from './config/options';
import { route } from './fetch/route';
import { activate } from './lifecycle/activate';
import { install } from './lifecycle/install';
import { keepAlive } from './lifecycle/keep-alive';
import { whenServing } from './lifecycle/promote';
import { listenForSuccessor, takeOver } from './lifecycle/take-over';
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
  worker.addEventListener('activate', (event) => event.waitUntil(activate()));
  worker.addEventListener('message', onMessage);
  if (!settings.options.unregister) worker.addEventListener('fetch', route);
  listenForSuccessor();
}

function onMessage(event: ExtendableMessageEvent) {
  const { type, id, urls } = (event.data ?? {}) as { type?: unknown; id: string; urls: string[] };
  function reply(work: Promise<object | void>) {
    const answer = work.catch((error: unknown) => ({ error }));
    keepAlive(
      event,
      answer.then((fields) => event.ports[0]?.postMessage({ error: undefined, ...fields })),
    );
  }
  if (type === 'swoff:activate' || type === 'SKIP_WAITING') takeOver();
  if (type === 'swoff:purge') reply(purge());
  if (type === 'swoff:download') reply(whenServing().then(async () => ({ problems: await downloadNow(id, urls) })));
}
