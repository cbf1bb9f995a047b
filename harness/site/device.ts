import type { Gateway } from '../gateway/gateway';
import { CLIENT_LEFT } from '../gateway/request-log';
import type { Incoming } from '../http/exchange';
import { Network } from '../network/network';
import type { Backend, Caller } from './backend';
import { withWorkerListener, type WorkerListener } from './worker-listener';
import { withWorkerSuffix } from './worker-suffix';

/**
 * One machine's way to a backend: its gateway, and the conditions of its network. Devices that share a backend see one
 * origin, since each gateway is a proxy.
 */
export class Device implements Caller {
  readonly network: Network;
  writeGuard: Caller['writeGuard'];
  losesAnswerTo: Caller['losesAnswerTo'];
  /** Code that is added to the end of each service worker's script. */
  workerSuffix?: string;
  workerListener?: WorkerListener;

  constructor(
    readonly gateway: Gateway,
    readonly backend: Backend,
  ) {
    this.network = new Network(backend.baseUrl, backend.options.seed, (error) => backend.errors.push(error));
    const serve = (request: Incoming) => backend.answer(request, this);
    const extend = (request: Incoming) => withWorkerSuffix(this.workerSuffix, request, serve);
    gateway.route(this.network, (request) => withWorkerListener(this.workerListener, request, extend), backend.origin);
  }

  /** Why the app's own server could not be reached, if it has never answered. */
  unreachable(): Error | undefined {
    const own = this.gateway.log.entries.filter(({ url }) => this.backend.owns(url));
    const cause = own.find(({ error }) => error !== undefined && error !== CLIENT_LEFT)?.error;
    if (cause === undefined || own.some(({ status }) => status !== 0)) return undefined;
    const remedy = /certificate/i.test(cause)
      ? 'Give it a trusted certificate, or set ignoreHTTPSErrors: true.'
      : "Start it first, for example with Playwright's webServer option, or correct swoffApp or baseURL.";
    return new Error(`The app's server at ${this.backend.origin} cannot be reached: ${cause}.\n\n${remedy}`);
  }
}
