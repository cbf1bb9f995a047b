import { HAS_OUTBOX, HAS_PAGES, SLIM_RUNTIME } from '../base/parts';
import { configure, log, settings, worker } from '../base/settings';
import type { CheckedConfig } from '../config/check-config';
import { route } from '../fetch/route';
import { activate } from '../lifecycle/activate';
import { imported, reimportFullRuntime, type Runtime } from '../lifecycle/full-runtime';
import { install } from '../lifecycle/install';
import { listenForSuccessor } from '../lifecycle/take-over';
import { onMessage } from '../messages/on-message';
import { wake } from '../outbox/sender';
import { onSync } from '../outbox/stay-awake';
import { keepOpenPages } from '../pages/shown';

export function startRuntime(cacheName: string, config: CheckedConfig): Runtime {
  configure(cacheName, config);
  listenForSuccessor();
  // Whatever has started the worker, it sends what is queued. One that is installing or waiting leaves that to the active one.
  if (HAS_OUTBOX && worker.serviceWorker?.state === 'activated') wake('timer');
  return {
    install,
    activate: () => activate().finally(beginWork),
    sync: (event) => HAS_OUTBOX && onSync(event),
    message: onMessage,
    fetch: HAS_OUTBOX && settings.options.unregister ? undefined : route,
  };
}

/** Requests wait for the end of the activate event, so this work does not extend it. */
function beginWork() {
  if (HAS_OUTBOX) wake('timer');
  if (HAS_PAGES && !settings.options.unregister) keepOpenPages().catch(log);
}

/** A browser takes listeners only while the script first runs, so these also serve a runtime that is imported later. */
export function listen(first: Runtime) {
  let hasHadEvent = false;
  function runtimeFor({ type }: Event) {
    // Not every browser tells a script whether it is installed. If its first event is another than this one, it is.
    if (SLIM_RUNTIME && !hasHadEvent && type !== 'install') reimportFullRuntime();
    hasHadEvent = true;
    return imported.swoffRuntime ?? first;
  }
  worker.addEventListener('install', (event) => event.waitUntil(runtimeFor(event).install()));
  worker.addEventListener('activate', (event) => event.waitUntil(runtimeFor(event).activate()));
  worker.addEventListener('sync', (event) => runtimeFor(event).sync(event as ExtendableEvent));
  worker.addEventListener('message', (event) => runtimeFor(event).message(event));
  if (first.fetch) worker.addEventListener('fetch', (event) => runtimeFor(event).fetch?.(event));
}
