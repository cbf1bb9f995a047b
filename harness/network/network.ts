import { allowCaller } from '../http/cors';
import { pause, Refusal, type Answer, type Answerer, type Body, type Incoming } from '../http/exchange';
import { Rule, type FaultRule } from './rule';
import { figuresOf, Link, type ThrottleProfile } from './throttle';

/** The conditions between a browser and everything that answers it. docs/network.md gives the order in which they act. */
export class Network {
  /** Called on going offline, to end the requests that are in flight. */
  onOffline?: () => void;
  #isOffline = false;
  #isThrottled = false;
  #latency?: { durationMs: number; lifted: Promise<void> };
  #liftLatency?: () => void;
  #rulesAdded = 0;
  readonly #down = new Link();
  readonly #up = new Link();
  readonly #rules = new Set<Rule>();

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
    if (isOffline) this.onOffline?.();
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
    const rule = new Rule(given, this.baseUrl, `${this.seed} ${this.#rulesAdded}`);
    this.#rulesAdded += 1;
    this.#rules.add(rule);
    return () => {
      this.#rules.delete(rule);
      rule.release();
    };
  }

  reset(): void {
    this.setOffline(false);
    this.throttle(null);
    for (const rule of this.#rules) rule.release();
    this.#rules.clear();
  }

  upload(body: Body, signal: AbortSignal): Body {
    return this.#up.carry(body, signal);
  }

  /** Takes a request to `answerer` and brings back what the browser is to get. */
  async carry(request: Incoming, answerer: Answerer, onFault: (kind: string) => void): Promise<Answer> {
    const { signal } = request;
    if (this.#isOffline) throw new Refusal('offline');
    if (this.#latency) await pause(this.#latency.durationMs, this.#latency.lifted, signal);

    const strikes = (rule: Rule, stage: 'wait' | 'answer' | 'response' | 'body') => {
      if (!(stage in rule.kind) || !this.#decide(rule, request)) return false;
      onFault(rule.given.kind);
      return true;
    };
    for (const rule of this.#rules) {
      if (strikes(rule, 'wait')) await rule.kind.wait?.(rule.given, rule.contextFor(request));
    }
    const answering = [...this.#rules].find((rule) => strikes(rule, 'answer'));
    const madeUp = answering?.kind.answer?.(answering.given, answering.contextFor(request));
    const replacing = madeUp ? undefined : [...this.#rules].find((rule) => strikes(rule, 'response'));
    const altering = replacing ? undefined : [...this.#rules].find((rule) => strikes(rule, 'body'));

    // A 304 has no body to alter.
    const unconditional = altering && { 'if-none-match': undefined, 'if-modified-since': undefined };
    const headers = { ...request.headers, ...unconditional };
    const given = madeUp
      ? allowCaller(madeUp, request)
      : await answerer({ ...request, headers, body: request.body && this.upload(request.body, signal) });
    const answer = (await replacing?.kind.response?.(replacing.given, given)) ?? given;
    const body = altering?.kind.body?.(altering.given, answer, altering.contextFor(request)) ?? answer.body;
    return { ...answer, body: body && this.#down.carry(body, signal) };
  }

  #decide(rule: Rule, request: Incoming): boolean {
    try {
      return rule.strikes(request);
    } catch (error) {
      this.onError(error);
      return false;
    }
  }
}
