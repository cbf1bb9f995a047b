import { CHECK_IDS, type CheckId } from '../../results/check-ids';
import type { CheckResult, Status } from '../../results/results';
import { coverageByCheck, describeCoverage } from './coverage';
import { groupFindings, otherUrlsOf, placesOf, type GateRun, type Outcome } from './outcomes';

/** What the reports call each kind of result, the worst first. `known` is a kind of `warn`, and `n/a` one of `skip`. */
const TALLY_WORDS = {
  fail: 'failed',
  warn: 'warned',
  known: 'known',
  skip: 'skipped',
  pass: 'passed',
  'n/a': 'skipped as not applicable',
};

export type Mark = keyof typeof TALLY_WORDS;

const MARKS = Object.keys(TALLY_WORDS) as Mark[];

export function markOf({ status, findings, isInapplicable }: CheckResult): Mark {
  if (status === 'skip' && isInapplicable) return 'n/a';
  const own = findings.filter(({ code }) => code !== 'check-skipped');
  return status === 'warn' && own.length > 0 && own.every(({ isKnown }) => isKnown) ? 'known' : status;
}

/** "1 failed, 12 passed". */
export function tallyOf(outcomes: Outcome[]): string {
  const counts = MARKS.map((mark) => ({ mark, count: outcomes.filter((one) => markOf(one) === mark).length }));
  const parts = counts.filter(({ count }) => count > 0).map(({ mark, count }) => `${count} ${TALLY_WORDS[mark]}`);
  return parts.join(', ') || 'no checks';
}

/** A cause or a reason to skip, in a report's list. */
export interface Item {
  mark: Exclude<Mark, 'pass' | 'n/a'>;
  message: string;
  fix: string;
  places: string;
  command?: string;
}

/** The causes that the checks have found, as a list words them. */
export function causesOf(outcomes: Outcome[]) {
  const all = groupFindings(outcomes).map((group) => {
    const { code, message, fix, command } = group.finding;
    const withOthers = [message, otherUrlsOf(group) ?? []].flat().join(' ');
    return { mark: group.mark, code, message: withOthers, fix, command, places: placesOf(group.outcomes) };
  });
  return { fresh: all.filter(({ mark }) => mark !== 'known'), known: all.filter(({ mark }) => mark === 'known') };
}

/** The checks that apply to the app and could not run, by their reason. */
export function skipsOf(outcomes: Outcome[]): Item[] {
  const byReason = new Map<string, { fix: string; alike: Outcome[] }>();
  for (const outcome of outcomes.filter(({ isInapplicable }) => !isInapplicable)) {
    const finding = outcome.findings.find(({ code }) => code === 'check-skipped');
    if (!finding) continue;
    const { fix = finding.fix, alike = [] } = byReason.get(finding.message) ?? {};
    byReason.set(finding.message, { fix, alike: [...alike, outcome] });
  }
  return [...byReason].map(([message, { fix, alike }]) => ({ mark: 'skip', message, fix, places: placesOf(alike) }));
}

/** The status is `pass` only if nothing was found, and each check that applies has run. */
export function verdictOf(outcomes: Outcome[]): { status: Exclude<Status, 'skip'>; words: string } {
  if (outcomes.some(({ status }) => status === 'fail')) return { status: 'fail', words: 'Failed' };
  if (outcomes.every(({ status }) => status === 'skip')) return { status: 'warn', words: 'Nothing was checked' };
  const marks = outcomes.map(markOf);
  const flaws = [
    marks.includes('warn') && 'warnings',
    outcomes.some(({ findings }) => findings.some(({ isKnown }) => isKnown)) && 'known findings',
    skipsOf(outcomes).length > 0 && 'skipped checks',
  ].filter((flaw) => flaw !== false);
  if (flaws.length === 0) return { status: 'pass', words: 'Passed' };
  return { status: 'warn', words: `Passed with ${new Intl.ListFormat('en-GB').format(flaws)}` };
}

/** "dist", or "dist, shard 1 of 3". */
export const titleOf = ({ target, shard }: GateRun) =>
  shard ? `${target}, shard ${shard.current} of ${shard.total}` : target;

/** Each check with the worst of its results. The note says on how many pages and what was used, or why it does not apply. */
export function rowsOf(outcomes: Outcome[]): { id: CheckId; mark: Mark; note: string }[] {
  const sums = coverageByCheck(outcomes);
  return CHECK_IDS.flatMap((id) => {
    const own = outcomes.filter((outcome) => outcome.id === id);
    const mark = MARKS.find((one) => own.some((outcome) => markOf(outcome) === one));
    if (!mark) return [];
    const alike = own.filter((outcome) => markOf(outcome) === mark);
    const pages = own.length > 1 && `${alike.length} of ${own.length} pages`;
    const extent = [pages, sums[id] && describeCoverage(sums[id])].filter(Boolean).join('; ');
    return { id, mark, note: mark === 'n/a' ? (alike[0]?.findings[0]?.message ?? '') : extent };
  });
}
