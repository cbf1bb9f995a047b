import { counted, excerpt } from '../../base/wording';
import { CHECK_IDS } from '../../results/check-ids';
import type { Status } from '../../results/results';
import { paint, plain } from '../terminal';
import { coverageByCheck, describeCoverage } from './coverage';
import { groupFindings, otherUrlsOf, placesOf, tallyOf, type Outcome } from './outcomes';

const MOST_GROUPS = 5;
const COLOURS = { fail: 'red', warn: 'yellow', pass: 'green', skip: 'dim' } as const;

const oneLine = (text: string, most: number) => plain(excerpt(text, most)).replace(/\s+/g, ' ');

/** One line for each check, then the first few findings. The report has them all. */
export function summaryOf(outcomes: Outcome[], stream: NodeJS.WriteStream): string {
  const label = (status: Status) => paint(COLOURS[status], status, stream);
  const sums = coverageByCheck(outcomes);
  const rows = CHECK_IDS.flatMap((id) => {
    const own = outcomes.filter((outcome) => outcome.id === id);
    const status = (Object.keys(COLOURS) as Status[]).find((one) => own.some((outcome) => outcome.status === one));
    if (!status) return [];
    const alike = own.filter((outcome) => outcome.status === status);
    const pages = own.length > 1 ? `${alike.length} of ${own.length} pages` : '';
    const extent = [pages, sums[id] && describeCoverage(sums[id])].filter(Boolean).join('; ');
    const note = status === 'skip' ? oneLine(alike[0]?.findings[0]?.message ?? '', 100) : extent;
    return `  ${label(status)}  ${note ? id.padEnd(20) + paint('dim', note, stream) : id}`;
  });

  const groups = groupFindings(outcomes);
  const details = groups
    .slice(0, MOST_GROUPS)
    .flatMap((group) => [
      '',
      `${label(group.isFailure ? 'fail' : 'warn')}  ${oneLine([group.finding.message, otherUrlsOf(group) ?? []].flat().join(' '), 600)}`,
      `      Fix: ${oneLine(group.finding.fix, 400)}`,
      paint('dim', `      In ${oneLine(placesOf(group), 200)}`, stream),
    ]);
  const more =
    groups.length > MOST_GROUPS
      ? ['', `… and ${counted(groups.length - MOST_GROUPS, 'more finding')} in the report.`]
      : [];
  const isFailed = outcomes.some(({ status }) => status === 'fail');
  const isEmpty = outcomes.every(({ status }) => status === 'skip');
  const verdict = isFailed
    ? paint('red', 'Failed', stream)
    : isEmpty
      ? 'Nothing was checked'
      : paint('green', 'Passed', stream);
  return ['', ...rows, ...details, ...more, '', `${verdict}: ${tallyOf(outcomes)}.`].join('\n');
}
