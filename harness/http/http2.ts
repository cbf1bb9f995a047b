import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Http2Stream } from 'node:http2';
import { LARGEST_HEAD_BYTES } from './mend-head';
import { readBody } from './wire';

// What the gateway's two sides share when they speak HTTP/2.

/** Node's limits guard a public server. Here they would refuse what a browser and its origin both take. */
export const HTTP2_LIMITS = {
  maxSessionMemory: 1024,
  maxHeaderListPairs: 10_000,
  maxSendHeaderBlockLength: LARGEST_HEAD_BYTES,
  settings: { maxHeaderListSize: LARGEST_HEAD_BYTES, initialWindowSize: 2 ** 20, enablePush: false },
};

/** How much all streams of a connection may have on their way. The default of 64 KiB is slow over a long line. */
export const CONNECTION_WINDOW_BYTES = 2 ** 24;

const NOT_IN_HTTP2 = /^(connection|keep-alive|proxy-connection|te|transfer-encoding|upgrade|host|http2-settings)$/;

/** `headers` as HTTP/2 can send them. Node refuses a list for most names. */
export function toHttp2(headers: OutgoingHttpHeaders): OutgoingHttpHeaders {
  const sent = Object.entries(headers).filter(([name, value]) => value !== undefined && !NOT_IN_HTTP2.test(name));
  return Object.fromEntries(
    sent.map(([name, value]) => [
      name,
      Array.isArray(value) && name !== 'set-cookie' && value.length > 0 ? value.join(', ') : value,
    ]),
  );
}

export function withoutPseudoHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith(':')));
}

/** The body that arrives on `stream`. Node may end one that was reset as if it were whole. */
export async function* readStream(stream: Http2Stream): AsyncGenerator<Uint8Array> {
  yield* readBody(stream);
  if (stream.rstCode) throw new Error('aborted');
}

/** Fails one stream, and leaves its connection to the others. `close()` would first end its body as if it were whole. */
export function resetStream(stream: Http2Stream): void {
  stream.destroy(new Error('aborted'));
}
