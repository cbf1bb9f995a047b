import { escapeRegExp } from '../../base/wording';
import { decodeUrl } from '../../http/urls';

// What `_headers` and `_redirects` have in common: lines, and patterns for paths.

/** A line that is not applied, or that one of the hosts would not apply. It never quotes a value, which may be a secret. */
export interface LineNote {
  line: number;
  isApplied: boolean;
  reason: string;
}

export interface Parsed<Rule> {
  rules: Rule[];
  notes: LineNote[];
}

/** Thrown for a line that cannot be applied. The message ends the sentence "It is not applied, since…". */
export class BadLine extends Error {}

/**
 * Calls `read` for each line that is neither blank nor a comment. `read` may return a reason why Cloudflare Pages would
 * leave the line out. That host also has `mostCharacters` for a line.
 */
export function readLines(text: string, mostCharacters: number, read: (line: string) => string | void): LineNote[] {
  return text.split(/\r\n?|\n/).flatMap((whole, index): LineNote[] => {
    const [line, content] = [index + 1, whole.trim()];
    if (content === '' || content.startsWith('#')) return [];
    try {
      const tooLong = whole.length > mostCharacters && `lines of up to ${mostCharacters} characters`;
      const limit = read(content) ?? tooLong;
      return limit ? [{ line, isApplied: true, reason: `Cloudflare Pages takes only ${limit}` }] : [];
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      return [{ line, isApplied: false, reason: error.message }];
    }
  });
}

/** What the placeholders of a pattern stand for, as the URL spells it. A `*` is named `splat`. */
export type Captures = Map<string, string>;

const PLACEHOLDER = /:([a-z]\w*)/gi;

export function filledIn(text: string, captures: Captures): string {
  return text.replace(PLACEHOLDER, (whole, name: string) => captures.get(name) ?? whole);
}

export const hasPlaceholder = (text: string) => /\*|:[a-z]/i.test(text);

/** One spelling for a path, in which an encoded slash stays encoded. */
function spelling(path: string): string {
  const encoded = (part: string) =>
    encodeURIComponent(decodeUrl(part)).replace(/%(24|26|2B|2C|3A|3B|3D|40)/g, decodeUrl);
  return path.split('/').map(encoded).join('/');
}

/** A file may be written for a site of its own, or for one in which the app lies under a base. So both paths match. */
export interface Paths {
  whole: string;
  insideBase?: string;
}

export function pathsOf({ pathname }: URL, base: string): Paths {
  const [whole, prefix] = [spelling(pathname), spelling(base)];
  return { whole, insideBase: whole.startsWith(prefix) ? whole.slice(prefix.length - 1) : undefined };
}

export interface Match {
  captures: Captures;
  /** The pattern matched the path as it is inside the app's base. */
  isInsideBase: boolean;
}

/** A path with a `*` and placeholders. As on Netlify, a slash at the end makes no difference. */
export class PathPattern {
  readonly #names: string[] = [];
  readonly #expression: RegExp;

  constructor(pattern: string) {
    if (/^(https?:)?\/\//i.test(pattern)) throw new BadLine('it is for one host name, and the folder has none here');
    if (!pattern.startsWith('/')) throw new BadLine('its path does not begin with a slash');
    if (/\?/.test(pattern)) throw new BadLine('its path has a query');
    if (pattern.split('*').length > 2) throw new BadLine('its path has more than one *');
    const parts = pattern.replace(/\/?(#.*)?$/, '').split(/(\/\*$|\*|:[a-z]\w*)/i);
    const sources = parts.map((part, index) => {
      if (index % 2 === 0) return escapeRegExp(spelling(part));
      this.#names.push(part.startsWith(':') ? part.slice(1) : 'splat');
      return part === '/*' ? '(?:/(.*))?' : part === '*' ? '(.*?)' : '([^/]+)';
    });
    this.#expression = new RegExp(`^${sources.join('')}/?$`);
  }

  match(paths: Paths): Match | undefined {
    const inside = paths.insideBase === undefined ? null : this.#expression.exec(paths.insideBase);
    const found = inside ?? this.#expression.exec(paths.whole);
    if (!found) return undefined;
    return { captures: new Map(this.#names.map((name, at) => [name, found[at + 1] ?? ''])), isInsideBase: !!inside };
  }
}
