import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isOnOrigin, shortUrl, withoutQuery } from '../../worker/config/url-forms';
import { WriteLog, type ReceivedWrite } from '../gateway/write-log';
import { Refusal, type Answer, type Incoming } from '../http/exchange';
import { toHeaderValue } from '../http/header-bytes';
import { withoutLogin } from '../http/url-login';
import { urlMatcher } from '../http/url-pattern';
import { decodeUrl, isHttpUrl } from '../http/urls';
import { Credentials, type CredentialOptions } from '../origin/credentials';
import { Folder, isHidden, type Mount } from '../origin/folder';
import { Mocks } from '../origin/mocks';
import { Release } from '../origin/release';
import { Upstream, type UpstreamOptions } from '../origin/upstream';
import { dotfilesNamedBy } from '../worker-script/named-dotfiles';
import type { AppOptions } from './app-options';
import { Servers } from './servers';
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
  readonly #servers: Servers;
  readonly #mount: Mount;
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
    this.mocks = new Mocks(baseUrl, (error) => this.errors.push(error));
    this.mocks.add(options.handlers ?? []);
    this.credentials = new Credentials(this.origin, options);
    this.#upstream = new Upstream(options);
    this.#servers = new Servers(this.#upstream, this.credentials);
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

  /** The release in a folder or on a running server, as `readLocation` gives it. Throws if that server does not answer. */
  async releaseAt(location: string): Promise<Release> {
    if (!isHttpUrl(location)) return new Release(new Folder(location, this.#mount), this.#mount);
    this.#checkIsForApp(new URL(withoutLogin(location)));
    const release = new Release(this.#servers.at(location), this.#mount);
    await release.read(new URL(this.baseUrl));
    return release;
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

  async #answerUnmocked(asked: Incoming, { writeGuard }: Caller): Promise<Answer> {
    const request = writeGuard ? await writeGuard.admit(asked) : asked;
    if (request.url.origin !== this.origin) {
      if (this.options.outside === 'block') throw new Refusal('blocked');
      return this.#upstream.answer(request);
    }
    const { release } = this;
    const isForNamedDotfile = release.isFolder && (await this.#dotfiles.has(release, request.url));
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
