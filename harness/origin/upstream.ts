import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { ClientHttp2Session } from 'node:http2';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted, type Answer, type Incoming } from '../http/exchange';
import { withLengthLast } from '../http/header-bytes';
import { LARGEST_HEAD_BYTES, mendNextHead } from '../http/mend-head';
import { writeBody } from '../http/wire';
import { askOverHttp2 } from './http2-request';
import { OuterProxy, type ProxySettings } from './outer-proxy';
import { CONNECT_MS, isUnderLocalhost, limitConnecting, TlsConnections } from './tls-connections';

const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect)$/;

export interface UpstreamOptions {
  proxy?: ProxySettings;
  ignoreHTTPSErrors?: boolean;
}

function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(
    Object.entries(headers).filter(([name, value]) => value !== undefined && !HOP_BY_HOP.test(name)),
  );
}

/** A kept connection may have been closed by the server. Only a request that is safe to repeat takes that risk. */
const isRepeatable = ({ method, headers, body }: Incoming) => !body && !headers.upgrade && /^(GET|HEAD)$/.test(method);

/** Real servers. Bodies pass as they are, compressed or not, and as fast as the other side takes them. */
export class Upstream {
  readonly #agents = { http: new http.Agent({ keepAlive: true }), https: new https.Agent({ keepAlive: true }) };
  readonly #proxy?: OuterProxy;
  readonly #rejectUnauthorized: boolean;
  readonly #tls: TlsConnections;

  constructor({ proxy, ignoreHTTPSErrors }: UpstreamOptions) {
    this.#proxy = proxy && new OuterProxy(proxy);
    this.#rejectUnauthorized = !ignoreHTTPSErrors;
    this.#tls = new TlsConnections(this.#rejectUnauthorized, this.#proxy);
  }

  async answer(incoming: Incoming): Promise<Answer> {
    const { url, headers, signal } = incoming;
    const chosen = this.#tls.chosenBy(url);
    // A browser opens a WebSocket over HTTP/1.1, unless the server has told it of another way.
    const mayBeHttp2 =
      url.protocol === 'https:' && (headers.upgrade ? chosen?.takesWebSockets : (chosen?.isHttp2 ?? true));
    if (!mayBeHttp2) return this.#overHttp1(incoming);
    const isShared = isRepeatable(incoming);
    const opening = isShared ? this.#tls.shared(url) : this.#tls.open(url);
    const { session, socket } = await unlessAborted(opening, signal).catch((error: unknown) => {
      // The browser has left during the handshake.
      opening.then((late) => (late.socket ?? (isShared ? undefined : late.session))?.destroy()).catch(() => undefined);
      throw error;
    });
    if (!session) return this.#overHttp1(incoming, socket);
    if (!isShared) return this.#overHttp2(incoming, session, () => session.close());
    return this.#overHttp2(incoming, session).catch(async (error: unknown) => {
      const { session: next } = signal.aborted ? { session } : await unlessAborted(this.#tls.shared(url), signal);
      if (!next || next === session) throw error;
      return this.#overHttp2(incoming, next);
    });
  }

  /** Whether the server of `url` chose HTTP/2 when it was last reached. */
  hasChosenHttp2(url: URL): boolean {
    return this.#tls.chosenBy(url)?.isHttp2 ?? false;
  }

  /** Connects to the server of `url`, unless its choice is known. A failure is left for a request to find. */
  async learnProtocol(url: URL): Promise<void> {
    if (this.#tls.chosenBy(url)) return;
    const asking = this.#tls.shared(url).then(({ socket }) => socket?.destroy());
    await Promise.race([asking, sleep(CONNECT_MS, undefined, { ref: false })]).catch(() => undefined);
  }

  #overHttp2(incoming: Incoming, session: ClientHttp2Session, onClose?: () => void): Promise<Answer> {
    const { upgrade } = incoming.headers;
    return askOverHttp2(session, { ...incoming, headers: { ...endToEnd(incoming.headers), upgrade } }, onClose);
  }

  #overHttp1(incoming: Incoming, opened?: Socket): Promise<Answer> {
    const { method, url, body, signal } = incoming;
    const { upgrade } = incoming.headers;
    const scheme = url.protocol === 'https:' ? 'https' : 'http';
    const headers = { ...endToEnd(incoming.headers), host: url.host };
    if (upgrade) Object.assign(headers, { connection: 'Upgrade', upgrade });
    if (body && !headers['content-length']) headers['transfer-encoding'] = 'chunked';
    const proxied = this.#proxy?.agentFor(url, Boolean(upgrade));
    const options: https.RequestOptions = {
      method,
      headers: withLengthLast(headers),
      signal,
      ...(opened
        ? { createConnection: () => opened }
        : { agent: proxied ?? (isRepeatable(incoming) && this.#agents[scheme]) }),
      rejectUnauthorized: this.#rejectUnauthorized,
      maxHeaderSize: LARGEST_HEAD_BYTES,
      // For the chunks of a body, whose lines browsers let end in spaces or in a bare line feed.
      insecureHTTPParser: true,
      ...(!proxied && isUnderLocalhost(url.hostname) && { hostname: 'localhost', servername: url.hostname }),
    };

    return new Promise((resolve, reject) => {
      const request = { http, https }[scheme].request(url, options);
      const head = ({ statusCode = 502, statusMessage }: IncomingMessage) => ({
        status: statusCode,
        statusText: statusMessage,
      });
      request.once('socket', (socket) => {
        limitConnecting(socket);
        mendNextHead(socket);
      });
      let isAnswered = false;
      request.on('response', (response) => {
        isAnswered = true;
        resolve({ ...head(response), headers: endToEnd(response.headers), body: response });
      });
      request.on('upgrade', (response, socket, first) => {
        socket.on('error', () => socket.destroy()).unshift(first);
        signal.addEventListener('abort', () => socket.destroy(), { once: true });
        resolve({ ...head(response), headers: response.headers, body: socket, socket });
      });
      request.on('error', (error: NodeJS.ErrnoException) => {
        if (!isAnswered && request.reusedSocket && error.code === 'ECONNRESET') resolve(this.answer(incoming));
        else reject(error);
      });
      // A server may answer and hang up with the upload unread.
      const closed = new AbortController();
      request.once('close', () => closed.abort());
      writeBody(body ?? [], request, closed.signal).then(
        () => request.end(),
        (error: Error) => closed.signal.aborted || request.destroy(error),
      );
    });
  }

  close(): void {
    this.#agents.http.destroy();
    this.#agents.https.destroy();
    this.#tls.close();
    this.#proxy?.close();
  }
}
