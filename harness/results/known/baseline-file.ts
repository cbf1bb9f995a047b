import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { decodeText, isUtf16 } from '../../base/decode-text';
import { excerpt, messageOf } from '../../base/wording';
import { withoutRepeats, type Entry } from './entry';
import { linesOf, readLine, topicOf } from './lines';

const HEADER = [
  '# The known findings of "swoff check". They do not fail the run. --update-baseline writes this file, and keeps comments.',
  '',
];

/** A user's comments on one line of entries. */
interface Note {
  place: string;
  above: string[];
  after?: string;
}

/** A comment stays with its finding when the severity, the count or the checks change. */
const placeOf = (entry: Entry) => `${topicOf(entry)} ${entry.page}`;

/** Some editors on Windows still save in the system's code page. */
const textOf = (bytes: Buffer) => (isUtf16(bytes) || isUtf8(bytes) ? decodeText(bytes) : bytes.toString('latin1'));

/** A file of known findings, with the comments and the line endings that its users gave it. */
export class BaselineFile {
  readonly entries: Entry[];
  readonly #header: string[];
  readonly #footer: string[];
  readonly #notes: Note[] = [];
  readonly #lineEnd: string;
  readonly #mark: string;

  /** Undefined if there is no such file. Throws, with the line, if it is not a baseline. */
  static read(file: string): BaselineFile | undefined {
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(file);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') return undefined;
      const remedy = 'Name a file, such as swoff-baseline.txt, and check its permissions.';
      const cause = code === 'EISDIR' ? 'it is a folder' : messageOf(error);
      throw new Error(`Cannot read the baseline ${file}: ${cause}.\n\n${remedy}`, { cause: error });
    }
    return new BaselineFile(file, bytes);
  }

  constructor(file: string, bytes: Buffer = Buffer.alloc(0)) {
    const text = textOf(bytes);
    this.#lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    this.#mark = bytes.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '';
    const entries: Entry[] = [];
    let header: string[] | undefined;
    let comments: string[] = [];
    // trim() also drops a byte-order mark that joining two files has left inside.
    for (const [index, line] of text.split(/\r*\n|\r/).entries()) {
      if (/^(#|$)/.test(line.trim())) {
        comments.push(line.trim());
        continue;
      }
      const read = readOrRefuse(file, index + 1, line.trim(), entries.length === 0);
      header ??= comments.splice(0, comments.lastIndexOf('') + 1 || comments.length);
      for (const entry of read.entries.slice(0, 1)) {
        this.#notes.push({ place: placeOf(entry), above: comments.filter(Boolean), after: read.comment });
      }
      entries.push(...read.entries);
      comments = [];
    }
    const rest = comments.filter(Boolean);
    this.entries = withoutRepeats(entries);
    this.#header = header ?? (rest.length > 0 ? [...rest, ''] : HEADER);
    this.#footer = header ? rest : [];
  }

  /** The file with `entries` in place of its own. It is UTF-8, since Git shows no diff of UTF-16. */
  textWith(entries: readonly Entry[]): string {
    const places = new Set(entries.map(placeOf));
    const notes = new Map<string, { above: string[]; after: string[] }>();
    // A comment on a line of its own may be about the next lines too, so it outlasts the first of them.
    let above: string[] = [];
    for (const note of this.#notes) {
      above.push(...note.above);
      if (!places.has(note.place)) continue;
      const own = notes.get(note.place) ?? { above: [], after: [] };
      const after = [...new Set([...own.after, note.after ?? []].flat())];
      notes.set(note.place, { above: [...own.above, ...above], after });
      above = [];
    }
    const body = linesOf(entries).flatMap(({ text, entries: [entry] }) => {
      const own = notes.get(placeOf(entry));
      notes.delete(placeOf(entry));
      return [...(own?.above ?? []), [text, ...(own?.after ?? [])].join(' ')];
    });
    const lines = [...this.#header, ...body, ...above, ...this.#footer];
    return this.#mark + lines.join(this.#lineEnd).trimEnd() + this.#lineEnd;
  }
}

function readOrRefuse(file: string, number: number, line: string, isFirst: boolean): ReturnType<typeof readLine> {
  try {
    return readLine(line);
  } catch (error) {
    // A file that was named by mistake, such as a saved sign-in, may hold secrets.
    const isEntryLike = /^(fail|warn)\s|^[<=>|]{7}/.test(line);
    const shown = isEntryLike || !isFirst ? `\n\n  ${excerpt(line, 160)}` : '';
    const remedy =
      isFirst && !isEntryLike
        ? 'Correct that line. If this file is not a baseline, name another.'
        : 'Correct or delete that line. After a merge, keep the lines of both sides, and run with --update-baseline.';
    const message = `The baseline ${file} is broken at line ${number}. ${messageOf(error)}${shown}\n\n${remedy}`;
    throw new Error(message, { cause: error });
  }
}
