import { excerpt } from '../../base/wording';
import { plain } from '../terminal';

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

export function codeBlock(lines: string[]): string {
  const text = plain(lines.join('\n'));
  const fence = '`'.repeat(Math.max(3, longestRunOfTicks(text) + 1));
  return `${fence}text\n${text}\n${fence}`;
}
