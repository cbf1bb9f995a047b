import { Refusal } from '../../http/exchange';
import type { FaultKind } from './fault-kind';
import { interrupted, interruptionFields, type Interruption } from './interrupt';

/** The connection breaks part-way through the body. */
export const cut: FaultKind<Interruption> = {
  fields: interruptionFields,
  body: (fields, answer) => interrupted(fields, answer, () => Promise.reject(new Refusal('cut'))),
};
