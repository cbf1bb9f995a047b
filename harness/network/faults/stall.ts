import type { FaultKind } from './fault-kind';
import { interrupted, interruptionFields, type Interruption } from './interrupt';

/** The body stops part-way, and goes on when the rule is removed. */
export const stall: FaultKind<Interruption> = {
  fields: interruptionFields,
  body: (fields, answer, { removed }) => interrupted(fields, answer, removed),
};
