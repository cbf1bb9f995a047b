import { counted } from '../../base/wording';
import type { CheckId } from '../../results/check-ids';
import type { CheckResult, ClickCoverage, Coverage, FormCoverage } from '../../results/results';

/** What the checks `clicks` and `forms` have tried, summed over their pages. */
export function coverageByCheck(results: CheckResult[]): Partial<Record<CheckId, Coverage>> {
  const sums: Partial<Record<CheckId, Record<string, number>>> = {};
  for (const { id, coverage } of results) {
    if (!coverage) continue;
    const sum = (sums[id] ??= {});
    for (const [name, count] of Object.entries(coverage) as [string, number][]) sum[name] = (sum[name] ?? 0) + count;
  }
  return sums as Partial<Record<CheckId, Coverage>>;
}

const inFigures = (count: number) => count.toLocaleString('en');

function describeClicks({ found, clicked, unpressed }: ClickCoverage): string {
  const all = found + unpressed;
  if (all === 0) return 'found nothing to click';
  const things = all === 1 ? 'link or button' : 'links and buttons';
  const tried = `found ${inFigures(all)} ${things}, used ${inFigures(clicked)}, left ${inFigures(all - clicked)}`;
  return unpressed > 0 ? `${tried}; add --click to press ${counted(unpressed, 'button')} too` : tried;
}

function describeForms({ found, used, left, needClick }: FormCoverage): string {
  if (found === 0) return 'found nothing to fill in';
  const tried = `found ${counted(found, 'form')}, used ${inFigures(used)}, left ${inFigures(left)}`;
  return needClick > 0 ? `${tried}; add --click to submit ${counted(needClick, 'form')}` : tried;
}

/** "found 31 links and buttons, used 24, left 7; add --click to press 5 buttons too". */
export function describeCoverage(coverage: Coverage): string {
  return 'clicked' in coverage ? describeClicks(coverage) : describeForms(coverage);
}
