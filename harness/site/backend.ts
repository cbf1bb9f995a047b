import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isOnOrigin, shortUrl } from '../../worker/config/url-forms';
import { Clock } from '../base/clock';
import { WriteLog, type Writer } from '../gateway/write-log';
import { answerWith, Refusal, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { toHeaderValue } from '../http/header-bytes';
import { withoutLogin } from '../http/url-login';
import { urlMatcher } from '../http/url-pattern';
import { decodeUrl, isHttpUrl } from '../http/urls';
import { Client, type ClientOptions } from '../origin/client';
import { Folder, type Mount } from '../origin/folder';
import { reportHostFiles, type HostFileReport } from '../origin/host-files';
import { Mocks } from '../origin/mocks';
import { Release } from '../origin/release';
import type { AppOptions, Outside } from './app-options';
import { Servers } from './servers';
import { WorkerDotfiles } from './worker-dotfiles';
import type { WriteGuard } from './write-guard';

/** Its `ClientOptions` hold for each device that has none of its own. */
export interface BackendOptions extends AppOptions, ClientOptions {
  baseUrl: string;
  seed: number;
  /** `outside`, for the requests that a folder's `_redirects` sends on. */
  outsideForProxyRules?: Outside;
  /** Called with what a handler throws, for a backend whose `errors` nobody reads at an end. */
  onHandlerError?: (error: unknown) => void;
}

/** How one device's requests are treated at the backend. */
export interface Caller extends Writer {
  readonly client: Client;
  /** Set while a user clicks whatever they find. It stands behind the mocks, so a handler may answer a write. */
  writeGuard?: WriteGuard;
}

/** What every device of an app reaches: the mocks, the live release or the server, and other origins. */
export class Backend {
  readonly baseUrl: string;
  readonly origin: string;
  /** The folder that `baseUrl` is in. The app's pages lie below it. */
  readonly folderUrl: string;
  readonly mocks: Mocks;
  readonly clock = new Clock();
  readonly writes = new WriteLog();
  /** What the user's own handlers and predicates have thrown. */
  readonly errors: unknown[] = [];
  /** Assigning to it publishes a release, all at once. */
  release: Release;
  readonly #clients: Client[] = [];
  readonly #servers = new Servers();
  readonly #mount: Mount;
  readonly #otherFolders = new Set<string>();
  readonly #dotfiles = new WorkerDotfiles();
  readonly #headers: { matches: (url: URL) => boolean; headers: Record<string, string> }[];

  constructor(readonly options: BackendOptions) {
    const { baseUrl, root } = options;
    this.folderUrl = new URL('.', baseUrl).href;
    this.#mount = {
      base: options.base ?? decodeUrl(new URL(this.folderUrl).pathname),
      spa: options.spa ?? false,
      cleanUrls: options.cleanUrls,
    };
    this.baseUrl = baseUrl;
    this.origin = new URL(baseUrl).origin;
    this.mocks = new Mocks(baseUrl, options.onHandlerError ?? ((error) => this.errors.push(error)));
    this.mocks.add(options.handlers ?? []);
    this.#headers = Object.entries(options.headers ?? {}).map(([glob, headers]) => ({
      matches: urlMatcher('A key of swoffApp.headers', glob, baseUrl),
      headers: checkedHeaders(headers),
    }));
    this.release = new Release(root === undefined ? this.#servers.own : new Folder(root, this.#mount), this.#mount);
  }

  /** Whether any of the releases is a running server, where a click may change real data. */
  get hasServer(): boolean {
    return this.options.root === undefined || this.#servers.hasOthers;
  }

  /** What has been made of the `_headers` and `_redirects` of each release that is a folder. */
  hostFiles(): HostFileReport[] {
    return [...new Set([this.options.root ?? [], ...this.#otherFolders].flat())].flatMap(reportHostFiles);
  }

  /** Its connections end with this backend. */
  newClient(own?: ClientOptions): Client {
    const client = new Client(this.origin, { ...this.options, ...own });
    this.#clients.push(client);
    return client;
  }

  /** The release in a folder or on a running server, as `readLocation` gives it. Throws if that server does not answer. */
  async releaseAt(location: string, client: Client): Promise<Release> {
    if (!isHttpUrl(location)) {
      this.#otherFolders.add(location);
      return new Release(new Folder(location, this.#mount), this.#mount);
    }
    this.#checkIsForApp(new URL(withoutLogin(location)));
    const release = new Release(this.#servers.at(location), this.#mount);
    await release.read(new URL(this.baseUrl), client);
    return release;
  }

  /** Answers a request that has got through a device's network. */
  answer(request: Incoming, caller: Caller): Promise<Answer> {
    if (request.headers['service-worker'] === 'script') this.noteWorker(request.url.href);
    const serve = (complete: Incoming) =>
      this.mocks.answer(
        caller.client.credentials.withRequestHeaders(complete),
        guarded(caller, (rest) => this.#answerUnmocked(rest, caller)),
      );
    return this.writes.carry(request, serve, caller);
  }

  /** A browser has the worker at `scriptUrl`, so the dotfiles that it names are served. */
  noteWorker(scriptUrl: string): void {
    this.#dotfiles.note(scriptUrl);
  }

  /** A same-origin URL as a path, any other in full. */
  short(url: string): string {
    return shortUrl(url, this.origin);
  }

  /** Whether `url` is on the app's origin. */
  owns(url: string): boolean {
    return isOnOrigin(url, this.origin);
  }

  resolve(url: string): URL {
    return new URL(url, this.baseUrl);
  }

  close(): void {
    for (const { upstream } of this.#clients) upstream.close();
  }

  #checkIsForApp({ origin, pathname }: URL): void {
    if (origin === this.origin && this.options.root !== undefined) {
      throw new Error(`${origin} is where Swoff serves the app's folder.\n\nTo go back to a folder, give its path.`);
    }
    const appPath = new URL(this.baseUrl).pathname;
    if (`${appPath}/`.startsWith(pathname.replace(/\/?$/, '/'))) return;
    throw new Error(
      `The other release is at ${origin}${pathname}, but the app is at the path ${appPath}. Both must have the same paths.\n\n` +
        `Give only ${origin}, or serve the app under that path with --base (base).`,
    );
  }

  async #answerUnmocked(request: Incoming, caller: Caller): Promise<Answer> {
    const { client } = caller;
    if (request.url.origin !== this.origin) return this.#answerOutside(request, client, this.options.outside);
    const { release } = this;
    const isForNamedDotfile = release.isFolder && (await this.#dotfiles.has(release, request.url, client));
    const own = await release.answer({ ...request, isForNamedDotfile }, client);
    const answer = own.proxyTo ? await this.#proxy(request, own.proxyTo, caller) : own;
    for (const { matches, headers } of this.#headers) if (matches(request.url)) Object.assign(answer.headers, headers);
    return { ...answer, release };
  }

  #answerOutside(request: Incoming, { upstream }: Client, outside?: Outside): Promise<Answer> {
    return outside === 'block' ? Promise.reject(new Refusal('blocked')) : upstream.answer(request);
  }

  /** Sends a request on to `url`, as a rule of `_redirects` says. That is a request to another origin like any other. */
  async #proxy(request: Incoming, url: URL, caller: Caller): Promise<Answer> {
    const { client } = caller;
    if (url.origin === this.origin) return answerWith(508, 'A rule of _redirects sends this request back to the app.');
    const { outside, outsideForProxyRules = outside } = this.options;
    const headers = { ...client.credentials.without(request.headers), host: url.host };
    return this.mocks.answer(
      { ...request, url, headers },
      guarded(caller, (rest) => this.#answerOutside(rest, client, outsideForProxyRules)),
    );
  }
}

function guarded(caller: Caller, server: Answerer): Answerer {
  return (request) => caller.writeGuard?.carry(request, server) ?? server(request);
}

export function checkedHeaders(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).map(([name, text]) => {
      // A value that is no string, such as a number, is left to Node.
      const value = typeof text === 'string' ? toHeaderValue(text) : text;
      validateHeaderName(name);
      validateHeaderValue(name, value);
      return [name.toLowerCase(), value];
    }),
  );
}
