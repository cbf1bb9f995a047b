import type { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { constants, type ServerHttp2Stream } from 'node:http2';
import type { Answer, Body } from '../http/exchange';
import { readStream, resetStream, toHttp2, withoutPseudoHeaders } from '../http/http2';
import { breakConnection, readBody } from '../http/wire';

/** The browser's end of one exchange, in either version of HTTP. */
export interface BrowserEnd {
  method: string;
  /** A path, or a whole URL. */
  target: string;
  headers: IncomingHttpHeaders;
  body?: Body;
  /** Emits `close` when the browser has left. */
  line: EventEmitter;
  /** Gives the browser a network error that it does not answer with a second try. */
  fail(hasBegun: boolean): void;
  /** Answers 400. */
  refuse(): void;
}

export const BAD_REQUEST = 'HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

export function http1End(message: IncomingMessage): BrowserEnd {
  const { method = 'GET', url: target = '', headers, socket } = message;
  const hasBody = headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
  return {
    method,
    target,
    headers,
    body: hasBody ? readBody(message) : undefined,
    line: socket,
    fail: (hasBegun) => breakConnection(message, hasBegun),
    refuse: () => socket.end(BAD_REQUEST),
  };
}

export function http2End(stream: ServerHttp2Stream, sent: IncomingHttpHeaders): BrowserEnd {
  stream.on('error', () => undefined);
  const hasBody = !stream.endAfterHeaders && sent['content-length'] !== '0';
  return {
    method: String(sent[':method']),
    target: String(sent[':path']),
    headers: { host: String(sent[':authority']), ...withoutPseudoHeaders(sent) },
    body: hasBody ? readStream(stream) : undefined,
    line: stream,
    fail(hasBegun) {
      // After any other code, Firefox sends the request again, ten times.
      if (!hasBegun) return stream.close(constants.NGHTTP2_CANCEL);
      // A reset discards what has not been sent yet.
      if (stream.writable && stream.writableLength > 0) stream.write('', () => resetStream(stream));
      else resetStream(stream);
    },
    refuse: () => stream.respond({ ':status': 400 }, { endStream: true }),
  };
}

/** False if the response can have no body, as for HEAD or 304. */
export function writeHttp2Head(stream: ServerHttp2Stream, { status, headers }: Answer): boolean {
  stream.respond({ ...toHttp2(headers), ':status': status });
  return !stream.writableEnded;
}
