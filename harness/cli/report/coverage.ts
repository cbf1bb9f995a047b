import { counted } from '../../base/wording';
import type { CheckId } from '../../results/check-ids';
import type { CheckResult, Coverage } from '../../results/results';

/** What each check that clicks has tried, summed over its pages. */
export function coverageByCheck(results: CheckResult[]): Partial<Record<CheckId, Coverage>> {
  const sums: Partial<Record<CheckId, Coverage>> = {};
  for (const { id, coverage } of results) {
    if (!coverage) continue;
    const sum = (sums[id] ??= { found: 0, clicked: 0, unpressed: 0 });
    sum.found += coverage.found;
    sum.clicked += coverage.clicked;
    sum.unpressed += coverage.unpressed;
  }
  return sums;
}

/** "clicked 24 of 31 links and buttons; add --click to press 5 buttons too". */
export function describeCoverage({ found, clicked, unpressed }: Coverage): string {
  const things = found === 1 ? 'link or button' : 'links and buttons';
  const tried =
    found === 0
      ? 'found nothing to click'
      : `clicked ${clicked.toLocaleString('en')} of ${found.toLocaleString('en')} ${things}`;
  return unpressed > 0 ? `${tried}; add --click to press ${counted(unpressed, 'button')} too` : tried;
}
