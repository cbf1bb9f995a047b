import { createHash } from 'node:crypto';
import { isWriteMethod } from '../../worker/config/write-method';
import { bytesOf, Refusal, type Incoming } from '../http/exchange';

/**
 * Keeps what a click causes away from real servers. Before the first click, the page's own writes pass, such as a query
 * that is sent with POST. Afterwards, only an exact repeat of one of those passes, and only while a page is loaded anew.
 * So a write that the app has queued stays out too.
 */
export class WriteGuard {
  #phase: 'unclicked' | 'loading' | 'clicked' = 'unclicked';
  readonly #ofPageLoad = new Set<string>();
  readonly #sockets: Incoming[] = [];

  /** `isAction` tells the GET requests that change something, such as a logout. */
  constructor(private readonly isAction: (request: Incoming) => boolean) {}

  beforeClick(): void {
    this.#phase = 'clicked';
    // The gateway cannot tell a write from a read on a WebSocket.
    for (const socket of this.#sockets.splice(0)) socket.breakOff?.(new Error('Swoff closed it before a click'));
  }

  beforeLoad(): void {
    if (this.#phase === 'clicked') this.#phase = 'loading';
  }

  /** Resolves to the request to send on, or throws a `Refusal`. */
  async admit(request: Incoming): Promise<Incoming> {
    const phase = this.#phase;
    if (request.headers.upgrade) {
      if (phase !== 'unclicked') throw new Refusal('unsafe');
      this.#sockets.push(request);
      return request;
    }
    if (!isWriteMethod(request.method) && !this.isAction(request)) return request;
    if (phase === 'clicked') throw new Refusal('unsafe');

    const bytes = await bytesOf(request.body);
    const key = `${request.method} ${request.url.href} ${createHash('sha256').update(bytes).digest('hex')}`;
    if (phase === 'unclicked') this.#ofPageLoad.add(key);
    if (!this.#ofPageLoad.has(key)) throw new Refusal('unsafe');
    return { ...request, body: request.body && [bytes] };
  }
}
