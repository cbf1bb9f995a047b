import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Duplex } from 'node:stream';

export type Body = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A request on its way from the gateway to whatever answers it. */
export interface Incoming {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body?: Body;
  /** Aborted when the client leaves, the network is cut or the gateway closes. */
  signal: AbortSignal;
  /** Ends the exchange at both ends at once, even if a fault is holding it. */
  breakOff?: (reason: Error) => void;
  /** The harness made it, so no browser has added the user's credentials. */
  isFromHarness?: boolean;
  /** It asks for a dotfile that the app's worker names. */
  isForNamedDotfile?: boolean;
}

/** A response on its way back. Header names are in lower case. */
export interface Answer {
  status: number;
  statusText?: string;
  headers: OutgoingHttpHeaders;
  body?: Body;
  /** The far end of a WebSocket, with status 101. */
  socket?: Duplex;
  /** A rule of the host has the request sent on to this URL. */
  proxyTo?: URL;
  /** The release that it is part of, if it is the app's. */
  release?: object;
  /** The gateway has answered in a server's place. The request log shows this. */
  fault?: string;
}

export type Answerer = (request: Incoming) => Promise<Answer>;

/** Thrown to fail a request on purpose. The request log shows `fault`. */
export class Refusal extends Error {
  constructor(readonly fault: string) {
    super(fault);
  }
}

export function answerWith(status: number, content: string | Uint8Array, headers: OutgoingHttpHeaders = {}): Answer {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const defaults = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-cache' };
  if (status === 204 || status === 304) return { status, headers };
  return { status, headers: { ...defaults, ...headers, 'content-length': bytes.length }, body: [bytes] };
}

/** Whether `answer` opens a WebSocket or an event stream, which have no end of their own. */
export function opensStream({ socket, headers }: Answer): boolean {
  return socket !== undefined || /^text\/event-stream/i.test(String(headers['content-type']));
}

export async function bytesOf(body: Body = []): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Reads a body to its end, which frees its connection. */
export async function discardBody({ body }: { body?: Body }): Promise<void> {
  for await (const chunk of body ?? []) void chunk;
}

/** Settles like `promise`, or rejects as soon as `signal` aborts. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Waits for `durationMs`, or until `lifted` settles, so that a condition which has ended holds nothing back. */
export async function pause(durationMs: number, lifted: Promise<void>, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const elapsed = new Promise((resolve) => {
    if (durationMs !== Infinity) timer = setTimeout(resolve, Math.min(durationMs, LONGEST_TIMER_MS));
  });
  await unlessAborted(Promise.race([elapsed, lifted]), signal).finally(() => clearTimeout(timer));
}
