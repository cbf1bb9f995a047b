import type { Finding } from './finding';
import { statusOf, type CheckResult } from './results';

// Some findings belong to one check and are met by another. These rules give them the same place in a shard as in a
// whole run.

/** Whether a check ran, and found no failure. */
export const holds = ({ status, findings }: CheckResult) =>
  status !== 'skip' && findings.every(({ severity }) => severity === 'warn');

/** An intermittent failure may spare the check that is meant to report it. Then the check that met it fails instead. */
export function withMissedObstacle(result: CheckResult): CheckResult {
  const { id, page, obstacle } = result;
  if (!obstacle) return result;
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
