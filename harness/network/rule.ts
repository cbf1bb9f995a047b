import * as v from 'valibot';
import { createHash } from 'node:crypto';
import { METHODS } from 'node:http';
import {
  choiceSchema,
  described,
  numberSchema,
  objectSchema,
  optionsSchema,
  validate,
  type Schema,
} from '../base/validate';
import { isPreflight } from '../http/cors';
import { unlessAborted, type Incoming } from '../http/exchange';
import { urlMatcher, urlPatternSchema, type UrlPattern } from '../http/url-pattern';
import { asSocketUrl } from '../http/urls';
import { FAULT_KINDS } from './faults';
import type { FaultContext, FaultKind } from './faults/fault-kind';

interface Selection {
  /** Which URLs. Default: all, on every origin. */
  url?: UrlPattern;
  /** Which method. Default: all. */
  method?: string;
  /** The chance, from 0 to 1, that a matching request is struck. Seeded. Default: 1. */
  probability?: number;
  /** How many requests are struck, at most. A WebSocket or an event stream counts as one. Default: no limit. */
  times?: number;
}

const METHOD = v.pipe(v.string(), v.toUpperCase(), v.picklist(METHODS));

/** A glob, or a whole origin. */
const MANY_URLS = /[*{]|^https?:\/\/[^/?]+$/;

const SELECTION: Record<keyof Selection, Schema> = {
  url: v.optional(urlPatternSchema('The url of a fault')),
  method: v.optional(described('method', "an HTTP method, such as 'GET' or 'POST'", METHOD)),
  probability: v.optional(numberSchema('probability', { min: 0, max: 1 })),
  times: v.optional(numberSchema('times', { min: 1, whole: true })),
};

type Kinds = typeof FAULT_KINDS;
type FieldsOf<Kind> = Kind extends FaultKind<infer Fields> ? Fields : never;

export type FaultRule = { [Name in keyof Kinds]: { kind: Name } & FieldsOf<Kinds[Name]> & Selection }[keyof Kinds];

/** A fault rule in force: it decides which requests it strikes. */
export class Rule {
  readonly kind: FaultKind;
  readonly given: FaultRule;
  readonly #matchesUrl: (url: URL) => boolean;
  readonly #counts = new Map<string, number>();
  readonly #removed: Promise<void>;
  readonly #seed: string;
  #timesLeft: number;
  #hasStruck = false;
  release!: () => void;

  constructor(
    given: FaultRule,
    private readonly baseUrl: string,
    seed: string,
    /** Told when the rule's own `url` function throws. */
    onError: (error: unknown) => void,
  ) {
    validate(objectSchema('A fault rule', "an object such as { kind: 'reset' }"), given);
    validate(choiceSchema('The kind of a fault', Object.keys(FAULT_KINDS)), given.kind);
    this.kind = FAULT_KINDS[given.kind];
    validate(optionsSchema(`A '${given.kind}' fault`, { kind: v.string(), ...SELECTION, ...this.kind.fields }), given);

    this.given = { ...given };
    const matches = given.url === undefined ? () => true : urlMatcher('The url of a fault', given.url, baseUrl);
    this.#matchesUrl = (url) => {
      try {
        return matches(url);
      } catch (error) {
        onError(error);
        return false;
      }
    };
    this.#timesLeft = given.times ?? Infinity;
    this.#seed = seed;
    this.#removed = new Promise((resolve) => (this.release = resolve));
  }

  get hasStruck(): boolean {
    return this.#hasStruck;
  }

  get canActOnStreams(): boolean {
    return 'holdMs' in this.kind || 'breaksStreams' in this.kind;
  }

  /** With `times`, a rule is for the next requests, unless its `url` names the stream. One that happens to be open must not use it up. */
  get actsOnOpenStreams(): boolean {
    const { url, times } = this.given;
    const namesStream = typeof url === 'string' && (/^wss?:/.test(url) || !MANY_URLS.test(url));
    return this.canActOnStreams && (namesStream || times === undefined);
  }

  /** Whether the rule's `url` is a path that `url` has on another origin than the app's. */
  missesByOrigin(url: URL): boolean {
    if (typeof this.given.url !== 'string' || !this.given.url.startsWith('/')) return false;
    return !this.#matchesUrl(url) && this.#matchesUrl(new URL(url.pathname + url.search, this.baseUrl));
  }

  /** Decides on one request, and counts it. */
  strikes(request: Incoming): boolean {
    if (this.#timesLeft === 0 || !this.matches(request) || !this.#isChosen(request)) return false;
    this.#timesLeft -= 1;
    this.#hasStruck = true;
    return true;
  }

  contextFor(request: Incoming): FaultContext {
    return { request, removed: () => unlessAborted(this.#removed, request.signal) };
  }

  matches(request: Incoming): boolean {
    const { method, url } = this.given;
    // The app never sees a preflight, so only a rule that names OPTIONS strikes one.
    const matchesMethod = method === undefined ? !isPreflight(request) : method.toUpperCase() === request.method;
    const isForSocket = request.headers.upgrade && url instanceof RegExp && /\bwss?\??:/.test(url.source);
    const urls = isForSocket ? [request.url, asSocketUrl(request.url)] : [request.url];
    return matchesMethod && urls.some(this.#matchesUrl) && !this.kind.spares?.(this.given, request);
  }

  /** Uses a hash and not a random stream, so that the order in which requests arrive changes nothing. */
  #isChosen({ method, url }: Incoming): boolean {
    const { probability = 1 } = this.given;
    if (probability === 1) return true;
    // Ports are left out, since they differ from run to run.
    const key = `${method} ${url.hostname}${url.pathname}${url.search}`;
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return createHash('sha256').update(`${this.#seed} ${key} ${count}`).digest().readUInt32BE() / 2 ** 32 < probability;
  }
}
