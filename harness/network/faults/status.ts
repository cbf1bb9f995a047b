import * as v from 'valibot';
import { STATUS_CODES } from 'node:http';
import { numberSchema } from '../../base/validate';
import { answerWith } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

/** The server answers with `status`, 503 by default, in place of the content. */
export const status: FaultKind<{ status?: number }> = {
  fields: { status: v.optional(numberSchema('status', { min: 200, max: 599, whole: true })) },
  answer: ({ status = 503 }) => answerWith(status, `${status} ${STATUS_CODES[status] ?? ''}`),
};
