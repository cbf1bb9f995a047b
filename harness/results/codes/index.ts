import { CLICKS } from './clicks';
import { FORMS } from './forms';
import { DRAFTS } from './drafts';
import { LINKS } from './links';
import { LIST } from './list';
import { LOSSES } from './losses';
import { MANIFEST } from './manifest';
import { ONLINE } from './online';
import { RETURNS } from './returns';
import type { About } from './row';
import { RUN } from './run';
import { UPDATES } from './updates';
import { WORKER } from './worker';

/** The parts of the table, under their headings in docs/finding-codes.md. */
export const CODES_BY_HEADING = {
  'Loading the page and getting a worker': WORKER,
  'Links and sign-ins': LINKS,
  Online: ONLINE,
  'Without the network': LOSSES,
  Clicks: CLICKS,
  Forms: FORMS,
  'An open tab and its draft': DRAFTS,
  'After time has passed, or a session has ended': RETURNS,
  Updates: UPDATES,
  'The web manifest': MANIFEST,
  "A Swoff worker's list": LIST,
  'The check itself': RUN,
};

/** The kinds of finding. Each stands for one cause, and words it from its evidence. */
export const CODES = {
  ...WORKER,
  ...LINKS,
  ...ONLINE,
  ...LOSSES,
  ...CLICKS,
  ...FORMS,
  ...DRAFTS,
  ...RETURNS,
  ...UPDATES,
  ...MANIFEST,
  ...LIST,
  ...RUN,
};

export type FindingCode = keyof typeof CODES;

export type Evidence<Code extends FindingCode> = About &
  ((typeof CODES)[Code] extends { words(evidence: infer Own): unknown } ? Own : never);

export const isFindingCode = (text: string): text is FindingCode => Object.hasOwn(CODES, text);
