import type { Explanation } from '../../base/wording';
import type { Need } from '../../tools/remedies';

/** What the evidence of every finding has. */
export interface About {
  url: string;
  /** All of its URLs, if it names several. A baseline has an entry for each, so that one more is a new finding. */
  urls?: string[];
}

/** The evidence of a code that explains an earlier finding. `symptom` is that finding's message. */
export interface Explained extends About {
  symptom: string;
}

export interface Words {
  message: string;
  /** A row that has a `need` leaves this out. */
  fix?: string;
  /** Default: `'fail'`, or that of the finding which this one explains. */
  severity?: 'fail' | 'warn';
  /** What the finding is about, where one code and one URL can have several: a manifest's field, or an error. */
  subject?: string;
}

/** One code. The parameter of `words` is the type of its evidence. */
export interface Row {
  /** Its line in docs/finding-codes.md. */
  means: string;
  /** What the worker has to do. Each tool has its own words for that. */
  need?: Need;
  words?(evidence: never): Words;
  /** A code that stops an action has this in place of `words`, since the fixture throws it as an error too. */
  explains?(evidence: never): Explanation;
}

export type Rows = Record<string, Row>;

/** For a code that gives an earlier finding another cause, and keeps its message. */
export const asSymptom = ({ symptom }: Explained): Words => ({ message: symptom });
