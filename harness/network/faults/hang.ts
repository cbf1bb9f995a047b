import type { FaultKind } from './fault-kind';

/** The request is accepted, and not answered while the rule stands. An open stream passes nothing meanwhile. */
export const hang: FaultKind = {
  fields: {},
  wait: (_, { removed }) => removed(),
  holdMs: () => Infinity,
};
