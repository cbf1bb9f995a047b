import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { setMaxListeners } from 'node:events';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { Answer, Incoming } from '../http/exchange';
import { withLengthLast } from '../http/header-bytes';
import { writeBody } from '../http/wire';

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

/** Playwright's `proxy` option. */
export interface ProxySettings {
  server: string;
  bypass?: string;
  username?: string;
  password?: string;
}

/** The user's own proxy, which the gateway goes through in its turn. */
class OuterProxy {
  readonly #plain: http.Agent;
  readonly #tunnelling: http.Agent;
  readonly #bypassed: string[];
  readonly #closing = new AbortController();

  constructor({ server, bypass = '', username, password }: ProxySettings) {
    const address = server.includes('://') ? server : `http://${server}`;
    if (!URL.canParse(address) || !/^https?:/i.test(address)) {
      throw new Error(
        `Swoff cannot chain the proxy ${server.replace(/\/\/.*@/, '//')}.\n\n` +
          "Its gateway is the browser's proxy, and can go on through an http:// or https:// proxy only.\n\n" +
          'Use such a proxy, or leave the proxy option out for these tests.',
      );
    }
    const url = new URL(address);
    if (username !== undefined) url.username = encodeURIComponent(username);
    if (password !== undefined) url.password = encodeURIComponent(password);
    // An agent does not know of a socket until the proxy has answered on it, and so would leave that open.
    const { signal } = this.#closing;
    setMaxListeners(0, signal);
    this.#plain = new HttpProxyAgent(url, { signal });
    this.#tunnelling = new HttpsProxyAgent(url, { signal });
    this.#bypassed = bypass.split(',').map((host) => host.trim().replace(/^\*/, ''));
  }

  agentFor({ protocol, host, hostname }: URL, isUpgrade: boolean): http.Agent | undefined {
    const covers = (rule: string) => (rule.startsWith('.') ? hostname.endsWith(rule) : [host, hostname].includes(rule));
    if (this.#bypassed.some(covers)) return undefined;
    return protocol === 'https:' || isUpgrade ? this.#tunnelling : this.#plain;
  }

  close(): void {
    this.#closing.abort();
    this.#plain.destroy();
    this.#tunnelling.destroy();
  }
}
