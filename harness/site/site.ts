import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isOnOrigin, shortUrl } from '../../worker/config/url-forms';
import type { Gateway } from '../gateway/gateway';
import { CLIENT_LEFT } from '../gateway/request-log';
import { WriteLog } from '../gateway/write-log';
import { Refusal, type Answer, type Incoming } from '../http/exchange';
import { toHeaderValue } from '../http/header-bytes';
import { urlMatcher } from '../http/url-pattern';
import { decodeUrl } from '../http/urls';
import { Network } from '../network/network';
import { Credentials, type CredentialOptions } from '../origin/credentials';
import { Folder } from '../origin/folder';
import { Mocks } from '../origin/mocks';
import { Release } from '../origin/release';
import { Upstream, type UpstreamOptions } from '../origin/upstream';
import type { AppOptions } from './app-options';
import { WorkerDotfiles } from './worker-dotfiles';
import { withWorkerListener, type WorkerListener } from './worker-listener';
import { withWorkerSuffix } from './worker-suffix';
import type { WriteGuard } from './write-guard';

export interface SiteOptions extends AppOptions, UpstreamOptions, CredentialOptions {
  baseUrl: string;
  seed: number;
}

/** Everything behind a gateway: the network's conditions, the mocks, the app's release and other origins. */
export class Site {
  readonly baseUrl: string;
  readonly origin: string;
  readonly network: Network;
  readonly mocks: Mocks;
  readonly credentials: Credentials;
  readonly writes = new WriteLog();
  /** What the user's own handlers and predicates have thrown. */
  readonly errors: unknown[] = [];
  /** Assigning to it publishes a release, all at once. */
  release: Release;
  /** Set while a user clicks whatever they find. It stands behind the mocks, so a handler may answer a write. */
  writeGuard?: WriteGuard;
  /** Code that is added to the end of each service worker's script. */
  workerSuffix?: string;
  workerListener?: WorkerListener;
  readonly #upstream: Upstream;
  readonly #dotfiles: WorkerDotfiles;
  readonly #isOutsideBlocked: boolean;
  readonly #headers: { matches: (url: URL) => boolean; headers: Record<string, string> }[];

  constructor(
    readonly gateway: Gateway,
    readonly options: SiteOptions,
  ) {
    const { baseUrl, root, seed } = options;
    const onError = (error: unknown) => this.errors.push(error);
    const mount = {
      base: options.base ?? decodeUrl(new URL('.', baseUrl).pathname),
      spa: options.spa ?? false,
      cleanUrls: options.cleanUrls,
    };
    this.baseUrl = baseUrl;
    this.origin = new URL(baseUrl).origin;
    this.network = new Network(baseUrl, seed, onError);
    this.mocks = new Mocks(baseUrl, onError);
    this.mocks.add(options.handlers ?? []);
    this.credentials = new Credentials(this.origin, options);
    this.#upstream = new Upstream(options);
    this.#dotfiles = new WorkerDotfiles(gateway.log);
    this.#isOutsideBlocked = options.outside === 'block';
    this.#headers = Object.entries(options.headers ?? {}).map(([glob, headers]) => ({
      matches: urlMatcher('A key of swoffApp.headers', glob, baseUrl),
      headers: checkedHeaders(headers),
    }));
    const folder = root === undefined ? undefined : new Folder(root, mount);
    this.release = new Release(folder ?? ((request) => this.#askServer(request)), mount);
    const serve = (request: Incoming) =>
      this.mocks.answer(this.credentials.withRequestHeaders(request), (rest) => this.#answer(rest));
    const extend = (request: Incoming) => withWorkerSuffix(this.workerSuffix, request, serve);
    const answer = (request: Incoming) => withWorkerListener(this.workerListener, request, extend);
    gateway.route(this.network, (request) => this.writes.carry(request, answer), this.origin);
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

  /** Why the app's own server could not be reached, if it has never answered. */
  unreachable(): Error | undefined {
    const own = this.gateway.log.entries.filter(({ url }) => this.owns(url));
    const cause = own.find(({ error }) => error !== undefined && error !== CLIENT_LEFT)?.error;
    if (cause === undefined || own.some(({ status }) => status !== 0)) return undefined;
    const remedy = /certificate/i.test(cause)
      ? 'Give it a trusted certificate, or set ignoreHTTPSErrors: true.'
      : "Start it first, for example with Playwright's webServer option, or correct swoffApp or baseURL.";
    return new Error(`The app's server at ${this.origin} cannot be reached: ${cause}.\n\n${remedy}`);
  }

  close(): void {
    this.#upstream.close();
  }

  #askServer(request: Incoming): Promise<Answer> {
    return this.credentials.send(request, (complete) => this.#upstream.answer(complete));
  }

  async #answer(asked: Incoming): Promise<Answer> {
    const request = this.writeGuard ? await this.writeGuard.admit(asked) : asked;
    if (request.url.origin !== this.origin) {
      if (this.#isOutsideBlocked) throw new Refusal('blocked');
      return this.#upstream.answer(request);
    }
    const { release } = this;
    const isForNamedDotfile = this.options.root !== undefined && (await this.#dotfiles.has(release, request.url));
    const answer = await release.answer({ ...request, isForNamedDotfile });
    for (const { matches, headers } of this.#headers) if (matches(request.url)) Object.assign(answer.headers, headers);
    return { ...answer, release };
  }
}

function checkedHeaders(headers: Record<string, string>): Record<string, string> {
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
