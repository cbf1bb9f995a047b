import type { Schema } from '../../base/validate';
import type { Answer, Body, Incoming } from '../../http/exchange';

export interface FaultContext {
  request: Incoming;
  /** Resolves when the rule is removed, and rejects if the request ends first. */
  removed: () => Promise<void>;
}

/** One way for a request to go wrong. A kind acts at one stage: it has `wait`, `answer`, `response` or `body`. */
export interface FaultKind<Fields = object> {
  /** The schema of each field that this kind adds to a rule. */
  fields: { [Name in keyof Fields]-?: Schema };
  /** Whether to leave alone a request that the rule matches. */
  spares?(fields: Fields, request: Incoming): boolean;
  /** Holds the request back. */
  wait?(fields: Fields, context: FaultContext): Promise<void>;
  /** Answers in the origin's place. */
  answer?(fields: Fields, context: FaultContext): Answer;
  /** Takes the origin's answer, and gives what the browser gets in its place. */
  response?(fields: Fields, answer: Answer): Promise<Answer>;
  /** Alters the origin's body. */
  body?(fields: Fields, answer: Answer, context: FaultContext): Body;
  /** How long each message of an open WebSocket or event stream is held, while the rule stands. */
  holdMs?(fields: Fields): number;
  /** Whether it breaks an open WebSocket or event stream. */
  breaksStreams?: true;
}
