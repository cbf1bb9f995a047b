import { withoutQuery } from '../../../worker/config/url-forms';
import { haveOneRemedy, ONLINE_CODES, type Finding } from '../../results/finding';
import type { CheckResult } from '../../results/results';
import type { CheckEnd } from '../../results/tasks';
import { coverageByCheck } from './coverage';

const MOST_OTHER_URLS = 5;

export interface Outcome extends CheckResult {
  durationMs: number;
  files: Record<string, string>;
}

/** One run of the gate, or of one of its shards. */
export interface GateRun {
  /** The folder or URL, as the user gave it. */
  target: string;
  outcomes: Outcome[];
}

/** The findings that have one cause, and the checks that they show in. */
export interface FindingGroup {
  finding: Finding;
  isFailure: boolean;
  /** The URLs of all its findings. */
  urls: string[];
  outcomes: Outcome[];
}

function unfinished({ id, page, error }: CheckEnd): CheckResult {
  const message = `The check could not run to its end: ${error ?? 'it gave no result.'}`;
  const fix = 'Look for a script that never yields, or a server that stopped. Its timeline is in the report.';
  return {
    id,
    page,
    status: 'fail',
    findings: [{ code: 'check-unfinished', severity: 'fail', message, url: page, fix }],
  };
}

/** An intermittent failure may have spared the check that was meant to report it. Then this check fails instead. */
function withObstacle(result: CheckResult, ends: CheckEnd[]): CheckResult {
  const { obstacle, page } = result;
  const owner = ends.find((end) => end.result?.id === obstacle?.owner && end.result?.page === page)?.result;
  const wasMissed = obstacle && (owner?.status === 'pass' || owner?.status === 'warn');
  return wasMissed ? { ...result, status: 'fail', findings: obstacle.findings } : result;
}

/** A failure that also happens online is reported only on the first page that has it. */
export function outcomesOf(ends: CheckEnd[]): Outcome[] {
  const reported = new Set<string>();
  const isNew = ({ code, subject, url }: Finding) => {
    if (!ONLINE_CODES.includes(code)) return true;
    const key = `${code} ${subject ?? url}`;
    return !reported.has(key) && Boolean(reported.add(key));
  };
  return ends.map((end) => {
    const result = end.result ? withObstacle(end.result, ends) : unfinished(end);
    const findings = result.findings.filter(isNew);
    const status = findings.length === 0 && result.status === 'warn' ? 'pass' : result.status;
    return {
      ...result,
      status,
      findings: status === 'fail' ? result.findings : findings,
      durationMs: end.durationMs,
      files: end.files,
    };
  });
}

/** `outcomes`, with what was found about the start page's links added to the first check that ran on that page. */
export function withLinkFindings(outcomes: Outcome[], findings: Finding[], isStrict = false): Outcome[] {
  const owner = outcomes.find(({ status }) => status !== 'skip') ?? outcomes[0];
  if (!owner || findings.length === 0) return outcomes;
  const isFailed = owner.status === 'fail' || findings.some(({ severity }) => isStrict || severity === 'fail');
  const own = owner.status === 'skip' ? [] : owner.findings;
  const joined: Outcome = { ...owner, status: isFailed ? 'fail' : 'warn', findings: [...own, ...findings] };
  return outcomes.map((one) => (one === owner ? joined : one));
}

export function jsonOf(outcomes: Outcome[]) {
  const sums = coverageByCheck(outcomes);
  return {
    passed: outcomes.every(({ status }) => status !== 'fail'),
    checks: outcomes.map(({ id, page, status, findings, coverage }) => ({
      id,
      page,
      status,
      findings: findings.map(({ code, message, url, fix, steps }) => ({ code, message, url, fix, steps })),
      coverage,
    })),
    coverage: Object.keys(sums).length > 0 ? sums : undefined,
  };
}

/** Groups the findings that have one cause. Failures come first. */
export function groupFindings(outcomes: Outcome[]): FindingGroup[] {
  const groups: FindingGroup[] = [];
  for (const outcome of outcomes.filter(({ status }) => status !== 'skip')) {
    const isStrict = outcome.status === 'fail' && outcome.findings.every(({ severity }) => severity === 'warn');
    for (const finding of outcome.findings) {
      const isFailure = isStrict || finding.severity === 'fail';
      const known = groups.find((group) => haveOneRemedy(group.finding, finding));
      known?.urls.push(finding.url);
      if (!known) groups.push({ finding, isFailure, urls: [finding.url], outcomes: [outcome] });
      else if (isFailure && !known.isFailure)
        Object.assign(known, { finding, isFailure, outcomes: [outcome, ...known.outcomes] });
      else known.outcomes.push(outcome);
    }
  }
  return groups.sort((a, b) => Number(b.isFailure) - Number(a.isFailure));
}

/** "Also for /a.js, /b.js.", if the group's cause shows at other URLs than that of its finding. */
export function otherUrlsOf({ finding, urls }: FindingGroup): string | undefined {
  const others = [...new Set(urls.map(withoutQuery))].filter((url) => url !== withoutQuery(finding.url));
  const more = others.length - MOST_OTHER_URLS;
  if (others.length === 0) return undefined;
  return `Also for ${others.slice(0, MOST_OTHER_URLS).join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
}

/** "offline, server-down on /". */
export function placesOf({ outcomes }: FindingGroup): string {
  const pages = [...new Set(outcomes.map(({ page }) => page))];
  return `${[...new Set(outcomes.map(({ id }) => id))].join(', ')} on ${pages.length > 2 ? `${pages.length} pages` : pages.join(' and ')}`;
}

export function tallyOf(outcomes: Outcome[]): string {
  const words = { fail: 'failed', warn: 'warned', pass: 'passed', skip: 'skipped' };
  const counts = Object.entries(words).map(([status, word]) => [
    outcomes.filter((one) => one.status === status).length,
    word,
  ]);
  return (
    counts
      .filter(([count]) => count)
      .map((pair) => pair.join(' '))
      .join(', ') || 'no checks'
  );
}
