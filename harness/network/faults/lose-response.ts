import { discardBody, opensStream, Refusal, type Answer } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

/** Lets the origin finish `answer`, and then fails the request with a network error. */
export async function loseAnswer(answer: Answer): Promise<never> {
  if (!opensStream(answer)) await discardBody(answer);
  throw new Refusal('lose-response');
}

/** The origin handles the whole request, and the connection breaks before any of its response arrives. */
export const loseResponse: FaultKind = {
  fields: {},
  response: (_, answer) => loseAnswer(answer),
};
