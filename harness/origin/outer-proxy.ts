import { setMaxListeners } from 'node:events';
import type http from 'node:http';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';

/** Playwright's `proxy` option. */
export interface ProxySettings {
  server: string;
  bypass?: string;
  username?: string;
  password?: string;
}

/** The user's own proxy, which the gateway goes through in its turn. */
export class OuterProxy {
  readonly #plain: http.Agent;
  readonly #tunnelling: HttpsProxyAgent<string>;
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

  agentFor(url: URL, isUpgrade: boolean): http.Agent | undefined {
    const tunnelling = this.tunnellingAgentFor(url);
    return tunnelling && url.protocol === 'http:' && !isUpgrade ? this.#plain : tunnelling;
  }

  /** Undefined for a host that bypasses the proxy. */
  tunnellingAgentFor({ host, hostname }: URL): HttpsProxyAgent<string> | undefined {
    const covers = (rule: string) => (rule.startsWith('.') ? hostname.endsWith(rule) : [host, hostname].includes(rule));
    return this.#bypassed.some(covers) ? undefined : this.#tunnelling;
  }

  close(): void {
    this.#closing.abort();
    this.#plain.destroy();
    this.#tunnelling.destroy();
  }
}
