import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import http2, { type ServerHttp2Stream } from 'node:http2';
import type { AddressInfo, Socket } from 'node:net';
import type { Writable } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import { Clock } from '../base/clock';
import { messageOf } from '../base/wording';
import { expiriesOf, moveDates } from '../http/dates';
import {
  answerWith,
  discardBody,
  opensStream,
  Refusal,
  unlessAborted,
  type Answer,
  type Answerer,
  type Body,
  type Incoming,
} from '../http/exchange';
import { CONNECTION_WINDOW_BYTES, HTTP2_LIMITS } from '../http/http2';
import { LARGEST_HEAD_BYTES } from '../http/mend-head';
import { relay, writeBody, writeHead, writeRawHead } from '../http/wire';
import type { Connection } from '../network/connection';
import type { Network } from '../network/network';
import { BAD_REQUEST, http1End, http2End, writeHttp2Head, type BrowserEnd } from './browser-end';
import { CLIENT_LEFT, RequestLog, type LogEntry } from './request-log';
import { addMark } from './serial';
import { StreamLog, type Direction } from './stream-log';
import { openTunnel, type Protocols, type Tunnel } from './tunnel';
import { watchMessages } from './watch-messages';

type Send = (answer: Answer, entry: LogEntry, signal: AbortSignal, connection?: Connection) => Promise<void>;

/** An HTTP proxy that all of a browser's requests go through. It also answers plain requests on its own port. */
export class Gateway {
  readonly log = new RequestLog();
  /** Whether to mark every response `no-cache`, for a browser whose HTTP cache cannot be cleared. */
  forcesNoCache = false;
  /** The time that the dates in responses follow. */
  clock = new Clock();

  readonly #server = http.createServer({ requestTimeout: 0, keepAliveTimeout: 0, maxHeaderSize: LARGEST_HEAD_BYTES });
  readonly #sockets = new Set<Socket>();
  readonly #tunnels = new WeakMap<Socket, Tunnel>();
  readonly #inFlight = new Set<AbortController>();
  #port = 0;
  #route?: { network: Network; answer: Answerer; appOrigin: string; protocols?: Protocols };

  static async start(port = 0): Promise<Gateway> {
    const gateway = new Gateway();
    await once(gateway.#server.listen(port, '127.0.0.1'), 'listening');
    gateway.#port = (gateway.#server.address() as AddressInfo).port;
    return gateway;
  }

  private constructor() {
    this.#server.on('connection', (socket: Socket) => {
      if (this.#sockets.has(socket)) return;
      this.#sockets.add(socket);
      socket.on('error', () => socket.destroy()).once('close', () => this.#sockets.delete(socket));
    });
    this.#server.on('request', (message, response) => void this.#onRequest(message, response));
    this.#server.on('upgrade', (message, socket: Socket, head) => void this.#onUpgrade(message, socket, head));
    this.#server.on('connect', (message, socket: Socket, head) => {
      openTunnel(socket, message.url ?? '', head, this.#route?.protocols, (inner, tunnel) =>
        this.#onTunnel(inner, tunnel),
      ).catch(() => socket.end(BAD_REQUEST));
    });
  }

  /** Where a folder is served. */
  get origin(): string {
    return `http://localhost:${this.#port}`;
  }

  get proxyServer(): string {
    return `http://127.0.0.1:${this.#port}`;
  }

  /** Sends requests through `network` to `answer`. Those addressed to the gateway itself are meant for `appOrigin`. */
  route(network: Network, answer: Answerer, appOrigin: string, protocols?: Protocols): void {
    this.#route = { network, answer, appOrigin, protocols };
  }

  async close(): Promise<void> {
    for (const controller of this.#inFlight) controller.abort(new Error('the gateway closed'));
    const closed = new Promise((resolve) => this.#server.close(resolve));
    for (const socket of this.#sockets) socket.destroy();
    await closed;
  }

  #onTunnel(inner: Socket, tunnel: Tunnel): void {
    if ((inner as TLSSocket).alpnProtocol === 'h2') {
      http2
        .createServer(HTTP2_LIMITS)
        .on('session', (session) => session.setLocalWindowSize(CONNECTION_WINDOW_BYTES))
        .on('stream', (stream, headers) => void this.#onStream(stream, http2End(stream, headers), tunnel))
        .emit('connection', inner);
      return;
    }
    this.#tunnels.set(inner, tunnel);
    this.#server.emit('connection', inner);
  }

  #onStream(stream: ServerHttp2Stream, end: BrowserEnd, tunnel: Tunnel): Promise<void> {
    return this.#exchange(end, tunnel, async (answer, entry, signal) => {
      if (writeHttp2Head(stream, answer)) return sendBody(answer, stream, entry, signal);
      // The stream closes with its head, which is not the browser leaving.
      logEnd(entry);
      await unlessAborted(discardBody(answer), signal);
    });
  }

  #onRequest(message: IncomingMessage, response: ServerResponse): Promise<void> {
    const tunnel = this.#tunnels.get(message.socket);
    return this.#exchange(http1End(message), tunnel, async (answer, entry, signal) => {
      // The browser's next request then opens a new tunnel, in which it is offered HTTP/2.
      if (this.#isOutdated(tunnel)) response.shouldKeepAlive = false;
      writeHead(response, answer);
      await sendBody(answer, response, entry, signal);
    });
  }

  /** Whether its origin has turned out to speak HTTP/2 since it opened. */
  #isOutdated(tunnel?: Tunnel): boolean {
    return tunnel?.offersHttp2 === false && Boolean(this.#route?.protocols?.speaksHttp2(new URL(tunnel.origin)));
  }

  #onUpgrade(message: IncomingMessage, socket: Socket, head: Buffer): Promise<void> {
    socket.unshift(head);
    return this.#exchange(http1End(message), this.#tunnels.get(socket), async (answer, entry, signal, connection) => {
      const far = answer.socket;
      try {
        writeRawHead(socket, answer);
        const ends = [
          relay(watched(answer.body, 'received', answer, entry), socket, (count) => (entry.bytes += count)),
        ];
        if (far && connection) {
          const leave = () => Promise.reject(new Error(CLIENT_LEFT));
          ends.push(relay(connection.upload(watched(socket, 'sent', answer, entry)), far).then(leave, leave));
        }
        await unlessAborted(Promise.race(ends), signal);
      } finally {
        far?.destroy();
      }
    });
  }

  async #exchange(end: BrowserEnd, tunnel: Tunnel | undefined, send: Send): Promise<void> {
    const { method, headers, body, line } = end;
    const url = this.#urlOf(end.target, tunnel);
    if (!url) return end.refuse();

    const controller = new AbortController();
    const { signal } = controller;
    const breakOff = (reason: Error) => controller.abort(reason);
    const request: Incoming = { method, url, headers, body, signal, breakOff };
    const entry = this.log.add(request);
    const connection = this.#route?.network.connect(request, {
      onFault: (kind) => entry.faults.push(kind),
      isClosing: () => entry.stream?.close?.direction === 'sent',
    });
    // The log has the browser's view. The origin may learn much later that the browser has left, or never.
    const onLeave = () => {
      logEnd(entry, new Error(CLIENT_LEFT));
      // The end of a WebSocket travels behind its last messages.
      if (entry.stream?.kind === 'websocket') return;
      const abort = () => controller.abort(new Error(CLIENT_LEFT));
      void (connection?.passage() ?? Promise.resolve()).then(abort, abort);
    };
    line.once('close', onLeave);
    this.#inFlight.add(controller);
    try {
      const answer = await unlessAborted(this.#answer(connection), signal);
      this.#prepare(answer, entry);
      await send(answer, entry, signal, connection);
      logEnd(entry);
    } catch (thrown) {
      const error: unknown = signal.aborted ? signal.reason : thrown;
      logEnd(entry, error);
      controller.abort(error);
      end.fail(entry.status !== 0);
    } finally {
      connection?.end();
      this.#inFlight.delete(controller);
      line.off('close', onLeave);
    }
  }

  async #answer(connection?: Connection): Promise<Answer> {
    if (!this.#route || !connection) return answerWith(503, 'The gateway has no app yet.');
    return this.#route.network.carry(connection, this.#route.answer);
  }

  #prepare(answer: Answer, entry: LogEntry): void {
    const { status, headers, release, socket, fault } = answer;
    if (fault) entry.faults.push(fault);
    if (opensStream(answer)) entry.stream = new StreamLog(socket ? 'websocket' : 'event-stream');
    addMark(headers, 'swoff', entry.serial, Boolean(headers['access-control-allow-origin']));
    if (this.forcesNoCache) {
      const kept = String(headers['cache-control'] ?? '').match(/\b(no-store|private)\b/gi) ?? [];
      headers['cache-control'] = [...kept, 'no-cache'].join(', ');
    }
    moveDates(headers, this.clock.offsetMs);
    entry.expiries = expiriesOf(headers, this.clock.now());
    // Hidden from JSON, as a release holds the content of its files.
    Object.defineProperty(entry, 'release', { value: release });
    Object.assign(entry, { status, contentType: headers['content-type']?.toString(), headMs: performance.now() });
    if (!/no-cache|no-store|max-age=0\b/i.test(String(headers['cache-control']))) entry.reusableSinceMs = entry.headMs;
  }

  #urlOf(target: string, tunnel?: Tunnel): URL | undefined {
    const absolute = target.startsWith('/') ? (tunnel?.origin ?? this.origin) + target : target;
    if (!URL.canParse(absolute)) return undefined;
    const url = new URL(absolute);
    url.protocol = url.protocol.replace(/^ws/, 'http');
    if (!/^https?:$/.test(url.protocol)) return undefined;
    const isForGateway = url.origin === this.origin || url.origin === this.proxyServer;
    return isForGateway && this.#route ? new URL(this.#route.appOrigin + url.pathname + url.search) : url;
  }
}

async function sendBody(answer: Answer, target: Writable, entry: LogEntry, signal: AbortSignal): Promise<void> {
  await writeBody(watched(answer.body, 'received', answer, entry), target, signal, (count) => (entry.bytes += count));
  target.end();
}

function watched(body: Body | undefined, direction: Direction, answer: Answer, { stream }: LogEntry): Body {
  return body && stream ? watchMessages(body, direction, answer, stream) : (body ?? []);
}

function logEnd(entry: LogEntry, error?: unknown): void {
  if (entry.endMs !== undefined) return;
  entry.endMs = performance.now();
  if (error instanceof Refusal) {
    if (!entry.faults.includes(error.fault)) entry.faults.push(error.fault);
  } else if (error !== undefined) entry.error = messageOf(error);
}
