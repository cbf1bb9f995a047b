import { worker } from '../base/settings';
import { endOpenEvents } from './keep-alive';
import { lifecycle } from './phase';

/**
 * Connects the workers of one scope. A message event would not do: it starts the old worker again just as Chromium
 * stops it, and the new worker then waits for up to five minutes. Safari has had this class since 15.4.
 */
let channel: BroadcastChannel | undefined;

export function listenForSuccessor() {
  if (!globalThis.BroadcastChannel) return;
  channel = new BroadcastChannel(`swoff ${worker.registration.scope}`);
  channel.onmessage = () => {
    // The request is meant for the active worker, not for one that is installing or waiting.
    if (lifecycle.phase === 'starting') return;
    lifecycle.phase = 'yielding';
    endOpenEvents();
  };
}

/** Asks the active worker to end its open events, and activates this one. */
export function takeOver() {
  channel?.postMessage('yield');
  void worker.skipWaiting();
}
