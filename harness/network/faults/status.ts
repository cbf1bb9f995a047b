import { STATUS_CODES } from 'node:http';
import { answerWith } from '../../gateway/exchange';
import { checkNumber } from '../../input';
import type { FaultKind } from './fault-kind';

/** The server answers with `status`, 503 by default, in place of the content. */
export const status: FaultKind<{ status?: number }> = {
  fields: {
    status(value) {
      if (value !== undefined) checkNumber('status', value, { min: 200, max: 599, whole: true });
    },
  },
  answer: ({ status = 503 }) => answerWith(status, `${status} ${STATUS_CODES[status] ?? ''}`),
};
