import { withoutQuery } from '../../../worker/config/url-forms';
import { haveOneRemedy, type Finding } from '../../results/finding';
import type { Review } from '../../results/known/match';
import type { CheckResult } from '../../results/results';
import { holds, withMissedObstacle } from '../../results/shared-findings';
import type { CheckEnd } from '../../results/tasks';

const MOST_OTHER_URLS = 5;

export interface Outcome extends CheckResult {
  durationMs: number;
  files: Record<string, string>;
}

export interface Shard {
  current: number;
  total: number;
}

/** One run of the gate, or of one of its shards. */
export interface GateRun {
  /** The folder or URL, as the user gave it. */
  target: string;
  outcomes: Outcome[];
  shard?: Shard;
  /** Whether the run looked for the pages itself, and so has followed the start page's links. */
  hasFoundPages?: boolean;
  /** `update` is set if the file was to be written. */
  baseline?: Review & { file: string; update?: 'written' | 'refused' };
}

/** The findings that have one cause, and the checks that they show in. */
export interface FindingGroup {
  finding: Finding;
  isFailure: boolean;
  isKnown: boolean;
  /** The URLs of all its findings. */
  urls: string[];
  outcomes: Outcome[];
}

function unfinished({ id, page, error }: CheckEnd): CheckResult {
  const message = `The check could not run to its end: ${error ?? 'it gave no result.'}`;
  const fix =
    'Look for a script that never yields, or a server that stopped. If the browser stopped, the page may have used up the memory.';
  return {
    id,
    page,
    status: 'fail',
    findings: [{ code: 'check-unfinished', severity: 'fail', message, url: page, fix }],
  };
}

/** `owners` are the checks of other shards that were run here too, since they are meant to report an obstacle. */
export function outcomesOf(ends: CheckEnd[], owners: CheckEnd[] = []): Outcome[] {
  const results = [...ends, ...owners].flatMap(({ result }) => result ?? []);
  const wasMissed = ({ page, obstacle }: CheckResult) =>
    obstacle && results.some((one) => one.id === obstacle.owner && one.page === page && holds(one));
  return ends.map((end) => {
    const result = end.result ?? unfinished(end);
    return {
      ...(wasMissed(result) ? withMissedObstacle(result) : result),
      durationMs: end.durationMs,
      files: end.files,
    };
  });
}

/** `first`, as the failure of a strict run in which every check was skipped. So each format has a check that fails. */
export function asNothingChecked(first: Outcome): Outcome {
  const { id, page, findings, isInapplicable } = first;
  const finding: Finding = {
    code: 'nothing-checked',
    severity: 'fail',
    url: page,
    message: `Nothing was checked, and --strict does not pass that. Every check was skipped, ${id} for this reason: ${findings[0]?.message}`,
    fix: `${findings[0]?.fix} Or choose checks that apply to the app.`,
  };
  return {
    ...first,
    status: 'fail',
    isInapplicable: undefined,
    findings: [finding, ...(isInapplicable ? [] : findings)],
  };
}

export const isUnfinished = ({ findings }: Outcome) => findings.some(({ code }) => code === 'check-unfinished');

/** Groups the findings that have one cause. Failures come first, and known findings last. */
export function groupFindings(outcomes: Outcome[]): FindingGroup[] {
  const groups: FindingGroup[] = [];
  for (const outcome of outcomes) {
    const findings = outcome.findings.filter(({ code }) => code !== 'check-skipped');
    const isStrict = outcome.status === 'fail' && findings.every((one) => one.isKnown ?? one.severity === 'warn');
    for (const finding of findings) {
      const { isKnown = false } = finding;
      const isFailure = !isKnown && (isStrict || finding.severity === 'fail');
      const group = groups.find((one) => one.isKnown === isKnown && haveOneRemedy(one.finding, finding));
      group?.urls.push(finding.url);
      const isWorse =
        group &&
        (isKnown ? finding.severity === 'fail' && group.finding.severity === 'warn' : isFailure && !group.isFailure);
      if (!group) groups.push({ finding, isFailure, isKnown, urls: [finding.url], outcomes: [outcome] });
      else if (isWorse) Object.assign(group, { finding, isFailure, outcomes: [outcome, ...group.outcomes] });
      else group.outcomes.push(outcome);
    }
  }
  const rankOf = ({ isFailure, isKnown }: FindingGroup) => (isFailure ? 0 : isKnown ? 2 : 1);
  return groups.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The finding's message, with the other URLs of its group. */
export const messageOfGroup = (group: FindingGroup) =>
  [group.finding.message, otherUrlsOf(group) ?? []].flat().join(' ');

/** "Also for /a.js, /b.js.", if the group's cause shows at other URLs than that of its finding. */
export function otherUrlsOf({ finding, urls }: FindingGroup): string | undefined {
  if (finding.code === 'throws-online') return undefined;
  const others = [...new Set(urls.map(withoutQuery))].filter((url) => url !== withoutQuery(finding.url));
  const more = others.length - MOST_OTHER_URLS;
  if (others.length === 0) return undefined;
  return `Also for ${others.slice(0, MOST_OTHER_URLS).join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
}

/** "offline, server-down on /". */
export function placesOf({ outcomes }: { outcomes: Outcome[] }): string {
  const pages = [...new Set(outcomes.map(({ page }) => page))];
  return `${[...new Set(outcomes.map(({ id }) => id))].join(', ')} on ${pages.length > 2 ? `${pages.length} pages` : pages.join(' and ')}`;
}
