import { EventEmitter, once } from 'node:events';
import http2, { type ClientHttp2Session } from 'node:http2';
import { isIP, type Socket } from 'node:net';
import tls, { TLSSocket } from 'node:tls';
import { unlessAborted } from '../http/exchange';
import { CONNECTION_WINDOW_BYTES, HTTP2_LIMITS } from '../http/http2';
import type { OuterProxy } from './outer-proxy';

/** A firewall that drops packets would otherwise hold up a page's load event for two minutes. */
export const CONNECT_MS = 5000;
/** As in Chromium. */
const HANDSHAKE_MS = 30_000;

/** Ends `socket` if it does not connect in time. */
export function limitConnecting(socket: Socket): void {
  if (!socket.connecting) return;
  const timer = setTimeout(() => socket.destroy(new Error(`no connection within ${CONNECT_MS / 1000} s`)), CONNECT_MS);
  for (const event of ['connect', 'close']) socket.once(event, () => clearTimeout(timer));
}

/** Browsers take every name under .localhost for loopback; not every system's resolver does. */
export const isUnderLocalhost = (hostname: string) => hostname.endsWith('.localhost');

/** A `session` if the server chose HTTP/2, and else a `socket`. With neither, the request makes its own connection. */
export interface Opened {
  session?: ClientHttp2Session;
  socket?: Socket;
}

/** One client's connections to HTTPS servers. Like a browser, it offers both versions of HTTP, and each server chooses. */
export class TlsConnections {
  /** By origin, what the server chose when it was last asked. */
  readonly #chosen = new Map<string, { isHttp2: boolean; takesWebSockets: boolean }>();
  readonly #shared = new Map<string, Promise<Opened>>();
  readonly #open = new Set<Socket>();
  #isClosed = false;

  constructor(
    private readonly rejectUnauthorized: boolean,
    private readonly proxy?: OuterProxy,
  ) {}

  /** Undefined until the server has been reached. */
  chosenBy({ origin }: URL) {
    return this.#chosen.get(origin);
  }

  /** The session that requests to this origin share. Only the caller that has opened a `socket` gets it. */
  async shared(url: URL): Promise<Opened> {
    const { origin } = url;
    const earlier = this.#shared.get(origin);
    const forget = (opening: Promise<Opened>) => this.#shared.get(origin) === opening && this.#shared.delete(origin);
    if (earlier) {
      const { session } = await earlier;
      if (!session?.closed && !session?.destroyed) return { session };
      forget(earlier);
      return this.shared(url);
    }
    const opening = this.open(url);
    this.#shared.set(origin, opening);
    opening.then(
      ({ session }) => session ?? forget(opening),
      () => forget(opening),
    );
    return opening;
  }

  /** A new connection, which the caller closes. */
  async open(url: URL): Promise<Opened> {
    const socket = await this.#connect(url);
    // The user's proxy has refused. A request of its own will bring back that answer.
    if (!(socket instanceof TLSSocket)) return {};
    this.#open.add(socket);
    socket.on('error', () => socket.destroy()).once('close', () => this.#open.delete(socket));
    if (this.#isClosed) socket.destroy(new Error('the gateway closed'));
    limitConnecting(socket);
    const ended = new AbortController();
    const timer = setTimeout(() => socket.destroy(new Error('the TLS handshake did not end')), HANDSHAKE_MS);
    socket.once('close', () => ended.abort());
    try {
      await once(socket, 'secureConnect', ended);
      const session = socket.alpnProtocol === 'h2' ? await startSession(url, socket, ended.signal) : undefined;
      const takesWebSockets = Boolean(session?.remoteSettings.enableConnectProtocol);
      this.#chosen.set(url.origin, { isHttp2: session !== undefined, takesWebSockets });
      return session ? { session } : { socket };
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const socket of this.#open) socket.destroy();
  }

  async #connect(url: URL): Promise<Socket> {
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const options = {
      host,
      port: Number(url.port || 443),
      servername: isIP(host) ? undefined : host,
      ALPNProtocols: ['h2', 'http/1.1'],
      rejectUnauthorized: this.rejectUnauthorized,
    };
    const tunnelling = this.proxy?.tunnellingAgentFor(url);
    // The agent wants a request only to send it events.
    if (tunnelling)
      return inTime(tunnelling.connect(new EventEmitter() as never, { ...options, secureEndpoint: true }));
    return tls.connect(isUnderLocalhost(host) ? { ...options, host: 'localhost' } : options).setNoDelay();
  }
}

/** Other requests wait for the same tunnel, so a proxy that never answers must not hold them for good. */
async function inTime(connecting: Promise<Socket>): Promise<Socket> {
  return unlessAborted(connecting, AbortSignal.timeout(HANDSHAKE_MS)).catch((error: unknown) => {
    connecting.then((late) => late.destroy()).catch(() => undefined);
    throw error;
  });
}

async function startSession(url: URL, socket: TLSSocket, signal: AbortSignal): Promise<ClientHttp2Session> {
  const session = http2.connect(url.origin, { ...HTTP2_LIMITS, createConnection: () => socket });
  // Each of its streams gets the error too.
  session.on('error', () => undefined);
  await once(session, 'remoteSettings', { signal });
  session.setLocalWindowSize(CONNECTION_WINDOW_BYTES);
  return session;
}
