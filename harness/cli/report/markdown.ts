import { counted, excerpt } from '../../base/wording';
import { baselineNotes, type BaselineNote } from './baseline-notes';
import { codeBlock, inline } from './markdown-text';
import { groupFindings, messageOfGroup, placesOf, type FindingGroup, type GateRun } from './outcomes';
import { rowsOf, skipsOf, tallyOf, titleOf, verdictOf, type Mark } from './verdict';

/** GitHub refuses a comment of more than 65,536 characters. This leaves room for a workflow's own text. */
export const MOST_MARKDOWN_BYTES = 60_000;
const MOST_ITEMS = 50;

const SIGNS: Record<Mark, string> = { fail: '❌', warn: '⚠️', known: '⚠️', skip: '⚠️', pass: '✅', 'n/a': '➖' };

function itemOf(label: string, message: string, fix: string, places: string): string {
  return [
    `- **${label}** ${inline(message)}`,
    ...(fix ? [`  - Fix: ${inline(fix, 400)}`] : []),
    `  - In ${inline(places, 200)}`,
  ].join('\n');
}

function itemOfGroup(group: FindingGroup): string {
  const label = group.isFailure ? 'Fails:' : group.isKnown ? 'Known:' : 'Warning:';
  return itemOf(label, messageOfGroup(group), group.finding.fix, placesOf(group));
}

const firstOf = (items: string[], most: number) =>
  items.length > most ? [...items.slice(0, most), `… and ${items.length - most} more in the report.`] : items;

function blocksOfNote({ text, lines }: BaselineNote, most: number): string[] {
  const shown = firstOf(lines, most).map((line) => excerpt(line, 400));
  return [`**Baseline:** ${inline(text)}`, ...(shown.length > 0 ? [codeBlock(shown)] : [])];
}

/** With at most `most` items in each list. */
function documentOf(run: GateRun, most: number): string {
  const { outcomes } = run;
  const { status, words } = verdictOf(outcomes);
  const groups = groupFindings(outcomes);
  const fresh = groups.filter(({ isKnown }) => !isKnown).map(itemOfGroup);
  const known = groups.filter(({ isKnown }) => isKnown).map(itemOfGroup);
  const skips = skipsOf(outcomes).map((skip) =>
    itemOf('Skipped:', skip.finding.message, skip.finding.fix, placesOf(skip)),
  );
  const listOf = (items: string[]) => firstOf(items, most).join('\n').replace(/^…/m, '\n…');
  const section = (title: string, items: string[]) => (items.length > 0 ? [`### ${title}`, listOf(items)] : []);
  const folded = (title: string, body: string) => [`<details><summary>${title}</summary>`, body, '</details>'];
  // A row's note has only Swoff's own words and numbers.
  const rows = rowsOf(outcomes).map(({ id, mark, note }) => `| ${id} | ${SIGNS[mark]} ${mark} | ${note} |`);
  const table = ['| Check | Result | |', '| --- | --- | --- |', ...rows].join('\n');
  const blocks = [
    `## ${SIGNS[status]} Offline gate: ${words.toLowerCase()}`,
    `For ${inline(titleOf(run), 200)}: ${tallyOf(outcomes)}.`,
    ...section('What to mend', fresh),
    ...section('What was not checked', skips),
    ...baselineNotes(run).flatMap((note) => blocksOfNote(note, most)),
    ...(known.length > 0 ? folded(counted(known.length, 'known finding'), listOf(known)) : []),
    ...(rows.length > 0 ? folded('All checks', table) : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** A summary for a pull request. Its lists are cut short until it has at most `mostBytes`, or they are empty. */
export function markdownOf(run: GateRun, mostBytes = MOST_MARKDOWN_BYTES): string {
  for (let most = MOST_ITEMS; ; most = Math.floor(most / 2)) {
    const text = documentOf(run, most);
    if (Buffer.byteLength(text) <= mostBytes || most === 0) return text;
  }
}
