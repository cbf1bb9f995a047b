import type { Gateway } from '../gateway/gateway';
import { CLIENT_LEFT } from '../gateway/request-log';
import { bytesOf, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { Network } from '../network/network';
import type { Client, ClientOptions } from '../origin/client';
import type { Reader } from '../origin/release';
import type { Backend, Caller } from './backend';
import { intercepted, type Interceptor } from './intercept';
import { appServerUnreachable } from './servers';

/**
 * One machine's way to a backend: its gateway, the conditions of its network, and its credentials. Devices that share a
 * backend see one origin, since each gateway is a proxy.
 */
export class Device implements Caller, Reader {
  readonly client: Client;
  readonly network: Network;
  writeGuard: Caller['writeGuard'];
  losesAnswerTo: Caller['losesAnswerTo'];
  /** Decides what becomes of each write and message that has got through the network. */
  intercept?: Interceptor;
  /** Code that is added to the end of each service worker's script. */
  workerSuffix?: string;
  /** `source` is undefined if the answer holds no readable script. The browser gets the answer once this has resolved. */
  workerListener?: (source?: string) => Promise<void>;

  constructor(
    readonly gateway: Gateway,
    readonly backend: Backend,
    { seed = backend.options.seed, ...own }: ClientOptions & { seed?: number } = {},
  ) {
    this.client = backend.newClient(own);
    this.network = new Network(backend.baseUrl, seed, (error) => backend.errors.push(error));
    const answer = (request: Incoming) => backend.answer(request, this);
    const serve: Answerer = (request) =>
      this.intercept ? intercepted(this.intercept, request, answer) : answer(request);
    gateway.route(this.network, (request) => withWorkerHooks(this, request, serve), backend.origin);
  }

  /** Reads from the live release. */
  read(url: URL): ReturnType<Reader['read']> {
    return this.backend.release.read(url, this.client);
  }

  /** Why the app's own server could not be reached, if it has never answered. */
  unreachable(): Error | undefined {
    const own = this.gateway.log.entries.filter(({ url }) => this.backend.owns(url));
    const cause = own.find(({ error }) => error !== undefined && error !== CLIENT_LEFT)?.error;
    if (cause === undefined || own.some(({ status }) => status !== 0)) return undefined;
    return appServerUnreachable(this.backend.origin, cause);
  }
}

type WorkerHooks = Pick<Device, 'workerSuffix' | 'workerListener'>;

/** Answers `request`. If a browser is fetching a service worker's script with it, `hooks` act on that script. */
export async function withWorkerHooks(hooks: WorkerHooks, request: Incoming, next: Answerer): Promise<Answer> {
  const { workerSuffix, workerListener } = hooks;
  const isForInstall = !request.isFromHarness && request.headers['service-worker'] === 'script';
  if (!isForInstall || (!workerSuffix && !workerListener)) return next(request);
  const asked = workerSuffix ? { ...request.headers, 'accept-encoding': 'identity' } : request.headers;
  const answer = await next({ ...request, headers: asked });
  if (answer.status !== 200 || !answer.body) return answer;

  const isPlain = (answer.headers['content-encoding'] ?? 'identity') === 'identity';
  // The script may end in a comment, or without a semicolon.
  const added = isPlain && workerSuffix ? `\n;${workerSuffix}\n` : '';
  const bytes = Buffer.concat([await bytesOf(answer.body), Buffer.from(added)]);
  await workerListener?.(isPlain ? bytes.toString() : undefined);
  return { ...answer, headers: { ...answer.headers, 'content-length': bytes.length }, body: [bytes] };
}
