import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isOnOrigin, shortUrl, withoutQuery } from '../../worker/config/url-forms';
import { WriteLog, type ReceivedWrite } from '../gateway/write-log';
import { Refusal, type Answer, type Incoming } from '../http/exchange';
import { toHeaderValue } from '../http/header-bytes';
import { urlMatcher } from '../http/url-pattern';
import { decodeUrl } from '../http/urls';
import { Credentials, type CredentialOptions } from '../origin/credentials';
import { Folder, isHidden } from '../origin/folder';
import { Mocks } from '../origin/mocks';
import { Release } from '../origin/release';
import { Upstream, type UpstreamOptions } from '../origin/upstream';
import { dotfilesNamedBy } from '../worker-script/named-dotfiles';
import type { AppOptions } from './app-options';
import type { WriteGuard } from './write-guard';

export interface BackendOptions extends AppOptions, UpstreamOptions, CredentialOptions {
  baseUrl: string;
  seed: number;
}

/** How one device's requests are treated at the backend. */
export interface Caller {
  /** Set while a user clicks whatever they find. It stands behind the mocks, so a handler may answer a write. */
  writeGuard?: WriteGuard;
  /** Chooses writes whose answer is lost. Unlike the rule of a fault, it can look at the body and the status. */
  losesAnswerTo?: (write: ReceivedWrite) => boolean;
}

/** What every device of an app reaches: the mocks, the live release or the server, and other origins. */
export class Backend {
  readonly baseUrl: string;
  readonly origin: string;
  /** The folder that `baseUrl` is in. The app's pages lie below it. */
  readonly folderUrl: string;
  readonly mocks: Mocks;
  readonly credentials: Credentials;
  readonly writes = new WriteLog();
  /** What the user's own handlers and predicates have thrown. */
  readonly errors: unknown[] = [];
  /** Assigning to it publishes a release, all at once. */
  release: Release;
  readonly #upstream: Upstream;
  readonly #dotfiles = new WorkerDotfiles();
  readonly #headers: { matches: (url: URL) => boolean; headers: Record<string, string> }[];

  constructor(readonly options: BackendOptions) {
    const { baseUrl, root } = options;
    this.folderUrl = new URL('.', baseUrl).href;
    const mount = {
      base: options.base ?? decodeUrl(new URL(this.folderUrl).pathname),
      spa: options.spa ?? false,
      cleanUrls: options.cleanUrls,
    };
    this.baseUrl = baseUrl;
    this.origin = new URL(baseUrl).origin;
    this.mocks = new Mocks(baseUrl, (error) => this.errors.push(error));
    this.mocks.add(options.handlers ?? []);
    this.credentials = new Credentials(this.origin, options);
    this.#upstream = new Upstream(options);
    this.#headers = Object.entries(options.headers ?? {}).map(([glob, headers]) => ({
      matches: urlMatcher('A key of swoffApp.headers', glob, baseUrl),
      headers: checkedHeaders(headers),
    }));
    const folder = root === undefined ? undefined : new Folder(root, mount);
    this.release = new Release(folder ?? ((request) => this.#askServer(request)), mount);
  }

  /** Answers a request that has got through a device's network. */
  answer(request: Incoming, caller: Caller): Promise<Answer> {
    this.#dotfiles.note(request);
    const serve = (complete: Incoming) =>
      this.mocks.answer(this.credentials.withRequestHeaders(complete), (rest) => this.#answerUnmocked(rest, caller));
    return this.writes.carry(request, serve, (write) => caller.losesAnswerTo?.(write) ?? false);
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
    this.#upstream.close();
  }

  #askServer(request: Incoming): Promise<Answer> {
    return this.credentials.send(request, (complete) => this.#upstream.answer(complete));
  }

  async #answerUnmocked(asked: Incoming, { writeGuard }: Caller): Promise<Answer> {
    const request = writeGuard ? await writeGuard.admit(asked) : asked;
    if (request.url.origin !== this.origin) {
      if (this.options.outside === 'block') throw new Refusal('blocked');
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

/** Knows which dotfiles the app's workers name. A folder serves those, and hides the others. */
class WorkerDotfiles {
  readonly #known = new WeakMap<Release, Map<string, Promise<string[]>>>();
  readonly #scripts = new Set<string>();

  note({ url, headers }: Incoming): void {
    if (headers['service-worker'] === 'script') this.#scripts.add(withoutQuery(url.href));
  }

  /** Whether `url` is a dotfile that is named by a worker that a browser has fetched, as that worker is in `release`. */
  async has(release: Release, url: URL): Promise<boolean> {
    const path = decodeUrl(url.pathname);
    if (!isHidden(path)) return false;
    const own = [...this.#scripts].filter((script) => new URL(script).origin === url.origin);
    return (await Promise.all(own.map((script) => this.#namedBy(release, script)))).flat().includes(path);
  }

  #namedBy(release: Release, script: string): Promise<string[]> {
    const byScript = this.#known.get(release) ?? new Map<string, Promise<string[]>>();
    // A worker that cannot be read names nothing.
    const named = byScript.get(script) ?? dotfilesNamedBy(release, new URL(script)).catch(() => []);
    // Requests that come together share one reading. Later ones read again, since a test may rewrite the folder.
    this.#known.set(release, byScript.set(script, named));
    return named.finally(() => byScript.delete(script));
  }
}
