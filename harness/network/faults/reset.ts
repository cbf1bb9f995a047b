import { Refusal } from '../../gateway/exchange';
import type { FaultKind } from './fault-kind';

/** The connection breaks before any response. */
export const reset: FaultKind = {
  fields: {},
  answer() {
    throw new Refusal('reset');
  },
};
