import { Refusal, type Answer, type Answerer, type Incoming } from '../../http/exchange';
import { asSocketUrl } from '../../http/urls';
import { MockConnection } from './ends';
import { accept, connectThrough, protocolsOf } from './handshakes';
import { mendListeners, siblingsOf } from './mend-msw';

/** What `ws.link(url).addEventListener('connection', …)` returns. */
interface SocketHandler {
  test(url: URL, context: { baseUrl: string }): boolean;
  run(connection: object, context: { baseUrl: string }): Promise<unknown>;
}

export function isSocketHandler(handler: object): handler is SocketHandler {
  return 'kind' in handler && handler.kind === 'websocket';
}

/** Runs msw's `ws` handlers in Node. The app has a real socket, which ends in them. */
export class MockSockets {
  #handlers: SocketHandler[] = [];

  constructor(
    private readonly baseUrl: string,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Takes the `ws` handlers among `handlers`. They come before the earlier ones. */
  add(handlers: readonly object[]): void {
    const added = handlers.flatMap((handler) => [handler, ...siblingsOf(handler)]).filter(isSocketHandler);
    added.forEach(mendListeners);
    this.#handlers = [...new Set([...added, ...this.#handlers])];
  }

  /** Opens a socket to every handler that matches, as msw does. With none, `next` answers. */
  async answer(request: Incoming, next: Answerer): Promise<Answer> {
    const { baseUrl, onError } = this;
    const url = asSocketUrl(request.url);
    const handlers = request.headers.upgrade?.toLowerCase() === 'websocket' ? this.#handlersFor(url) : [];
    if (handlers.length === 0) return next(request);
    request.signal.throwIfAborted();
    const { answer, socket } = accept(request);
    if (!socket) return answer;

    const openServer = () => connectThrough(next, request);
    const connection = new MockConnection({ url, protocols: protocolsOf(request), socket, openServer, onError });
    for (const handler of handlers) connection.guard(() => handler.run(connection.forHandlers, { baseUrl }));
    connection.client.greet();
    return answer;
  }

  #handlersFor(url: URL): SocketHandler[] {
    try {
      return this.#handlers.filter((handler) => handler.test(url, { baseUrl: this.baseUrl }));
    } catch (error) {
      this.onError(error);
      throw new Refusal('handler threw');
    }
  }
}
