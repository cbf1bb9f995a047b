import type { FaultKind } from './fault-kind';

/**
 * The request is accepted, and not answered while the rule stands. An open stream passes nothing meanwhile, not even a
 * close, so a server that waits for its sockets to end waits for the rule too.
 */
export const hang: FaultKind = {
  fields: {},
  wait: (_, { removed }) => removed(),
  holdMs: () => Infinity,
};
