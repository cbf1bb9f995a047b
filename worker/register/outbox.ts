import { askActiveWorker } from './ask-worker';

export interface OutboxCounts {
  /** Writes that are still to be sent. */
  pending: number;
  /** Writes that the server has refused, or has not confirmed. They stay until `retry()` or `discard()`. */
  failed: number;
}

export interface OutboxWrite {
  /** For `discard()`. */
  id: number;
  method: string;
  url: string;
  /** Its `Idempotency-Key`. */
  key: string;
  /** When the page made it, in milliseconds since the epoch. */
  at: number;
  /** The size of its body. */
  bytes: number;
  /** How many attempts have failed. */
  attempts: number;
  /** `'paused'`: it got 401, and it holds up the queue until `retry()` or a page load. */
  state: 'pending' | 'paused' | 'failed';
  /** The status of the last attempt, if that got an answer. */
  status?: number;
}

export interface Outbox {
  /** The pending and the failed writes, oldest first. */
  list: () => Promise<OutboxWrite[]>;
  /** Starts to send every write now, the failed ones too. Fresh headers replace those of the same name. */
  retry: (fresh?: HeadersInit | { headers?: HeadersInit }) => Promise<void>;
  /** Removes one write or, with no `id`, all of them, as at logout. */
  discard: (id?: number) => Promise<void>;
}

/** Browsers stop a worker 30 seconds after its last event. Each message starts it, or lets it go on. */
const WAKE_INTERVAL_MS = 5000;

export function createOutbox(registration: () => Promise<ServiceWorkerRegistration | undefined>): Outbox {
  const ask = async (command: string, fields?: object) =>
    askActiveWorker(
      await registration(),
      { type: `swoff:outbox-${command}`, ...fields },
      `${command} its queued writes`,
    );
  return {
    list: async () => (await ask('list')).writes as OutboxWrite[],
    async retry(fresh = {}) {
      const headers: Record<string, string> = {};
      new Headers(('headers' in fresh ? fresh.headers : fresh) as HeadersInit).forEach(
        (value, name) => (headers[name] = value),
      );
      await ask('retry', { headers });
    },
    async discard(...given) {
      // discard(write?.id) must not empty the whole queue when that write is gone.
      if (given.length && !Number.isInteger(given[0])) {
        throw TypeError(`discard() got ${String(given[0])}. Give it an id from list(), or no argument to discard all.`);
      }
      await ask('discard', { id: given[0] });
    },
  };
}

/** Reports the counts, and wakes the worker while writes are pending. It sends no message in an app that has no queue. */
export async function watchOutbox(registration: ServiceWorkerRegistration, onOutbox?: (counts: OutboxCounts) => void) {
  // Safari has had this class since 15.4.
  if (!globalThis.BroadcastChannel) return;
  const name = `swoff outbox ${registration.scope}`;
  let last: string | undefined;
  let isAsking = false;
  let timer: ReturnType<typeof setInterval> | undefined;
  let takeOverAt = -Infinity;

  function wake(reason: 'timer' | 'online') {
    // A message that starts the old worker just as Chromium stops it delays the new one by minutes.
    if (performance.now() - takeOverAt < WAKE_INTERVAL_MS && registration.waiting) return;
    registration.active?.postMessage({ type: 'swoff:outbox-wake', reason });
  }

  new BroadcastChannel(`swoff ${registration.scope}`).onmessage = () => (takeOverAt = performance.now());
  new BroadcastChannel(name).onmessage = ({ data }: MessageEvent<OutboxCounts>) => {
    const { pending, failed } = data;
    if (pending) timer ??= setInterval(wake, WAKE_INTERVAL_MS, 'timer');
    else timer = void clearInterval(timer);
    // A pause changes the data and not the counts. It is reported too.
    const isChange = last !== (last = JSON.stringify(data));
    if (isChange) onOutbox?.({ pending, failed });
  };
  addEventListener('online', () => timer && wake('online'));
  document.addEventListener('visibilitychange', () => timer && !document.hidden && wake('timer'));
  navigator.serviceWorker.addEventListener('controllerchange', () => (timer || isAsking) && wake('timer'));

  isAsking = !!onOutbox || !indexedDB.databases || (await indexedDB.databases()).some((one) => one.name === name);
  if (isAsking) wake('timer');
}
