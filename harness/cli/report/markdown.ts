import { counted, excerpt } from '../../base/wording';
import { describeHostFile } from '../../origin/host-files';
import { plain } from '../terminal';
import { baselineNotes, type BaselineNote } from './baseline-notes';
import type { GateRun } from './outcomes';
import { causesOf, rowsOf, skipsOf, tallyOf, titleOf, verdictOf, type Item, type Mark } from './verdict';

/** GitHub refuses a comment of more than 65,536 characters. This leaves room for a workflow's own text. */
export const MOST_MARKDOWN_BYTES = 60_000;
const MOST_ITEMS = 50;

const SIGNS: Record<Mark, string> = { fail: '❌', warn: '⚠️', known: '⚠️', skip: '⚠️', pass: '✅', 'n/a': '➖' };
const LABELS = { fail: 'Fails:', warn: 'Warning:', known: 'Known:', skip: 'Skipped:' };

// A backslash does not stop GitHub from linking @name, #12 or an address, but a code span does. So every word that is
// more than letters or a short number goes into one.

const WORD = /^["(]?(?:[\p{L}\p{M}]+(?:['’-][\p{L}\p{M}]+)*|\d{1,6}%?)[,.:;?!…")]*$/u;
/** GitHub links what reads as a commit's hash. */
const HASH_LIKE = /[a-f]{7}/i;

const longestRunOfTicks = (text: string) => Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));

function codeSpan(text: string): string {
  const fence = '`'.repeat(longestRunOfTicks(text) + 1);
  return text.includes('`') ? `${fence} ${text} ${fence}` : fence + text + fence;
}

/** Markdown that shows `text` as it is, on one line. It must not begin a line, or stand in a table. */
export function inline(text: string, most = 600): string {
  const words = plain(excerpt(text, most).replace(/\s+/g, ' ')).trim().split(' ').filter(Boolean);
  const runs: { isCode: boolean; words: string[] }[] = [];
  for (const word of words) {
    const isCode = !WORD.test(word) || HASH_LIKE.test(word);
    if (runs.at(-1)?.isCode === isCode) runs.at(-1)?.words.push(word);
    else runs.push({ isCode, words: [word] });
  }
  const sourceOf = ({ isCode, words: own }: (typeof runs)[number]) => {
    // The punctuation of the sentence is no part of a URL that ends it.
    const [, code = '', end = ''] = /^(.+?)([,.:;]?)$/s.exec(own.join(' ')) ?? [];
    return (isCode ? codeSpan(code) : code) + end;
  };
  return runs.map(sourceOf).join(' ');
}

function codeBlock(lines: string[]): string {
  const text = plain(lines.join('\n'));
  const fence = '`'.repeat(Math.max(3, longestRunOfTicks(text) + 1));
  return `${fence}text\n${text}\n${fence}`;
}

function itemOf({ mark, message, fix, places, command }: Item): string {
  return [
    `- **${LABELS[mark]}** ${inline(message)}`,
    ...(fix ? [`  - Fix: ${inline(fix, 400)}`] : []),
    `  - In ${inline(places, 200)}`,
    ...(command ? [`  - Repeat: ${codeSpan(plain(command).replaceAll('\n', ' '))}`] : []),
  ].join('\n');
}

const firstOf = (items: string[], most: number) =>
  items.length > most ? [...items.slice(0, most), `… and ${items.length - most} more in the report.`] : items;

function blocksOfNote(label: string, { text, lines }: BaselineNote, most: number): string[] {
  const shown = firstOf(lines, most).map((line) => excerpt(line, 400));
  return [`**${label}:** ${inline(text)}`, ...(shown.length > 0 ? [codeBlock(shown)] : [])];
}

/** With at most `most` items in each list. */
function documentOf(run: GateRun, most: number): string {
  const { outcomes } = run;
  const { status, words } = verdictOf(outcomes);
  const { fresh, known } = causesOf(outcomes);
  const listOf = (items: Item[]) => firstOf(items.map(itemOf), most).join('\n').replace(/^…/m, '\n…');
  const section = (title: string, items: Item[]) => (items.length > 0 ? [`### ${title}`, listOf(items)] : []);
  const folded = (title: string, body: string) => [`<details><summary>${title}</summary>`, body, '</details>'];
  // A row's note has only Swoff's own words and numbers.
  const rows = rowsOf(outcomes).map(({ id, mark, note }) => `| ${id} | ${SIGNS[mark]} ${mark} | ${note} |`);
  const table = ['| Check | Result | |', '| --- | --- | --- |', ...rows].join('\n');
  const blocks = [
    `## ${SIGNS[status]} Offline gate: ${words.toLowerCase()}`,
    `For ${inline(titleOf(run), 200)}: ${tallyOf(outcomes)}.`,
    ...section('What to mend', fresh),
    ...section('What was not checked', skipsOf(outcomes)),
    ...(run.hostFiles ?? []).flatMap((file) => blocksOfNote('Host', describeHostFile(file), most)),
    ...baselineNotes(run).flatMap((note) => blocksOfNote('Baseline', note, most)),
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
