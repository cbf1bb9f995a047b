import { excerpt } from '../../base/wording';
import { CHECK_IDS, type CheckId } from '../check-ids';
import { isFindingCode } from '../codes';
import { isAboutCheck, type Entry } from './entry';

// One line of a baseline:  SEVERITY CODE URL ["SUBJECT"] [xCOUNT] on PAGE in CHECK,CHECK  [# comment]

const EXAMPLE_LINE = 'fail code-lost /app.js on / in offline,server-down';

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = String.raw`${QUOTED}|[^\s"]\S*`;
const LINE = new RegExp(
  String.raw`^(\S+)\s+(\S+)\s+(${VALUE})(?:\s+(${QUOTED}))?(?:\s+x([1-9]\d*))?\s+on\s+(${VALUE})\s+in\s+([^\s,#]+(?:\s*,\s*[^\s,#]+)*)\s*(#.*)?$`,
  's',
);

/** JSON leaves some line breaks and controls as they are, and an editor or a log might act on those. */
const quoted = (text: string) =>
  JSON.stringify(text).replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]|#(?=#\[)/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const valueOf = (text: string) => (/^[^\s"\p{C}][^\s\p{C}]*$/u.test(text) ? text : quoted(text));

function textOf(value: string): string {
  try {
    return value.startsWith('"') ? (JSON.parse(value) as string) : value;
  } catch (error) {
    throw new Error(`${excerpt(value, 60)} is not a string as JSON writes it.`, { cause: error });
  }
}

/** What an entry is about, which stays when its count or its checks change. */
export function topicOf({ code, url, subject }: Entry): string {
  return [code, valueOf(url), ...(subject ? [quoted(subject)] : [])].join(' ');
}

interface Line {
  text: string;
  entries: [Entry, ...Entry[]];
}

/** The lines for `entries`, sorted by severity, code, URL and page. Entries that differ only in their checks share one. */
export function linesOf(entries: readonly Entry[]): Line[] {
  const byStart = new Map<string, Line['entries']>();
  for (const entry of entries) {
    const start = `${entry.severity} ${topicOf(entry)}${entry.count > 1 ? ` x${entry.count}` : ''} on ${valueOf(entry.page)}`;
    byStart.set(start, [entry, ...(byStart.get(start) ?? [])]);
  }
  const lines = [...byStart].map(([start, own]) => {
    const checks = CHECK_IDS.filter((id) => own.some(({ check }) => check === id));
    return { text: `${start} in ${checks.join(',')}`, entries: own };
  });
  // Not by locale, so that every machine writes the same file.
  return lines.sort((a, b) => (a.text < b.text ? -1 : 1));
}

/** Throws if `line` is not an entry. */
export function readLine(line: string): { entries: Entry[]; comment?: string } {
  if (/^(<{7}|={7}|>{7}|\|{7})/.test(line)) throw new Error('It is the marker of a merge conflict.');
  const [, severity, code = '', url = '', subject, count = '1', page = '', ids = '', comment] = LINE.exec(line) ?? [];
  if (severity === undefined) throw new Error(`It is not an entry. An entry reads: ${EXAMPLE_LINE}`);
  if (severity !== 'fail' && severity !== 'warn') throw new Error('An entry begins with fail or warn.');
  if (!isFindingCode(code)) throw new Error(`${excerpt(code, 60)} is not the code of a finding.`);
  if (isAboutCheck({ code })) throw new Error(`${code} cannot be accepted, since it says that a check did not run.`);
  const checks = ids.split(',').map((id) => id.trim() as CheckId);
  const unknown = checks.find((id) => !CHECK_IDS.includes(id));
  if (unknown) throw new Error(`${excerpt(unknown, 60)} is not a check. The checks are ${CHECK_IDS.join(', ')}.`);
  if (!textOf(page).startsWith('/')) throw new Error('The page is a path, and so begins with a slash.');
  const about = { url: textOf(url), subject: subject && textOf(subject), count: Number(count), page: textOf(page) };
  return { entries: checks.map((check) => ({ severity, code, ...about, check })), comment };
}
