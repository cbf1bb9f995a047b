import type { OutgoingHttpHeaders } from 'node:http';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal, type Answer, type Answerer, type Incoming } from '../gateway/exchange';
import { badInput } from '../input';
import { allowCaller, allowPreflight, isPreflight } from './cors';
import { ReplayableBody } from './replayable-body';

/**
 * What msw's `http.*` and `graphql.*` return. Described by shape, since msw's own class is a different type in its
 * CommonJS and its ESM declarations.
 */
export interface MockHandler {
  isUsed: boolean;
  run(args: never): Promise<unknown>;
  parse(args: never): Promise<unknown>;
}

/** Runs msw handlers in Node, behind the worker. */
export class Mocks {
  #handlers: MockHandler[] = [];

  constructor(
    private readonly baseUrl: string,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Later handlers come before earlier ones, as with msw's `use`. */
  add(handlers: readonly MockHandler[]): void {
    for (const handler of handlers) {
      if (typeof (handler as Partial<MockHandler> | undefined)?.run !== 'function' || !('parse' in handler)) {
        throw badInput('A mock', handler, "an msw handler, such as http.get('/api', …)");
      }
      if (!('isUsed' in handler)) throw badInput('A mock', handler, 'an http or graphql handler of msw, not a ws one');
      // Tests share handler objects, and msw keeps on them whether `once` is spent and how far a generator has run.
      handler.isUsed = false;
      (handler as { reset?(): void }).reset?.();
    }
    this.#handlers = [...handlers, ...this.#handlers];
  }

  /** The answer of a handler, or else of `next`. */
  async answer(incoming: Incoming, next: Answerer): Promise<Answer> {
    if (this.#handlers.length === 0 || incoming.headers.upgrade) return next(incoming);
    const body = incoming.body && !/^(GET|HEAD)$/.test(incoming.method) ? new ReplayableBody(incoming.body) : undefined;
    const request = toRequest(incoming, body);
    const response = await this.#run(request);

    if (!response || response.headers.get('x-msw-intention') === 'passthrough') {
      if (isPreflight(incoming) && (await this.#isMocked(incoming))) return allowPreflight(incoming);
      return next({ ...incoming, body: body?.replay() ?? incoming.body });
    }
    if (response.type === 'error') throw new Error('a mock answered with a network error');
    // An upload takes its time even when the handler has no use for it.
    if (body && !request.body?.locked && response.body !== request.body) {
      await pipeline(body.replay(), new Writable({ write: (_chunk, _encoding, done) => done() }));
    }
    return allowCaller(toAnswer(response, incoming.signal), incoming);
  }

  async #run(request: Request): Promise<Response | undefined> {
    try {
      const { getResponse } = await import('msw');
      return await getResponse(this.#handlers as never, request, { baseUrl: this.baseUrl });
    } catch (error) {
      // A handler that was reading the body of a request that has ended is not at fault.
      if (!request.signal.aborted) this.onError(error);
      throw new Refusal('handler threw');
    }
  }

  /** Whether a handler is for the URL that a preflight asks about. Its method and body are not yet to be had. */
  async #isMocked({ url }: Incoming): Promise<boolean> {
    const args = { request: new Request(url), resolutionContext: { baseUrl: this.baseUrl } };
    const parsed = await Promise.all(this.#handlers.map((handler) => handler.parse(args as never)));
    return parsed.some((result) => (result as { match?: { matches: boolean } } | undefined)?.match?.matches);
  }
}

function toRequest({ method, url, headers, signal }: Incoming, body?: ReplayableBody): Request {
  const pairs = Object.entries(headers)
    .filter(([name]) => !name.startsWith('proxy-'))
    .flatMap(([name, value]) => [value ?? []].flat().map((one): [string, string] => [name, one]));
  return new Request(url, { method, headers: pairs, signal, body: body?.forHandlers(), duplex: 'half' } as RequestInit);
}

function toAnswer(response: Response, signal: AbortSignal): Answer {
  const headers: OutgoingHttpHeaders = Object.fromEntries(response.headers);
  if (response.headers.has('set-cookie')) headers['set-cookie'] = response.headers.getSetCookie();
  // A handler that returns what it fetched holds a decoded body under the headers of the encoded one.
  if (response.url && headers['content-encoding']) delete headers['content-encoding'];
  // msw counts the length of some bodies in characters, and a wrong length would break the connection.
  delete headers['content-length'];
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
