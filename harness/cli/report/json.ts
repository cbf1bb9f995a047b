import { linesOf } from '../../results/known/lines';
import type { Entry } from '../../results/known/entry';
import type { GateRun } from './outcomes';
import { coverageByCheck } from './verdict';

function jsonOfEntries(entries: Entry[]) {
  const sorted = linesOf(entries).flatMap((line) => line.entries);
  return sorted.map(({ check: id, page, code, url, subject, count }) => ({ id, page, code, url, subject, count }));
}

export function jsonOf({ outcomes, baseline }: GateRun) {
  const sums = coverageByCheck(outcomes);
  return {
    passed: outcomes.every(({ status }) => status !== 'fail'),
    checks: outcomes.map(({ id, page, status, isInapplicable, findings, coverage }) => ({
      id,
      page,
      status,
      applies: status === 'skip' ? !isInapplicable : undefined,
      findings: findings.map(({ code, message, url, fix, steps, isKnown }) => ({
        code,
        message,
        url,
        fix,
        steps,
        known: isKnown,
      })),
      coverage,
    })),
    coverage: Object.keys(sums).length > 0 ? sums : undefined,
    mended: baseline && jsonOfEntries(baseline.mended),
  };
}
