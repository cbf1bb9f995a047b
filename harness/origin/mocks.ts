import type { OutgoingHttpHeaders } from 'node:http';
import { badInput } from '../base/validate';
import { allowCaller, allowPreflight, isPreflight } from '../http/cors';
import { discardBody, Refusal, type Answer, type Answerer, type Body, type Incoming } from '../http/exchange';
import { ensureUtf8 } from '../http/header-bytes';
import { isSocketHandler, MockSockets } from './mock-sockets';

const BYPASS = /(, *)?msw\/passthrough/;

/**
 * What msw's `http.*`, `graphql.*` and `ws.link().addEventListener` return. Described by shape, since msw's own class is a different type in its
 * CommonJS and its ESM declarations.
 */
export interface MockHandler {
  isUsed?: boolean;
  run(args: never): Promise<unknown>;
  parse(args: never): unknown;
}

/** What msw keeps on a handler beyond that: `method` on an http one, `endpoint` on a GraphQL one. */
interface Handler extends MockHandler {
  info?: { method?: string | RegExp };
  endpoint?: unknown;
  reset?(): void;
}

export const isMockHandler = (value: unknown): boolean =>
  typeof (value as Partial<MockHandler> | undefined)?.run === 'function' && 'parse' in (value as object);

/** Runs msw handlers in Node, behind the worker. */
export class Mocks {
  /** The handlers as they were added, the latest first, for another backend to use. */
  given: readonly MockHandler[] = [];
  #handlers: Handler[] = [];
  readonly #sockets: MockSockets;

  constructor(
    private readonly baseUrl: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.#sockets = new MockSockets(baseUrl, onError);
  }

  get isEmpty(): boolean {
    return this.given.length === 0;
  }

  /** Later handlers come before earlier ones, as with msw's `use`. */
  add(handlers: readonly Handler[]): void {
    for (const handler of handlers) {
      if (!isMockHandler(handler)) {
        throw badInput('A mock', handler, "an msw handler, such as http.get('/api', …)");
      }
      // Tests share handler objects, and msw keeps on them whether `once` is spent and how far a generator has run.
      handler.isUsed = false;
      handler.reset?.();
    }
    this.given = [...handlers, ...this.given];
    this.#sockets.add(handlers);
    const forRequests = handlers.filter((handler) => !isSocketHandler(handler));
    this.#handlers = [...forRequests.map((handler) => this.#withAbsoluteEndpoint(handler)), ...this.#handlers];
  }

  /** msw resolves the path of `graphql.link('/graphql')` against the page's location, which Node does not have. */
  #withAbsoluteEndpoint(handler: Handler): Handler {
    const { endpoint } = handler;
    if (typeof endpoint !== 'string' || endpoint.startsWith('*') || endpoint.includes('://')) return handler;
    return Object.create(handler, { endpoint: { value: new URL(endpoint, this.baseUrl).href } }) as Handler;
  }

  /** The answer of a handler, or else of `next`. */
  async answer(incoming: Incoming, next: Answerer): Promise<Answer> {
    if (incoming.headers.upgrade) return this.#sockets.answer(incoming, next);
    if (this.#handlers.length === 0) return next(incoming);
    // msw's bypass() marks a handler's own fetch, which comes back here when the app is a folder.
    const { accept = '' } = incoming.headers;
    if (BYPASS.test(accept))
      return next({ ...incoming, headers: { ...incoming.headers, accept: accept.replace(BYPASS, '') || '*/*' } });
    const body = incoming.body && !/^(GET|HEAD)$/.test(incoming.method) ? new ReplayableBody(incoming.body) : undefined;
    const request = toRequest(incoming, body);
    // In a browser msw never sees a preflight, so `http.all` is not written to answer one.
    const handlers = this.#handlers.filter(({ info }) => !isPreflight(incoming) || info?.method === 'OPTIONS');
    const response = await this.#run(handlers, request);

    if (!response || response.headers.get('x-msw-intention') === 'passthrough') {
      if (!response && isPreflight(incoming) && (await this.#isMocked(incoming))) return allowPreflight(incoming);
      return next({ ...incoming, body: body?.replay() ?? incoming.body });
    }
    if (response.type === 'error') throw new Error('a mock answered with a network error');
    // An upload takes its time even when the handler has no use for it.
    if (body && !request.body?.locked && response.body !== request.body) await discardBody({ body: body.replay() });
    return allowCaller(toAnswer(response, incoming), incoming);
  }

  async #run(handlers: Handler[], request: Request): Promise<Response | undefined> {
    try {
      const { getResponse } = await import('msw');
      const response = await getResponse(handlers as never, request, { baseUrl: this.baseUrl });
      if (!response?.bodyUsed) return response;
      throw new Error(
        `The mock for ${request.method} ${request.url} returned a response whose body has been read.\n\n` +
          'Make a new response inside the handler, for each request.',
      );
    } catch (error) {
      // A handler that was reading the body of a request that has ended is not at fault.
      if (!request.signal.aborted) this.onError(error);
      throw new Refusal('handler threw');
    }
  }

  /** Whether a handler is for the method and URL that a preflight asks about. The request's body is not available yet. */
  async #isMocked({ url, headers }: Incoming): Promise<boolean> {
    const method = String(headers['access-control-request-method']);
    const args = { request: new Request(url, { method }), resolutionContext: { baseUrl: this.baseUrl } };
    const isFor = async (handler: Handler) => {
      const own = handler.info?.method;
      if (typeof own === 'string' && own !== method) return false;
      const parsed = (await handler.parse(args as never)) as { match?: { matches: boolean } } | undefined;
      return parsed?.match?.matches;
    };
    // A predicate that needs the body throws here, and is asked again when the request itself comes.
    return (await Promise.all(this.#handlers.map((handler) => isFor(handler).catch(() => true)))).includes(true);
  }
}

function toRequest({ method, url, headers, signal }: Incoming, body?: ReplayableBody): Request {
  const pairs = Object.entries(headers)
    .filter(([name]) => !name.startsWith('proxy-'))
    .flatMap(([name, value]) => [value ?? []].flat().map((one): [string, string] => [name, one]));
  return new Request(url, { method, headers: pairs, signal, body: body?.forHandlers(), duplex: 'half' } as RequestInit);
}

function toAnswer(response: Response, { method, signal }: Incoming): Answer {
  const headers: OutgoingHttpHeaders = Object.fromEntries(response.headers);
  // Browsers read these two as UTF-8, and a handler is likely to give them as text.
  if (response.headers.has('set-cookie')) headers['set-cookie'] = response.headers.getSetCookie().map(ensureUtf8);
  headers.location &&= ensureUtf8(headers.location);
  // In a browser nothing decodes a mock, so a handler may pass on the headers of an encoded body with a plain one.
  delete headers['content-encoding'];
  // msw counts the length of some bodies in characters, and a wrong length would break the connection.
  if (method !== 'HEAD') delete headers['content-length'];
  delete headers['transfer-encoding'];
  const body = response.body ? chunksOf(response.body, signal) : undefined;
  return { status: response.status, statusText: response.statusText, headers, body };
}

async function* chunksOf(stream: ReadableStream<Uint8Array | string>, signal: AbortSignal) {
  const reader = stream.getReader();
  // Tells an endless stream to stop, and its timers with it.
  signal.addEventListener('abort', () => void reader.cancel().catch(() => undefined), { once: true });
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    yield typeof read.value === 'string' ? Buffer.from(read.value) : read.value;
  }
  signal.throwIfAborted();
}

/** A request body that handlers may read, and that still goes on whole if none of them answers. */
class ReplayableBody {
  readonly #source: AsyncGenerator<Uint8Array>;
  readonly #reads: Promise<IteratorResult<Uint8Array>>[] = [];
  #isHandedOn = false;

  constructor(body: Body) {
    this.#source = (async function* () {
      yield* body;
    })();
  }

  /** Reads only on demand, so that a large upload which no handler looks at is never held in memory. */
  forHandlers(): ReadableStream<Uint8Array> {
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>) => {
      if (this.#isHandedOn) return;
      const read = this.#source.next();
      this.#reads.push(read);
      const result = await read;
      if (result.done) controller.close();
      else controller.enqueue(result.value);
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  async *replay(): AsyncGenerator<Uint8Array> {
    this.#isHandedOn = true;
    for (const read of this.#reads.splice(0)) {
      const result = await read;
      if (!result.done) yield result.value;
    }
    yield* this.#source;
  }
}
