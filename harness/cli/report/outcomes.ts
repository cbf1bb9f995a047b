import type { CheckId } from '../check-ids';
import type { CheckResult, Finding, TestEnd } from '../results';

export interface Outcome extends CheckResult {
  durationMs: number;
  files: Record<string, string>;
}

/** One thing to mend, and the checks that it shows in. */
export interface Cause {
  finding: Finding;
  isFailure: boolean;
  outcomes: Outcome[];
}

function unfinished({ title, error }: TestEnd<CheckResult>): CheckResult {
  const [id, page = '/'] = title.split(/ (.*)/s);
  const message = `The check could not run to its end: ${error ?? 'it gave no result.'}`;
  const fix = 'Look for a script that never yields, or a server that stopped. Its timeline is in the report.';
  return { id: id as CheckId, page, status: 'fail', findings: [{ severity: 'fail', message, url: page, fix }] };
}

/** A fault that comes and goes may have spared the check that was to report it. */
function withObstacle(result: CheckResult, ends: TestEnd<CheckResult>[]): CheckResult {
  const { obstacle, page } = result;
  const owner = ends.find((end) => end.result?.id === obstacle?.owner && end.result?.page === page)?.result;
  const wasMissed = obstacle && (owner?.status === 'pass' || owner?.status === 'warn');
  return wasMissed ? { ...result, status: 'fail', findings: obstacle.findings } : result;
}

/** What fails online is told on the first page that has it. */
export function outcomesOf(ends: TestEnd<CheckResult>[]): Outcome[] {
  const told = new Set<string>();
  return ends.map((end) => {
    const result = end.result ? withObstacle(end.result, ends) : unfinished(end);
    const findings = result.findings.filter(
      ({ isOnline, message }) => !isOnline || (!told.has(message) && told.add(message)),
    );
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

export function jsonOf(outcomes: Outcome[]) {
  return {
    passed: outcomes.every(({ status }) => status !== 'fail'),
    checks: outcomes.map(({ id, page, status, findings }) => ({
      id,
      page,
      status,
      findings: findings.map(({ message, url, fix }) => ({ message, url, fix })),
    })),
  };
}

/** Findings with one URL and one remedy are one cause. Failures come first. */
export function causesOf(outcomes: Outcome[]): Cause[] {
  const causes: Cause[] = [];
  for (const outcome of outcomes.filter(({ status }) => status !== 'skip')) {
    const isStrict = outcome.status === 'fail' && outcome.findings.every(({ severity }) => severity === 'warn');
    for (const finding of outcome.findings) {
      const isFailure = isStrict || finding.severity === 'fail';
      // A check may add its own advice to the remedy of a cause that an earlier one found.
      const known = causes.find(
        (cause) => cause.finding.url === finding.url && finding.fix.startsWith(cause.finding.fix),
      );
      if (!known) causes.push({ finding, isFailure, outcomes: [outcome] });
      else if (isFailure && !known.isFailure)
        Object.assign(known, { finding, isFailure, outcomes: [outcome, ...known.outcomes] });
      else known.outcomes.push(outcome);
    }
  }
  return causes.sort((a, b) => Number(b.isFailure) - Number(a.isFailure));
}

/** "offline, server-down on /". */
export function placesOf({ outcomes }: Cause): string {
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
