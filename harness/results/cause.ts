import { ExplainedError, type Explanation } from '../base/wording';
import { CODES, type FindingCode } from './codes';
import type { About } from './codes/row';

/** The codes that stop an action. A test of the fixture sees an error, and the gate makes a finding of that. */
export type CauseCode = {
  [Code in FindingCode]: (typeof CODES)[Code] extends { explains: unknown } ? Code : never;
}[FindingCode];

type Evidence<Code extends CauseCode> = Partial<About> &
  ((typeof CODES)[Code] extends { explains(evidence: infer Own): unknown } ? Own : never);

export interface Cause extends Explanation {
  code: CauseCode;
  /** The URL that the user should look at first. */
  url?: string;
}

/** The cause `code`, as the table in codes/ explains it. */
export function cause<Code extends CauseCode>(code: Code, evidence: Evidence<Code>): Cause {
  return { code, url: evidence.url, ...CODES[code].explains(evidence as never) };
}

/** The app under test is at fault, and not Swoff or the test. The gate and the explorer report it as a finding. */
export class AppError extends ExplainedError<Cause> {}
