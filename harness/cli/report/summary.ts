import { counted, excerpt, listed } from '../../base/wording';
import { hostFileLines } from '../../origin/host-files';
import type { Finding } from '../../results/finding';
import { paint, plain } from '../terminal';
import { baselineNotes } from './baseline-notes';
import { explainsOthers, type GateRun } from './outcomes';
import { causesOf, rowsOf, skipsOf, tallyOf, verdictOf, type Item, type Mark } from './verdict';

const MOST_GROUPS = 5;
const MOST_SKIPS = 3;
const COLOURS = { fail: 'red', warn: 'yellow', known: 'yellow', skip: 'yellow', pass: 'green', 'n/a': 'dim' } as const;

const oneLine = (text: string, most: number) => plain(excerpt(text, most)).replace(/\s+/g, ' ');

/** Failures first. If they do not all fit, then one of each kind comes before a second of any. */
function mostVaried<One extends Item & Pick<Finding, 'code'>>(items: One[]): One[] {
  if (items.length <= MOST_GROUPS) return items;
  const isFirst = (item: One) => item === items.find(({ mark, code }) => mark === item.mark && code === item.code);
  const rankOf = (item: One) => 2 * Number(item.mark !== 'fail' && !explainsOthers(item)) + Number(!isFirst(item));
  return items.toSorted((a, b) => rankOf(a) - rankOf(b));
}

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

  const blockOf = ({ mark, message, fix, places, command }: Item) => [
    '',
    `${label(mark)}  ${oneLine(message, 600)}`,
    ...(fix ? [`      Fix: ${oneLine(fix, 400)}`] : []),
    dim(`      In ${oneLine(places, 200)}`),
    ...(command ? [`      ${dim('Repeat:')} ${plain(command)}`] : []),
  ];
  const cutShort = (items: Item[], most: number, noun: string) => [
    ...items.slice(0, most).flatMap(blockOf),
    ...(items.length > most ? ['', `… and ${counted(items.length - most, noun)} in the report.`] : []),
  ];
  const notes = [
    ...hostFileLines(run.hostFiles),
    ...baselineNotes(run).map(({ text, lines }) => [text, listed(lines, 20)].filter(Boolean).join('\n')),
  ].map(plain);

  const { status, words } = verdictOf(outcomes);
  return [
    '',
    ...rows,
    ...cutShort(mostVaried(causesOf(outcomes).fresh), MOST_GROUPS, 'more finding'),
    ...cutShort(skipsOf(outcomes), MOST_SKIPS, 'more reason'),
    ...(notes.length > 0 ? ['', ...notes] : []),
    '',
    `${paint(COLOURS[status], words, stream)}: ${tallyOf(outcomes)}.`,
  ].join('\n');
}
