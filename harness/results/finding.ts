import { withoutQuery } from '../../worker/config/url-forms';
import type { Privacy } from '../http/privacy';
import { remedyFor } from '../tools';
import { handWritten } from '../tools/hand-written';
import type { Cause } from './cause';
import type { CheckId } from './check-ids';
import { CODES, type Evidence, type FindingCode } from './codes';
import type { About, Explained, Row, Words } from './codes/row';
import { stableText } from './known/stable-names';

/** What a page had online, and lacks under some condition. The judge finds these. */
export type Loss = 'page' | 'code' | 'styles' | 'content' | 'error' | 'asset' | 'data' | 'extra';

export type { Evidence, FindingCode };

/** These are the same on every page that has them, whatever the network does. */
export const ONLINE_CODES: readonly FindingCode[] = [
  'fails-online',
  'throws-online',
  'dotfile-needed',
  'link-dead',
  'link-needs-sign-in',
];

/** What the online response for a URL says of caching it. */
export interface ResponseFacts {
  privacy?: Privacy;
  /** It is a file of the app's folder. */
  isFile?: boolean;
  /** It is a fragment of HTML, or a router's payload. */
  isPartOfPage?: boolean;
}

/** One thing that is wrong with an app, and what to do about it. Code never branches on `message` or `fix`. */
export interface Finding extends About, Words {
  code: FindingCode;
  severity: 'fail' | 'warn';
  fix: string;
  /** What the page lacks, if the judge found it. A check may give the finding another code. */
  loss?: Loss;
  /** For a lost script: the page has lost its content with it. */
  takesContent?: boolean;
  /** Names a cause that findings about several URLs have in common, so that a report tells it once. */
  sharedCause?: string;
  /** The request that went wrong, if the finding comes from one. */
  request?: { type: string; status?: number };
  response?: ResponseFacts;
  /** What the user did to get there, in order: "Click Reports", "Reload". */
  steps?: string[];
  /** The finding's own screenshot: the name of its attachment, and the conditions under which it was taken. */
  screenshot?: { name: string; conditions: string };
  /** The check that it belongs to, if another check reports it in that one's place. */
  owner?: CheckId;
  /** The baseline holds it, so it does not fail the run. */
  isKnown?: boolean;
  /** The line for a shell that repeats it alone. Only `swoff check` gives one. */
  command?: string;
}

export const isFailure = ({ severity }: Finding) => severity === 'fail';

const LOOK_AT_PAGE = 'Open the page in a browser, and look at its console and its requests.';

/** The finding `code`, as the table in codes/ words it. A remedy is for a hand-written worker, until the gate knows better. */
export function finding<Code extends FindingCode>(code: Code, evidence: Evidence<Code>): Finding {
  const { url, urls } = evidence;
  const { need } = rowOf(code);
  const usual = need ? remedyFor(handWritten, need, { url, path: withoutQuery(url), params: [] }) : LOOK_AT_PAGE;
  return { code, severity: 'fail', url, ...(urls && { urls }), fix: usual, ...wordsOf(code, evidence) };
}

/** `earlier`, with `code` as its cause. It keeps its severity, unless that code has its own. */
export function explainedBy<Code extends FindingCode, Earlier extends Finding>(
  code: Code,
  earlier: Earlier,
  more: Omit<Evidence<Code>, keyof Explained>,
): Earlier {
  const evidence = { url: earlier.url, symptom: earlier.message, ...more } as unknown as Evidence<Code>;
  return { ...earlier, ...finding(code, evidence), severity: wordsOf(code, evidence).severity ?? earlier.severity };
}

export const rowOf = (code: FindingCode): Row => CODES[code];

const wordsOf = (code: FindingCode, evidence: About): Words => rowOf(code).words!(evidence as never);

/** The checks have their own words for a URL that no cache answers. Caching it mends them all. */
export const NOT_CACHED_CODES: readonly FindingCode[] = [
  'page-lost',
  'code-lost',
  'styles-lost',
  'content-lost',
  'asset-lost',
  'data-lost',
  'not-listed',
];

/** A cache-buster gives one file another query in each check, so the query does not count. */
export const notCachedCause = (url: string) => `not-cached ${withoutQuery(url)}`;

function causeOf({ code, url, subject }: Finding): string {
  // An error's numbers and URLs may differ from one load to the next.
  if (code === 'throws-online') return `${code} ${stableText(subject ?? '')}`;
  if (code === 'page-throws') return `${code} ${url} ${stableText(subject ?? '')}`;
  if (code === 'query-not-matched') return `${code} ${withoutQuery(url)}`;
  return NOT_CACHED_CODES.includes(code) ? notCachedCause(url) : `${code} ${url} ${subject}`;
}

export function haveOneCause(one: Finding, other: Finding): boolean {
  return causeOf(one) === causeOf(other);
}

/** Whether one change mends both findings, although they may be about different URLs. */
export function haveOneRemedy(one: Finding, other: Finding): boolean {
  return haveOneCause(one, other) || (one.sharedCause ?? causeOf(one)) === (other.sharedCause ?? causeOf(other));
}

const MOST_DETAILS = 6;

/** `pageUrl` is used if the cause names no URL. */
export function findingOf({ code, headline, details = [], remedy, url }: Cause, pageUrl: string): Finding {
  return {
    code,
    severity: 'fail',
    url: url ?? pageUrl,
    message: [headline, ...details.slice(0, MOST_DETAILS)].join(' '),
    fix: remedy ?? LOOK_AT_PAGE,
  };
}

/** `findings`, each with the circumstances in which it was found put before its message. */
export function prefixed(circumstances: string, findings: Finding[]): Finding[] {
  return findings.map((one) => ({ ...one, message: `${circumstances}: ${one.message}` }));
}
