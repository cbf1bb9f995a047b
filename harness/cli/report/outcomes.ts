import { withoutQuery } from '../../../worker/config/url-forms';
import { namesOf } from '../../base/wording';
import type { HostFileReport } from '../../origin/host-files';
import { finding, haveOneRemedy, type Finding } from '../../results/finding';
import type { Review } from '../../results/known/match';
import { holds, settled, type CheckResult } from '../../results/results';
import type { CheckEnd } from '../../results/tasks';

const MOST_OTHER_URLS = 5;
const GROUP_MARKS = ['fail', 'warn', 'known'] as const;

export interface Outcome extends CheckResult {
  durationMs: number;
  files: Record<string, string>;
  traces?: string[];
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
  /** The `_headers` and `_redirects` that the folders were served with. */
  hostFiles?: HostFileReport[];
  /** Whether the run looked for the pages itself, and so has followed the start page's links. */
  hasFoundPages?: boolean;
  /** Whether the browser was given a login, a header or a storage state. */
  hasSecrets?: boolean;
  /** `update` is set if the file was to be written. */
  baseline?: Review & { file: string; update?: 'written' | 'refused' };
}

/** The findings that have one cause, and the checks that they show in. */
export interface FindingGroup {
  finding: Finding;
  mark: (typeof GROUP_MARKS)[number];
  /** The URLs of all its findings. */
  urls: string[];
  outcomes: [Outcome, ...Outcome[]];
}

function unfinished({ id, page, error }: CheckEnd): CheckResult {
  return { id, page, status: 'fail', findings: [finding('check-unfinished', { url: page, error })] };
}

/** `owners` are the checks of other shards that were run here too, since they are meant to report an obstacle. */
export function outcomesOf(ends: CheckEnd[], owners: CheckEnd[] = []): Outcome[] {
  const results = [...ends, ...owners].flatMap(({ result }) => result ?? []);
  return ends.map((end) => {
    const { result = unfinished(end), durationMs, files, traces } = end;
    const isOwner = (one: CheckResult) => one.id === result.obstacle?.owner && one.page === result.page;
    return { ...settled(result, results.filter(isOwner).some(holds)), durationMs, files, traces };
  });
}

/** `first`, as the failure of a strict run in which every check was skipped. So each format has a check that fails. */
export function asNothingChecked(first: Outcome): Outcome {
  const { id, page, findings, isInapplicable } = first;
  const { message: reason = '', fix: remedy = '' } = findings[0] ?? {};
  const failure = finding('nothing-checked', { url: page, firstCheck: id, reason, remedy });
  return {
    ...first,
    status: 'fail',
    isInapplicable: undefined,
    findings: [failure, ...(isInapplicable ? [] : findings)],
  };
}

export const isUnfinished = ({ findings }: Outcome) => findings.some(({ code }) => code === 'check-unfinished');

/** The gate has seen a sign-in form in place of the app, so the other findings may be about that form. */
export const explainsOthers = ({ code }: Pick<Finding, 'code'>) => code === 'sign-in-form';

/** Groups the findings that have one cause. One that explains the others comes first, then failures, and known findings last. */
export function groupFindings(outcomes: Outcome[]): FindingGroup[] {
  const groups: FindingGroup[] = [];
  for (const outcome of outcomes) {
    const findings = outcome.findings.filter(({ code }) => code !== 'check-skipped');
    const isStrict = outcome.status === 'fail' && findings.every((one) => one.isKnown ?? one.severity === 'warn');
    for (const finding of findings) {
      const { url, severity, isKnown = false } = finding;
      const mark = isKnown ? 'known' : isStrict ? 'fail' : severity;
      const group = groups.find((one) => (one.mark === 'known') === isKnown && haveOneRemedy(one.finding, finding));
      const isWorse = isKnown
        ? severity === 'fail' && group?.finding.severity === 'warn'
        : mark === 'fail' && group?.mark === 'warn';
      group?.urls.push(url);
      if (!group) groups.push({ finding, mark, urls: [url], outcomes: [outcome] });
      else if (isWorse) Object.assign(group, { finding, mark, outcomes: [outcome, ...group.outcomes] });
      else group.outcomes.push(outcome);
    }
  }
  const rankOf = ({ mark, finding }: FindingGroup) =>
    mark !== 'known' && explainsOthers(finding) ? -1 : GROUP_MARKS.indexOf(mark);
  return groups.sort((a, b) => rankOf(a) - rankOf(b));
}

/** "Also for /a.js, /b.js.", if the group's cause shows at other URLs than that of its finding. */
export function otherUrlsOf({ finding, urls }: FindingGroup): string | undefined {
  if (finding.code === 'throws-online') return undefined;
  const others = [...new Set(urls.map(withoutQuery))].filter((url) => url !== withoutQuery(finding.url));
  return others.length > 0 ? `Also for ${namesOf(others, MOST_OTHER_URLS)}.` : undefined;
}

/** "offline, server-down on /". */
export function placesOf(outcomes: Outcome[]): string {
  const pages = [...new Set(outcomes.map(({ page }) => page))];
  return `${[...new Set(outcomes.map(({ id }) => id))].join(', ')} on ${pages.length > 2 ? `${pages.length} pages` : pages.join(' and ')}`;
}
