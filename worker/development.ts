// What `vite dev` sends in place of swoff.js. It replaces a worker that a build has left on the origin, and then ends.
// Unlike the kill switch, it never opens the outbox: a development server would refuse the queued writes.
import { configure, log, worker } from './base/settings';
import { checkConfig } from './config/check-config';
import { listenForSuccessor, takeOver } from './lifecycle/take-over';
import { changeState, removeReleases } from './storage/state';

async function end() {
  await changeState((state) => removeReleases(state, () => true)).catch(log);
  // This worker claims no page, so these are the pages of the worker before it. They may show that worker's files.
  const pages = await worker.clients.matchAll({ type: 'window' });
  await worker.registration.unregister();
  await Promise.all(pages.map((page) => page.navigate(page.url).catch(log)));
}

const config = { cacheName: 'development', urls: [] };
configure(config.cacheName, checkConfig(config, location.href));
listenForSuccessor();
worker.addEventListener('install', takeOver);
worker.addEventListener('activate', (event) => event.waitUntil(end()));
