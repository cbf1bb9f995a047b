import { once } from 'node:events';
import { STATUS_CODES, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from 'node:http';
import type { Readable, Writable } from 'node:stream';
import { unlessAborted, type Answer, type Body } from './exchange';
import { withLengthLast } from './header-bytes';

/**
 * Browsers silently repeat a request whose socket closes with no response: 3 times in Chromium, 10 in Firefox.
 * Contradictory lengths are a network error that none of them repeats, so one refusal is one failure to the app.
 * WebKitGTK overlooks those, and refuses an unknown encoding.
 */
const BROKEN_HEAD =
  'HTTP/1.1 502 Connection Reset\r\nContent-Length: 1\r\nContent-Length: 2\r\nTransfer-Encoding: none\r\n\r\n';

/** Fails a request with a network error, whether or not its response has begun. */
export function breakConnection(message: IncomingMessage, hasBegun: boolean): void {
  const { socket } = message;
  if (!socket.writable) return void socket.destroy();
  // An orderly close, since a TCP reset may discard the bytes that were sent before it.
  socket.end(hasBegun ? '' : BROKEN_HEAD, () => {
    if (message.complete) return void socket.destroy();
    // Closing on unread bytes is a TCP reset too, after which a browser would send its upload again.
    message
      .removeAllListeners('readable')
      .once('end', () => socket.destroy())
      .resume();
  });
}

/** A request's body. What an answer leaves unread is dropped, since browsers finish sending before they listen. */
export async function* readBody(message: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* message.iterator({ destroyOnReturn: false });
  } finally {
    message.resume();
  }
}

/** Writes `body` as fast as `target` takes it, and no faster. */
export async function writeBody(body: Body, target: Writable, signal: AbortSignal, onBytes?: (count: number) => void) {
  const write = async () => {
    for await (const chunk of body) {
      signal.throwIfAborted();
      onBytes?.(chunk.length);
      if (!target.write(chunk)) await once(target, 'drain', { signal });
    }
  };
  await unlessAborted(write(), signal);
}

/** Writes one direction of a socket, and passes its end on. What `target` can no longer take is lost, as it is in TCP. */
export async function relay(body: Body, target: Writable, onBytes?: (count: number) => void): Promise<void> {
  for await (const chunk of body) {
    if (!target.writable) continue;
    onBytes?.(chunk.length);
    await new Promise((resolve) => target.write(chunk, resolve));
  }
  target.end();
}

export function writeHead(response: ServerResponse, { status, statusText, headers, body }: Answer): void {
  // flushHeaders() writes in the socket's default encoding, and UTF-8 would make two bytes of each above 0x7F.
  const socket = response.req.socket.setDefaultEncoding('latin1');
  response.writeHead(status, statusText || undefined, withLengthLast(headers));
  if (!body) return;
  // An event stream sends its head long before its first event. A body that is at hand goes in the same packet.
  socket.cork();
  response.flushHeaders();
  process.nextTick(() => socket.uncork());
}

/** Node hands over the bare socket of an upgrade request, so its head is written by hand. */
export function writeRawHead(socket: Writable, { status, statusText, headers }: Answer): void {
  const all: OutgoingHttpHeaders = status === 101 ? headers : { ...headers, connection: 'close' };
  const lines = Object.entries(all).flatMap(([name, value]) => [value ?? []].flat().map((one) => `${name}: ${one}`));
  socket.write([`HTTP/1.1 ${status} ${statusText ?? STATUS_CODES[status]}`, ...lines, '', ''].join('\r\n'), 'latin1');
}
