import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Answer, Incoming } from '../http/exchange';
import { withLengthLast } from '../http/header-bytes';
import { writeBody } from '../http/wire';
import { OuterProxy, type ProxySettings } from './outer-proxy';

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

/** A firewall that drops packets would otherwise hold up a page's load event for two minutes. */
const CONNECT_MS = 5000;

/** Real servers. Bodies pass as they are, compressed or not, and as fast as the other side takes them. */
export class Upstream {
  readonly #agents = { http: new http.Agent({ keepAlive: true }), https: new https.Agent({ keepAlive: true }) };
  readonly #proxy?: OuterProxy;
  readonly #rejectUnauthorized: boolean;

  constructor({ proxy, ignoreHTTPSErrors }: UpstreamOptions) {
    this.#proxy = proxy && new OuterProxy(proxy);
    this.#rejectUnauthorized = !ignoreHTTPSErrors;
  }

  answer(incoming: Incoming): Promise<Answer> {
    const { method, url, body, signal } = incoming;
    const { upgrade } = incoming.headers;
    const scheme = url.protocol === 'https:' ? 'https' : 'http';
    const headers = { ...endToEnd(incoming.headers), host: url.host };
    if (upgrade) Object.assign(headers, { connection: 'Upgrade', upgrade });
    if (body && !headers['content-length']) headers['transfer-encoding'] = 'chunked';
    // A kept connection may have been closed by the server. Only a request that is safe to repeat takes that risk.
    const isRepeatable = !body && !upgrade && /^(GET|HEAD)$/.test(method);
    const proxied = this.#proxy?.agentFor(url, Boolean(upgrade));
    const options: https.RequestOptions = {
      method,
      headers: withLengthLast(headers),
      signal,
      agent: proxied ?? (isRepeatable && this.#agents[scheme]),
      rejectUnauthorized: this.#rejectUnauthorized,
      maxHeaderSize: 262_144,
      // Browsers take every name under .localhost for loopback; not every system's resolver does.
      ...(!proxied && url.hostname.endsWith('.localhost') && { hostname: 'localhost', servername: url.hostname }),
    };

    return new Promise((resolve, reject) => {
      const request = { http, https }[scheme].request(url, options);
      const head = ({ statusCode = 502, statusMessage }: IncomingMessage) => ({
        status: statusCode,
        statusText: statusMessage,
      });
      request.once('socket', (socket) => {
        if (!socket.connecting) return;
        const timer = setTimeout(
          () => request.destroy(new Error(`no connection within ${CONNECT_MS / 1000} s`)),
          CONNECT_MS,
        );
        for (const event of ['connect', 'close']) socket.once(event, () => clearTimeout(timer));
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
    this.#proxy?.close();
  }
}
