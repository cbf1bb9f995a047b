import { messageOf } from '../base/wording';
import type { Answer, Incoming } from '../http/exchange';
import { authorizationOf, withoutLogin } from '../http/url-login';
import { isSameHost } from '../http/urls';
import type { Client, Server } from '../origin/client';
import { otherServer } from '../origin/other-server';

const remedyFor = (cause: string, option: string) =>
  /certificate/i.test(cause)
    ? 'Give it a trusted certificate, or set ignoreHTTPSErrors: true.'
    : `Start it first, for example with Playwright's webServer option, or correct ${option}.`;

export function appServerUnreachable(origin: string, cause: string): Error {
  const remedy = remedyFor(cause, 'swoffApp or baseURL');
  return new Error(`The app's server at ${origin} cannot be reached: ${cause}.\n\n${remedy}`);
}

function otherServerUnreachable(origin: string, cause: string): Error {
  const remedy = remedyFor(cause, 'that URL');
  return new Error(`The other release's server at ${origin} cannot be reached: ${cause}.\n\n${remedy}`);
}

/** The running servers that answer for the app's origin: its own, and those of other releases. */
export class Servers {
  /** Whether a release at another address has been asked for. */
  hasOthers = false;

  readonly own: Server = (request, client) =>
    client.credentials.send(request, (complete) => this.#ask(complete, client, appServerUnreachable));

  /** The server at `url`. It gets the login of that URL, and the app's credentials only if it is on the app's host. */
  at(url: string): Server {
    this.hasOthers = true;
    const server = new URL(withoutLogin(url));
    const login = authorizationOf(url);
    const sendAllowed: Server = (request, client) => {
      const send = otherServer(server, (translated) => this.#ask(translated, client, otherServerUnreachable));
      const others = client.credentials.without(request.headers);
      const headers = isSameHost(server, request.url) ? { ...request.headers } : others;
      // An `Authorization` that the app's own code has set stays.
      if (login) headers.authorization = others.authorization ?? login;
      return send({ ...request, headers });
    };
    return (request, client) => client.credentials.send(request, (complete) => sendAllowed(complete, client));
  }

  async #ask(request: Incoming, { upstream }: Client, unreachable: typeof appServerUnreachable): Promise<Answer> {
    // The previous release is often built after the next one. By its dates, a server would call an old file current.
    const headers = this.hasOthers ? { ...request.headers, 'if-modified-since': undefined } : request.headers;
    try {
      return await upstream.answer({ ...request, headers });
    } catch (error) {
      // A browser's request fails as it would without Swoff, and the log has the cause.
      if (!request.isFromHarness) throw error;
      throw unreachable(request.url.origin, request.signal.aborted ? 'it did not answer in time' : messageOf(error));
    }
  }
}
