import { withoutQuery } from '../../worker/config/url-forms';
import { CAUSE_CODES, type Cause } from '../base/cause';
import type { CheckId } from './check-ids';
import { stableText } from './known/stable-names';

/** What a page had online, and lacks under some condition. The judge finds these. */
export type Loss = 'page' | 'code' | 'styles' | 'content' | 'error' | 'asset' | 'data' | 'extra';

/** The kinds of finding. Each stands for one cause, and so for one remedy. */
const FINDING_CODES = [
  ...CAUSE_CODES,
  // The judge.
  'page-lost',
  'code-lost',
  'styles-lost',
  'content-lost',
  'asset-lost',
  'data-lost',
  'extra-lost',
  'page-throws',
  'page-frozen',
  'html-for-file',
  'query-not-matched',
  // Online, on the first visit and on a return.
  'fails-online',
  'throws-online',
  'blank-online',
  'dotfile-needed',
  'sign-in-form',
  'route-not-served',
  'link-dead',
  'link-needs-sign-in',
  'navigation-fails-under-worker',
  // A failing server or network.
  'no-cache-fallback',
  'no-network-timeout',
  'server-error-passed-on',
  'server-error-cached',
  'file-missing-on-host',
  // Clicks.
  'wrong-page',
  'page-not-visited',
  'lazy-not-cached',
  'not-cached-files',
  // A tab that is open across a deploy.
  'old-tab-broken',
  'new-tab-blocked',
  'reload-loop',
  // Updates.
  'worker-unchanged',
  'old-release-served',
  'new-code-lost',
  'releases-mixed',
  'old-cache-kept',
  'foreign-cache-deleted',
  // The web manifest.
  'manifest-missing',
  'manifest-unreadable',
  'manifest-field-missing',
  'icon-missing',
  'icon-too-small',
  'start-url-missing',
  'start-url-outside-worker',
  'start-url-outside-manifest',
  // A Swoff worker's list.
  'not-listed',
  // The check itself.
  'check-skipped',
  'check-unfinished',
  'nothing-checked',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];

export const isFindingCode = (text: string): text is FindingCode => FINDING_CODES.some((code) => code === text);

/** These are the same on every page that has them, whatever the network does. */
export const ONLINE_CODES: readonly FindingCode[] = [
  'fails-online',
  'throws-online',
  'dotfile-needed',
  'link-dead',
  'link-needs-sign-in',
];

/** One thing that is wrong with an app, and what to do about it. Code never branches on `message` or `fix`. */
export interface Finding {
  code: FindingCode;
  severity: 'fail' | 'warn';
  url: string;
  /** All of its URLs, if it names several. A baseline has an entry for each, so that one more is a new finding. */
  urls?: string[];
  /** What the finding is about, where one code and one URL can have several: a manifest's field, or an error. */
  subject?: string;
  /** What the page lacks, if the judge found it. A check may give the finding another code. */
  loss?: Loss;
  /** For a lost script: the page has lost its content with it. */
  takesContent?: boolean;
  /** Names a cause that findings about several URLs have in common, so that a report tells it once. */
  sharedCause?: string;
  message: string;
  fix: string;
  /** What the user did to get there, in order: "Click Reports", "Reload". */
  steps?: string[];
  /** The finding's own screenshot: the name of its attachment, and the conditions under which it was taken. */
  screenshot?: { name: string; conditions: string };
  /** The check that it belongs to, if another check reports it in that one's place. */
  owner?: CheckId;
  /** The baseline holds it, so it does not fail the run. */
  isKnown?: boolean;
}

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
    fix: remedy ?? 'Open the page in a browser, and look at its console and its requests.',
  };
}

/** `findings`, each with the circumstances in which it was found put before its message. */
export function prefixed(circumstances: string, findings: Finding[]): Finding[] {
  return findings.map((one) => ({ ...one, message: `${circumstances}: ${one.message}` }));
}
