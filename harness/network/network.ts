import { allowCaller } from '../http/cors';
import { opensStream, pause, Refusal, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { Connection, type ConnectionEvents } from './connection';
import { noteOn, shadows, whyTooLate, type Obstacles } from './idle-rule';
import { Rule, type FaultRule } from './rule';
import { figuresOf, Link, type ThrottleProfile } from './throttle';

/**
 * The conditions between a browser and everything that answers it. They act in this order, however they were set: offline,
 * the latency, each rule that waits, and then the earliest rule that answers, that takes the origin's answer, and that
 * alters the body. Of those three kinds, only the rule that acts counts the request. So two rules with `times: 1` apply
 * to the first and the second request.
 */
export class Network {
  #isOffline = false;
  #isThrottled = false;
  #latency?: { durationMs: number; lifted: Promise<void> };
  #liftLatency?: () => void;
  readonly #down = new Link();
  readonly #up = new Link();
  readonly #rules = new Set<Rule>();
  /** Every rule that has been added, even if it has been removed. */
  readonly #history = new Map<Rule, Obstacles>();
  readonly #connections = new Set<Connection>();

  constructor(
    private readonly baseUrl: string,
    private readonly seed: number,
    /** Told when a rule's own `url` function throws. */
    private readonly onError: (error: unknown) => void,
  ) {}

  get isOffline(): boolean {
    return this.#isOffline;
  }

  get isHealthy(): boolean {
    return !this.#isOffline && !this.#isThrottled && this.#rules.size === 0;
  }

  setOffline(isOffline: boolean): void {
    this.#isOffline = isOffline;
    if (isOffline) for (const connection of this.#connections) connection.break('offline');
  }

  throttle(profile: ThrottleProfile): void {
    const { latencyMs = 0, downKbps, upKbps } = figuresOf(profile);
    this.#isThrottled = profile !== null;
    if (latencyMs === 0) {
      this.#liftLatency?.();
      this.#latency = undefined;
    } else {
      const lifted = this.#latency?.lifted ?? new Promise<void>((resolve) => (this.#liftLatency = resolve));
      this.#latency = { durationMs: latencyMs, lifted };
    }
    this.#down.setKbps(downKbps);
    this.#up.setKbps(upKbps);
  }

  /** Returns the function that removes the rule, and lets go of the requests that it holds. */
  fault(given: FaultRule): () => void {
    const rule = new Rule(given, this.baseUrl, `${this.seed} ${this.#history.size}`, this.onError);
    this.#history.set(rule, {
      tooLate: [...this.#connections].map((connection) => whyTooLate(rule, connection)).find(Boolean),
      shadowedBy: [...this.#rules].find((earlier) => shadows(earlier, rule)),
    });
    this.#rules.add(rule);
    for (const connection of this.#connections) connection.meet(rule);
    return () => {
      this.#remove(rule);
      for (const [other, obstacles] of this.#history) {
        if (obstacles.shadowedBy === rule && this.#rules.has(other)) delete obstacles.shadowedBy;
      }
    };
  }

  /** A note on each rule that has not applied, and never could have. */
  idleRuleNotes(): string[] {
    return [...this.#history].flatMap(([rule, obstacles]) => noteOn(rule, obstacles) ?? []);
  }

  reset(): void {
    this.setOffline(false);
    this.throttle(null);
    for (const rule of this.#rules) this.#remove(rule);
  }

  /**
   * Lets every exchange that is open die without closing, as when a router forgets it. It never passes anything again, not
   * even a close, and only going offline or closing the gateway ends it. Returns how many there were.
   */
  dropOpenConnections(): number {
    const open = [...this.#connections].filter(({ isDropped, request }) => !isDropped && !request.signal.aborted);
    for (const connection of open) connection.drop();
    return open.length;
  }

  /** The WebSockets that wait in vain for the reply to their close. A browser gives these up after about a minute. */
  stuckClosing(): Connection[] {
    return [...this.#connections].filter(({ isStuckClosing }) => isStuckClosing);
  }

  /** Begins an exchange. The caller must `end()` it. */
  connect(request: Incoming, events: ConnectionEvents): Connection {
    const links = { up: this.#up, down: this.#down };
    const connection: Connection = new Connection(request, events, links, () => this.#connections.delete(connection));
    this.#connections.add(connection);
    return connection;
  }

  /** Takes a connection's request to `answerer` and brings back what the browser is to get. */
  async carry(connection: Connection, answerer: Answerer): Promise<Answer> {
    if (this.#isOffline) throw new Refusal('offline');
    const answer = await this.#answer(connection, answerer).finally(() => connection.passage());
    if (opensStream(answer)) connection.openStream(this.#rules);
    return { ...answer, body: answer.body && connection.download(answer.body) };
  }

  #remove(rule: Rule): void {
    this.#rules.delete(rule);
    rule.release();
    for (const connection of this.#connections) connection.forget(rule);
  }

  async #answer(connection: Connection, answerer: Answerer): Promise<Answer> {
    const { request } = connection;
    if (this.#latency) await pause(this.#latency.durationMs, this.#latency.lifted, request.signal);

    const strikes = (rule: Rule, stage: 'wait' | 'answer' | 'response' | 'body') =>
      stage in rule.kind && !connection.isDropped && connection.isStruckBy(rule);
    for (const rule of this.#rules) {
      if (strikes(rule, 'wait')) await rule.kind.wait?.(rule.given, rule.contextFor(request));
    }
    await connection.passage();
    const answering = [...this.#rules].find((rule) => strikes(rule, 'answer'));
    const madeUp = answering?.kind.answer?.(answering.given, answering.contextFor(request));
    const replacing = madeUp ? undefined : [...this.#rules].find((rule) => strikes(rule, 'response'));
    const altering = replacing ? undefined : [...this.#rules].find((rule) => strikes(rule, 'body'));

    // A 304 has no body to alter.
    const unconditional = altering && { 'if-none-match': undefined, 'if-modified-since': undefined };
    const headers = { ...request.headers, ...unconditional };
    const given = madeUp
      ? allowCaller(madeUp, request)
      : await answerer({ ...request, headers, body: request.body && connection.upload(request.body) });
    const answer = (await replacing?.kind.response?.(replacing.given, given)) ?? given;
    const body = altering?.kind.body?.(altering.given, answer, altering.contextFor(request)) ?? answer.body;
    return { ...answer, body };
  }
}
