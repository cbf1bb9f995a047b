import { setTimeout as sleep } from 'node:timers/promises';
import { checkNumber, DURATION_MS } from '../../input';
import type { FaultKind } from './fault-kind';

/** The request is answered `delayMs` late. */
export const delay: FaultKind<{ delayMs: number }> = {
  fields: { delayMs: (value) => checkNumber('delayMs', value, DURATION_MS) },
  wait: ({ delayMs }, { request }) => sleep(delayMs, undefined, { signal: request.signal }),
};
