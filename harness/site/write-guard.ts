import { createHash } from 'node:crypto';
import { isWriteMethod } from '../../worker/config/write-method';
import { allowPreflight, isPreflight } from '../http/cors';
import { bytesOf, Refusal, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { madeUpSuccess, mutable, silentSocket } from './stand-in';

const UNSAFE = 'unsafe';

/**
 * Keeps what a user's clicks and typing cause away from real servers. Before the first action, the page's own writes pass,
 * such as a query that is sent with POST. Afterwards, only an exact repeat of one of those passes, and only while a page is
 * loaded anew. So a write that the app has queued stays out too.
 */
export class WriteGuard {
  /**
   * What the guard answers in a server's place. It refuses the rest of what it stops. With `sockets` or `all`, an open
   * WebSocket stays open and forwards nothing, and the guard accepts a new one itself.
   */
  standsInFor: 'nothing' | 'sockets' | 'all' = 'nothing';
  #phase: 'untouched' | 'loading' | 'acting' = 'untouched';
  readonly #ofPageLoad = new Set<string>();
  readonly #sockets: Incoming[] = [];

  /** `isAction` tells the GET requests that change something, such as a logout. */
  constructor(private readonly isAction: (request: Incoming) => boolean) {}

  /** Call this before each click, and before typing. */
  beforeAction(): void {
    this.#phase = 'acting';
    if (this.standsInFor !== 'nothing') return;
    // The gateway cannot tell a write from a read on a WebSocket.
    for (const socket of this.#sockets.splice(0)) socket.breakOff?.(new Error('Swoff closed it before a click'));
  }

  beforeLoad(): void {
    if (this.#phase === 'acting') this.#phase = 'loading';
  }

  /** Takes `request` to `server`, answers it in that one's place, or throws a `Refusal`. */
  async carry(request: Incoming, server: Answerer): Promise<Answer> {
    if (request.headers.upgrade) return this.#carrySocket(request, server);
    const [phase, standsIn] = [this.#phase, this.standsInFor === 'all'];
    const announced = isPreflight(request) && String(request.headers['access-control-request-method']);
    if (standsIn && announced && isWriteMethod(announced)) return { ...allowPreflight(request), fault: UNSAFE };
    const isWrite = isWriteMethod(request.method);
    if (!isWrite && !this.isAction(request)) return server(request);
    if (isWrite && standsIn) return { ...madeUpSuccess(request, await bytesOf(request.body)), fault: UNSAFE };
    if (phase === 'acting') throw new Refusal(UNSAFE);

    const bytes = await bytesOf(request.body);
    const key = `${request.method} ${request.url.href} ${createHash('sha256').update(bytes).digest('hex')}`;
    if (phase === 'untouched') this.#ofPageLoad.add(key);
    if (!this.#ofPageLoad.has(key)) throw new Refusal(UNSAFE);
    return server({ ...request, body: request.body && [bytes] });
  }

  async #carrySocket(request: Incoming, server: Answerer): Promise<Answer> {
    const isStopped = () => this.#phase !== 'untouched';
    if (isStopped() && this.standsInFor === 'nothing') throw new Refusal(UNSAFE);
    this.#sockets.push(request);
    return isStopped() ? { ...silentSocket(request), fault: UNSAFE } : mutable(await server(request), isStopped);
  }
}
