import type { Gateway } from '../gateway/gateway';
import { CLIENT_LEFT } from '../gateway/request-log';
import type { Answerer, Incoming } from '../http/exchange';
import { Network } from '../network/network';
import type { Client, ClientOptions } from '../origin/client';
import type { Reader } from '../origin/release';
import type { Backend, Caller } from './backend';
import { intercepted, type Interceptor } from './intercept';
import { appServerUnreachable } from './servers';
import { withWorkerHooks, type WorkerHooks } from './worker-hooks';

/**
 * One machine's way to a backend: its gateway, the conditions of its network, and its credentials. Devices that share a
 * backend see one origin, since each gateway is a proxy.
 */
export class Device implements Caller, Reader, WorkerHooks {
  readonly client: Client;
  readonly network: Network;
  writeGuard: Caller['writeGuard'];
  losesAnswerTo: Caller['losesAnswerTo'];
  /** Decides what becomes of each write and message that has got through the network. */
  intercept?: Interceptor;
  workerPrefix: WorkerHooks['workerPrefix'];
  workerSuffix: WorkerHooks['workerSuffix'];
  workerListener: WorkerHooks['workerListener'];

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
    gateway.clock = backend.clock;
    const { upstream } = this.client;
    gateway.route(this.network, (request) => withWorkerHooks(this, request, serve), backend.origin, {
      speaksHttp2: (origin) => upstream.hasChosenHttp2(origin),
      // Any other origin may be mocked or blocked, so its protocol is learnt from the first request that goes out to it.
      learn: async (origin) => {
        if (origin.origin === backend.origin && !this.network.isOffline) await upstream.learnProtocol(origin);
      },
    });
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
