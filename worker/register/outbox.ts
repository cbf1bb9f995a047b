import { askActiveWorker } from './ask-worker';
import type { NamedUser } from './user';

export interface OutboxCounts {
  /** Writes that are still to be sent. */
  pending: number;
  /** Writes that the server has refused, or has not confirmed. They stay until `retry()` or `discard()`. */
  failed: number;
  /** The oldest write, while the server's answers or an unconfirmed user hold up the queue. Otherwise absent. */
  blocked?: { id: number; status?: number; attempts: number };
}

/** The counts at the top are those of the current user. A worker that knows no user gives only these. */
interface Report extends OutboxCounts {
  user?: string | null;
  held?: Record<string, OutboxCounts>;
}

export interface OutboxWrite {
  /** For `read()` and `discard()`. */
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
  /** `'paused'`: it got 401, and it holds up the queue until `resume()` or a page load. */
  state: 'pending' | 'paused' | 'failed';
  /** The status of the last attempt, if that got an answer. */
  status?: number;
  /** The server has accepted a later write to the URL, so `retry()` does not send this one. */
  isSuperseded?: boolean;
}

type FreshHeaders = HeadersInit | { headers?: HeadersInit };

export interface Outbox {
  /** The pending and the failed writes, oldest first. */
  list: () => Promise<OutboxWrite[]>;
  /** A write as the page made it, and the server's last answer to it. */
  read: (id: number) => Promise<{ request: Request; response?: Response }>;
  /** Starts to send the pending writes now, and no failed one. Fresh headers replace those of the same name. */
  resume: (fresh?: FreshHeaders) => Promise<void>;
  /** Like `resume`, but the failed writes are sent too. */
  retry: (fresh?: FreshHeaders) => Promise<void>;
  /** Removes one write or, with no `id`, all of the user's. */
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
  const sendNow =
    (command: string) =>
    async (fresh: FreshHeaders = {}) => {
      const headers: Record<string, string> = {};
      new Headers(('headers' in fresh ? fresh.headers : fresh) as HeadersInit).forEach(
        (value, name) => (headers[name] = value),
      );
      await ask(command, { headers });
    };
  return {
    list: async () => (await ask('list')).writes as OutboxWrite[],
    async read(id) {
      if (!Number.isInteger(id)) throw TypeError(`read() got ${String(id)}. Give it an id from list().`);
      const { request, answer } = await ask('read', { id });
      // Some statuses allow no body, not even an empty one.
      const bodyOf = ({ body }: { body: ArrayBuffer }) => (body.byteLength ? body : null);
      return {
        request: new Request(request!.url, { ...request, body: bodyOf(request!) }),
        ...(answer && { response: new Response(bodyOf(answer), answer) }),
      };
    },
    resume: sendNow('resume'),
    retry: sendNow('retry'),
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
export async function watchOutbox(
  registration: ServiceWorkerRegistration,
  named: NamedUser,
  onOutbox?: (counts: OutboxCounts) => void,
) {
  // Safari has had this class since 15.4.
  if (!globalThis.BroadcastChannel) return;
  const name = `swoff outbox ${registration.scope}`;
  let report: Report | undefined;
  let last: string | undefined;
  let isAsking = false;
  let timer: ReturnType<typeof setInterval> | undefined;
  let takeOverAt = -Infinity;

  function wake(reason: 'timer' | 'online') {
    // A message that starts the old worker just as Chromium stops it delays the new one by minutes.
    if (performance.now() - takeOverAt < WAKE_INTERVAL_MS && registration.waiting) return;
    registration.active?.postMessage({ type: 'swoff:outbox-wake', reason });
  }

  function tellPage() {
    if (!report) return;
    const { user, held, ...current } = report;
    // The report may be about the user whom this page is replacing.
    if (held && named.unanswered) return;
    const isOtherUser = held && named.digest !== undefined && named.digest !== user;
    const counts = isOtherUser ? (held[named.digest!] ?? { pending: 0, failed: 0 }) : current;
    const { pending, failed, blocked } = counts;
    const isChange = last !== (last = JSON.stringify(counts));
    if (isChange) onOutbox?.({ pending, failed, ...(blocked && { blocked }) });
  }

  named.onAnswer = tellPage;
  new BroadcastChannel(`swoff ${registration.scope}`).onmessage = () => (takeOverAt = performance.now());
  new BroadcastChannel(name).onmessage = ({ data }: MessageEvent<Report>) => {
    report = data;
    if (data.pending) timer ??= setInterval(wake, WAKE_INTERVAL_MS, 'timer');
    else timer = void clearInterval(timer);
    tellPage();
  };
  addEventListener('online', () => timer && wake('online'));
  document.addEventListener('visibilitychange', () => timer && !document.hidden && wake('timer'));
  navigator.serviceWorker.addEventListener('controllerchange', () => (timer || isAsking) && wake('timer'));

  isAsking = !!onOutbox || !indexedDB.databases || (await indexedDB.databases()).some((one) => one.name === name);
  if (isAsking) wake('timer');
}
