import { counted, excerpt, listed } from '../../base/wording';
import { paint, plain } from '../terminal';
import { baselineNotes } from './baseline-notes';
import { groupFindings, messageOfGroup, placesOf, type GateRun } from './outcomes';
import { rowsOf, skipsOf, tallyOf, verdictOf, type Mark } from './verdict';

const MOST_GROUPS = 5;
const MOST_SKIPS = 3;
const COLOURS = { fail: 'red', warn: 'yellow', known: 'yellow', skip: 'yellow', pass: 'green', 'n/a': 'dim' } as const;

const oneLine = (text: string, most: number) => plain(excerpt(text, most)).replace(/\s+/g, ' ');

/** One line for each check, then the first few findings. The report has them all. */
export function summaryOf(run: GateRun, stream: NodeJS.WriteStream): string {
  const { outcomes } = run;
  const label = (mark: Mark, width = 4) => paint(COLOURS[mark], mark.padEnd(width), stream);
  const dim = (text: string) => paint('dim', text, stream);
  const all = rowsOf(outcomes);
  const width = Math.max(4, ...all.map(({ mark }) => mark.length));
  const rows = all.map(
    ({ id, mark, note }) => `  ${label(mark, width)}  ${note ? id.padEnd(20) + dim(oneLine(note, 100)) : id}`,
  );

  const blockOf = (mark: Mark, message: string, fix: string, places: string) => [
    '',
    `${label(mark)}  ${oneLine(message, 600)}`,
    ...(fix ? [`      Fix: ${oneLine(fix, 400)}`] : []),
    dim(`      In ${oneLine(places, 200)}`),
  ];
  const cutShort = (blocks: string[][], most: number, noun: string) => [
    ...blocks.slice(0, most).flat(),
    ...(blocks.length > most ? ['', `… and ${counted(blocks.length - most, noun)} in the report.`] : []),
  ];
  const findings = groupFindings(outcomes)
    .filter(({ isKnown }) => !isKnown)
    .map((group) =>
      blockOf(group.isFailure ? 'fail' : 'warn', messageOfGroup(group), group.finding.fix, placesOf(group)),
    );
  const skips = skipsOf(outcomes).map((skip) =>
    blockOf('skip', skip.finding.message, skip.finding.fix, placesOf(skip)),
  );
  const notes = baselineNotes(run).map(({ text, lines }) =>
    plain([text, listed(lines, 20)].filter(Boolean).join('\n')),
  );

  const { status, words } = verdictOf(outcomes);
  return [
    '',
    ...rows,
    ...cutShort(findings, MOST_GROUPS, 'more finding'),
    ...cutShort(skips, MOST_SKIPS, 'more reason'),
    ...(notes.length > 0 ? ['', ...notes] : []),
    '',
    `${paint(COLOURS[status], words, stream)}: ${tallyOf(outcomes)}.`,
  ].join('\n');
}
