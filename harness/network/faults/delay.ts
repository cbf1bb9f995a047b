import { DURATION_MS, numberSchema } from '../../base/validate';
import { pause } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

/** The request is answered `delayMs` late, or when the rule is removed. So is each message of an open stream. */
export const delay: FaultKind<{ delayMs: number }> = {
  fields: { delayMs: numberSchema('delayMs', DURATION_MS) },
  wait: ({ delayMs }, { request, removed }) => pause(delayMs, removed(), request.signal),
  holdMs: ({ delayMs }) => delayMs,
};
