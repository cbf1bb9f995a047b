import type { IncomingHttpHeaders } from 'node:http';
import { discardBody, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { toHeaderValue } from '../http/header-bytes';

interface HttpCredentials {
  username: string;
  password: string;
  origin?: string;
  send?: 'unauthorized' | 'always';
}

/** Playwright's options of the same names, and one of `swoffApp`. */
export interface CredentialOptions {
  requestHeaders?: Record<string, string>;
  httpCredentials?: HttpCredentials | HttpCredentials[];
  extraHTTPHeaders?: Record<string, string>;
}

function asSent(headers: Record<string, string>): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), toHeaderValue(value)]));
}

/** What lets the browser into the app's server. The harness needs the same for the requests that it makes itself. */
export class Credentials {
  /** Gives the cookies that the browser has for a URL. */
  cookiesFor: (url: URL) => Promise<{ name: string; value: string }[]> = () => Promise.resolve([]);
  readonly #basic?: { authorization: string; isAlwaysSent: boolean };
  readonly #extraHeaders: IncomingHttpHeaders;
  readonly #requestHeaders: IncomingHttpHeaders;

  constructor(
    private readonly origin: string,
    { httpCredentials = [], extraHTTPHeaders = {}, requestHeaders = {} }: CredentialOptions,
  ) {
    const own = [httpCredentials].flat().find((one) => !one.origin || one.origin.toLowerCase() === origin);
    this.#basic = own && {
      authorization: `Basic ${Buffer.from(`${own.username}:${own.password}`).toString('base64')}`,
      isAlwaysSent: own.send === 'always',
    };
    this.#extraHeaders = asSent(extraHTTPHeaders);
    this.#requestHeaders = asSent(requestHeaders);
  }

  /**
   * `request`, with `requestHeaders` if it goes to the app's origin. The browser never learns of them, so they cause no
   * CORS preflight and follow no redirect to another origin. The app's own cookies and `Authorization` stay.
   */
  withRequestHeaders(request: Incoming): Incoming {
    if (request.url.origin !== this.origin) return request;
    const { authorization, cookie } = request.headers;
    const added = this.#requestHeaders;
    const headers = { ...request.headers, ...added };
    if (authorization) headers.authorization = authorization;
    if (cookie && added.cookie && !cookie.includes(added.cookie)) headers.cookie = `${cookie}; ${added.cookie}`;
    else if (cookie) headers.cookie = cookie;
    return { ...request, headers };
  }

  /** `headers`, without the values that were given for the app's origin alone. */
  without(headers: IncomingHttpHeaders): IncomingHttpHeaders {
    const given = this.#requestHeaders;
    const isGiven = (name: string, value: unknown) => value === given[name] || value === this.#basic?.authorization;
    const others = Object.fromEntries(Object.entries(headers).filter(([name, value]) => !isGiven(name, value)));
    if (!given.cookie || !headers.cookie) return others;
    const pairsOf = (cookie: string) => cookie.split(';').map((pair) => pair.trim());
    const givenPairs = pairsOf(given.cookie);
    const kept = pairsOf(headers.cookie).filter((pair) => !givenPairs.includes(pair));
    return kept.length > 0 ? { ...others, cookie: kept.join('; ') } : others;
  }

  /** Sends `request` to `server`, with the credentials that it lacks. Only the app's origin gets any. */
  send(request: Incoming, server: Answerer): Promise<Answer> {
    if (request.url.origin !== this.origin) return server(request);
    if (request.isFromHarness) return this.#sendAsBrowser(request, server);
    // In Chromium, Playwright cannot add its extra headers to the request for a worker's script.
    const isWorkerScript = request.headers['service-worker'] === 'script';
    return server(isWorkerScript ? { ...request, headers: { ...this.#extraHeaders, ...request.headers } } : request);
  }

  /** The harness's requests have no body, so one can be sent again with the password. */
  async #sendAsBrowser(request: Incoming, server: Answerer): Promise<Answer> {
    const own = { ...(await this.#cookieHeader(request.url)), ...this.#extraHeaders, ...request.headers };
    const { headers } = this.withRequestHeaders({ ...request, headers: own });
    const basic = this.#basic;
    if (!basic?.isAlwaysSent) {
      const answer = await server({ ...request, headers });
      const asksForPassword = answer.status === 401 && /\bbasic\b/i.test(String(answer.headers['www-authenticate']));
      if (!basic || !asksForPassword) return answer;
      await discardBody(answer);
    }
    return server({ ...request, headers: { ...headers, authorization: basic.authorization } });
  }

  async #cookieHeader(url: URL): Promise<IncomingHttpHeaders> {
    const pairs = (await this.cookiesFor(url)).map(({ name, value }) => (name ? `${name}=${value}` : value));
    return pairs.length > 0 ? { cookie: toHeaderValue(pairs.join('; ')) } : {};
  }
}
