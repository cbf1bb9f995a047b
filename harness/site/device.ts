import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Gateway } from '../gateway/gateway';
import { CLIENT_LEFT } from '../gateway/request-log';
import type { Answer, Answerer, Incoming } from '../http/exchange';
import { Network } from '../network/network';
import type { Backend, Caller } from './backend';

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

/** `source` is undefined if the answer holds no readable script. The browser gets the answer once this has resolved. */
export type WorkerListener = (source?: string) => Promise<void>;

export function isForInstall({ isFromHarness, headers }: Incoming): boolean {
  return !isFromHarness && headers['service-worker'] === 'script';
}

/** Answers `request`. If a browser is fetching a service worker's script with it, `listener` sees that script first. */
async function withWorkerListener(
  listener: WorkerListener | undefined,
  request: Incoming,
  next: Answerer,
): Promise<Answer> {
  const answer = await next(request);
  const { status, headers, body } = answer;
  if (!listener || !isForInstall(request) || status !== 200 || !body) return answer;
  const bytes = await buffer(Readable.from(body));
  const isPlain = (headers['content-encoding'] ?? 'identity') === 'identity';
  await listener(isPlain ? bytes.toString() : undefined);
  return { ...answer, body: [bytes] };
}

/** Answers `request`. If a browser is fetching a service worker's script with it, `suffix` is added to the script's end. */
export async function withWorkerSuffix(suffix: string | undefined, request: Incoming, next: Answerer): Promise<Answer> {
  if (suffix === undefined || !isForInstall(request)) return next(request);
  const answer = await next({ ...request, headers: { ...request.headers, 'accept-encoding': 'identity' } });
  const { status, headers, body } = answer;
  if (status !== 200 || !body || (headers['content-encoding'] ?? 'identity') !== 'identity') return answer;
  // The script may end in a comment, or without a semicolon.
  const added = Buffer.from(`\n;${suffix}\n`);
  const length = headers['content-length'];
  return {
    ...answer,
    headers: { ...headers, ...(length !== undefined && { 'content-length': Number(length) + added.length }) },
    body: (async function* () {
      yield* body;
      yield added;
    })(),
  };
}
