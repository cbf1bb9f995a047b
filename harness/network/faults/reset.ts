import { Refusal } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

/** The connection breaks before any response. An open stream breaks at once. */
export const reset: FaultKind = {
  fields: {},
  answer() {
    throw new Refusal('reset');
  },
  breaksStreams: true,
};
