import type { CheckId } from './check-ids';
import type { Finding } from './finding';

export type Status = 'pass' | 'warn' | 'fail' | 'skip';

/** How many of a page's links and buttons the check `clicks` has tried. */
export interface ClickCoverage {
  /** The links and buttons that were found. Repeated rows count as their samples. */
  found: number;
  /** Those that were clicked. The budget left no room for the others. */
  clicked: number;
  /** Buttons that were left alone because the app is a running server and `--click` was not given. */
  unpressed: number;
}

/** How many of a page's forms the check `forms` has tried. */
export interface FormCoverage {
  /** Repeated rows count as their samples. */
  found: number;
  /** Those that were filled offline and, if they have a way to be submitted, submitted. */
  used: number;
  left: number;
  /** Those of `left` that were not submitted because the app is a running server and `--click` was not given. */
  needClick: number;
}

export type Coverage = ClickCoverage | FormCoverage;

/** A path of clicks, or a form with the clicks that lead to it, and what came of it without the network. */
export interface Attempt {
  /** The labels of the links and buttons. */
  clicks: string[];
  /** The label of the form's first field. */
  form?: string;
  status: 'works' | 'warns' | 'fails' | 'untried' | 'not-submitted' | 'needs-click' | 'secret';
}

export interface CheckResult {
  id: CheckId;
  page: string;
  status: Status;
  /** For a skipped check, one finding gives the reason. */
  findings: Finding[];
  /** The failure that made this check skip. The check `owner` is meant to report it. */
  obstacle?: { owner: CheckId; findings: Finding[] };
  /** The check was skipped since it is not for this kind of app, and not since something kept it from running. */
  isInapplicable?: boolean;
  /** A failure ended the check early, so it may have missed other findings. */
  isCutShort?: boolean;
  /** The conditions under which the second screenshot was taken. */
  conditions?: string;
  /** The same for the picture `page-offline`, which shows the page whatever the verdict. */
  pageConditions?: string;
  coverage?: Coverage;
  attempts?: Attempt[];
}

/** The status of a check that ran. A known finding counts as a warning, also under `strict`. */
export function statusOf(findings: Finding[], isStrict: boolean): Status {
  const fails = ({ code, severity, isKnown }: Finding) =>
    !isKnown && code !== 'check-skipped' && (isStrict || severity === 'fail');
  return findings.some(fails) ? 'fail' : findings.length > 0 ? 'warn' : 'pass';
}

export interface PageList {
  pages: string[];
  /** How many more pages are linked. */
  more: number;
  /** Why the start page has no worker. */
  obstacle?: Finding;
  /** Why linked pages are not among `pages`. */
  findings?: Finding[];
}

export interface ChaosFailure {
  message: string;
  steps: string[];
  spec: string;
  /** Whether it failed again when it was replayed. */
  isConfirmed: boolean;
}

export interface ChaosResult {
  passed: boolean;
  seed: number;
  runs: number;
  notes: string[];
  /** What the seeded sequences found. */
  failure?: ChaosFailure;
  /** Set if the worker does not refill its caches after an eviction. The sequences then had no evictions. */
  eviction?: ChaosFailure;
}

// Some findings belong to one check and are met by another. These rules give them the same place in a shard as in a
// whole run.

/** Whether a check ran, and found no failure. */
export const holds = ({ status, findings }: CheckResult) =>
  status !== 'skip' && findings.every(({ severity }) => severity === 'warn');

/**
 * The final result of a check that may have met an obstacle. An intermittent failure may spare the check that is meant
 * to report that. If that check holds, the one that met the obstacle fails in its place.
 */
export function settled(result: CheckResult, doesOwnerHold = false): CheckResult {
  const { id, page, obstacle } = result;
  if (!obstacle || !doesOwnerHold) return result;
  const findings = obstacle.findings.map((one) => ({ ...one, owner: obstacle.owner }));
  return { id, page, status: 'fail', findings, isCutShort: true };
}

/** `result`, with what the search for pages found about links. A check that could not run keeps the finding that says why. */
export function withLinkFindings<Result extends CheckResult>(
  result: Result,
  ofLinks: Finding[],
  isStrict = false,
): Result {
  if (ofLinks.length === 0) return result;
  const own = result.isInapplicable ? [] : result.findings;
  const findings = [...own, ...ofLinks.map((one): Finding => ({ ...one, owner: 'worker-installs' }))];
  return { ...result, findings, status: statusOf(findings, isStrict) };
}
