import { pause, Refusal, type Body, type Incoming } from '../http/exchange';
import { readAhead, readOnDemand } from './read-ahead';
import type { Rule } from './rule';
import type { Link } from './throttle';

/** What the gateway does for a connection when the network acts on it. */
export interface ConnectionEvents {
  onFault(kind: string): void;
  /** Whether it is a WebSocket on which the app has called `close()`. */
  isClosing(): boolean;
}

/** One exchange on a device's network, from its request until both ends have let go. */
export class Connection {
  #isStream = false;
  #isDropped = false;
  /** Whether each rule that has met the connection has struck it. A rule decides once, and so counts a socket once. */
  readonly #decisions = new Map<Rule, boolean>();
  /** Ends the waits of both directions, so that they look at the rules again. */
  readonly #waits = new Set<() => void>();

  constructor(
    readonly request: Incoming,
    private readonly events: ConnectionEvents,
    private readonly links: { up: Link; down: Link },
    /** Tells the network that the exchange is over. */
    readonly end: () => void,
  ) {}

  /** Whether it is a WebSocket or an event stream that has opened. */
  get isStream(): boolean {
    return this.#isStream;
  }

  get isDropped(): boolean {
    return this.#isDropped;
  }

  /** Whether the app has closed the WebSocket, and the network keeps the server's reply from it. */
  get isStuckClosing(): boolean {
    return this.#holdMs() === Infinity && this.events.isClosing();
  }

  isStruckBy(rule: Rule): boolean {
    const known = this.#decisions.get(rule);
    if (known !== undefined) return known;
    const strikes = rule.strikes(this.request);
    this.#decisions.set(rule, strikes);
    if (strikes) this.events.onFault(rule.given.kind);
    return strikes;
  }

  /** From now on, rules act on what the connection carries. */
  openStream(rules: Iterable<Rule>): void {
    this.#isStream = true;
    for (const rule of rules) this.meet(rule);
  }

  /** Applies a rule that was not there, or did not decide, when the request was made. */
  meet(rule: Rule): void {
    if (this.#isDropped || this.request.signal.aborted) return;
    if (!this.#isStream || !rule.actsOnOpenStreams || !this.isStruckBy(rule)) return;
    if (rule.kind.breaksStreams) this.break(rule.given.kind);
  }

  forget(rule: Rule): void {
    this.#decisions.delete(rule);
    for (const wake of this.#waits) wake();
  }

  break(fault: string): void {
    this.request.breakOff?.(new Refusal(fault));
  }

  drop(): void {
    this.#isDropped = true;
    this.events.onFault('dropped');
  }

  /** What the browser sends, as the origin gets it. */
  upload(body: Body): Body {
    return this.#carry(body, this.links.up);
  }

  /** What the origin sends, as the browser gets it. */
  download(body: Body): Body {
    return this.#carry(body, this.links.down);
  }

  /** Resolves when what one end did at `sentMs` may reach the other end. Rejects if the exchange ends first. */
  async passage(sentMs = performance.now()): Promise<void> {
    const { signal } = this.request;
    for (;;) {
      signal.throwIfAborted();
      const leftMs = sentMs + this.#holdMs() - performance.now();
      if (leftMs <= 0) return;
      let wake!: () => void;
      const changed = new Promise<void>((resolve) => this.#waits.add((wake = resolve)));
      await pause(leftMs, changed, signal).finally(() => this.#waits.delete(wake));
    }
  }

  #holdMs(): number {
    if (this.#isDropped) return Infinity;
    if (!this.#isStream) return 0;
    let totalMs = 0;
    for (const [{ kind, given, actsOnOpenStreams }, isStruck] of this.#decisions) {
      if (isStruck && actsOnOpenStreams) totalMs += kind.holdMs?.(given) ?? 0;
    }
    return totalMs;
  }

  async *#carry(body: Body, link: Link): AsyncGenerator<Uint8Array> {
    const { signal } = this.request;
    let sentMs = 0;
    let failure: { error: unknown } | undefined;
    async function* chunks(isStream: boolean) {
      for await (const piece of isStream ? readAhead(body, signal) : readOnDemand(body)) {
        ({ sentMs, failure } = piece);
        if (piece.chunk) yield piece.chunk;
      }
    }
    // The wait comes after the throttle, so that a hang also stops a message that is half sent.
    for await (const slice of link.carry(chunks(this.#isStream), signal)) {
      await this.passage(sentMs);
      yield slice;
    }
    await this.passage(sentMs);
    if (failure) throw failure.error;
  }
}
