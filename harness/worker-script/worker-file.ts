import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { ArrayExpression, Node, Program } from 'acorn';
import type { UrlEntry } from '../../worker/config/options';
import { isCacheEntry } from '../../worker/config/outbox-entries';
import { FULL_RUNTIME_FILE, type SlimRuntime } from '../../worker/config/runtimes';
import { createUrlMatcher } from '../../worker/config/url-match';
import { decodeText, isUtf16 } from '../base/decode-text';
import { messageOf } from '../base/wording';
import { findConstant, isOutboxOnly, keyOf, literalField, literalOf, type Field } from './constants';
import { ANY_WORKER_URL, urlOfFile } from './list-files';
import { checkScriptSize, parseScript } from './parse-script';

/** A `swoff.js`: the user's constants, comments and code, around one statement that is Swoff's runtime. */
export class WorkerFile {
  /** With plain line feeds. */
  readonly source: string;
  readonly hasCrlf: boolean;
  readonly program: Program;
  readonly runtime?: Node;
  /** Where the line of the last constant ends. */
  readonly #constantsEnd: number;

  /** Undefined if there is no such file. */
  static read(file: string): WorkerFile | undefined {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    checkScriptSize(file, stats.size);
    const bytes = fs.readFileSync(file);
    if (!isUtf16(bytes) && !isUtf8(bytes)) {
      throw new Error(`${file} is not in UTF-8, which is how browsers read a worker.\n\nSave it as UTF-8.`);
    }
    return new WorkerFile(file, decodeText(bytes));
  }

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.hasCrlf = text.includes('\r\n');
    this.source = text.replace(/\r\n?/g, '\n');
    try {
      this.program = parseScript(this.source);
    } catch (error) {
      const remedy = 'Correct it, or delete the file to start afresh.';
      throw new Error(`${file} is not valid JavaScript: ${messageOf(error)}.\n\n${remedy}`, { cause: error });
    }
    const ends = ['CACHE_NAME', 'URL_CACHE_INFO', 'SWOFF_OPTIONS'].map((name) => this.#statementOf(name)?.end);
    if (ends[0] === undefined || ends[1] === undefined) {
      throw new Error(
        `${file} does not declare ${ends[0] === undefined ? 'CACHE_NAME' : 'URL_CACHE_INFO'} at its top level, so it is not Swoff's drop-in worker.\n\n` +
          'Add the constant, or move the file away to start afresh.',
      );
    }
    const end = Math.max(...ends.map((one) => one ?? 0));
    this.#constantsEnd = end + (/^[ \t]*(\/\/.*)?\n/.exec(this.source.slice(end))?.[0].length ?? 0);
    // Every release of the runtime has this message, and no formatter or minifier changes a string.
    this.runtime = this.program.body.find((statement) => {
      const code = this.text(statement);
      return statement.start >= end && code.includes('swoff:install-failed') && code.includes('URL_CACHE_INFO');
    });
  }

  /** Whether code that is not Swoff's runtime stands in its place. */
  get hasOtherRuntime(): boolean {
    return !this.runtime && this.program.body.some(({ start }) => start >= this.#constantsEnd);
  }

  get list(): ArrayExpression {
    const list = findConstant(this.program, 'URL_CACHE_INFO');
    if (list?.type === 'ArrayExpression') return list;
    throw new Error(
      `URL_CACHE_INFO in ${this.file} is not written as an array, so the files cannot be added to it.\n\n` +
        'Write it as [ …your entries… ]. A spread inside it is fine.',
    );
  }

  /** The entries whose `url` is written out. Of their other fields, it tells `cacheAsap`, `anyQuery`, and `outbox` where that stands alone. */
  get #writtenOutEntries(): UrlEntry[] {
    return this.list.elements.flatMap((entry) => {
      const [url, cacheAsap, anyQuery] = ['url', 'cacheAsap', 'anyQuery'].map((name) => literalField(entry, name));
      const isUrl = typeof url === 'string' && URL.canParse(url.replaceAll('*', 'x'), ANY_WORKER_URL);
      if (!isUrl && !(url instanceof RegExp)) return [];
      return { url, cacheAsap: Boolean(cacheAsap), anyQuery: Boolean(anyQuery), outbox: isOutboxOnly(entry) };
    });
  }

  get hasAppShell(): boolean {
    const options = findConstant(this.program, 'SWOFF_OPTIONS');
    return options?.type === 'ObjectExpression' && options.properties.some((field) => keyOf(field) === 'appShell');
  }

  /** Whether an entry that is written out sets `pages`. A computed value counts. */
  get hasPagesEntry(): boolean {
    const isPages = (field: Field) =>
      field.type === 'Property' && keyOf(field) === 'pages' && literalOf(field.value) !== false;
    return this.list.elements.some((entry) => entry?.type === 'ObjectExpression' && entry.properties.some(isPages));
  }

  /** Those of `urls` that no entry of the list matches. Only entries whose `url` is written out count. */
  unlisted(urls: Set<string>): string[] {
    const { match } = createUrlMatcher(this.#writtenOutEntries.filter(isCacheEntry), ANY_WORKER_URL);
    return [...urls].filter((url) => !match(url)).sort();
  }

  /** Throws if the worker is certain to fail its install, since its app shell is not precached. */
  checkAppShell(): void {
    const entries = this.#writtenOutEntries;
    const shell = literalField(findConstant(this.program, 'SWOFF_OPTIONS') ?? null, 'appShell');
    // What an absolute URL names depends on where the app is hosted.
    if (typeof shell !== 'string' || !shell.startsWith('./') || entries.length < this.list.elements.length) return;
    if (createUrlMatcher(entries.filter(isCacheEntry), ANY_WORKER_URL).match(shell)?.entry.cacheAsap) return;
    throw new Error(
      `The appShell in ${this.file} is ${shell}, and no such file is stored at install.\n\n` +
        'Correct appShell, or narrow the --lazy or --exclude glob that matches it.',
    );
  }

  text({ start, end }: Node): string {
    return this.source.slice(start, end);
  }

  /** The source with the runtime of `newer`. Another runtime is dropped, with all else below the constants. */
  withRuntimeOf(newer: WorkerFile): string {
    const { source, runtime } = this;
    const code = newer.runtime ? newer.text(newer.runtime) : '';
    if (runtime) return source.slice(0, runtime.start) + code + source.slice(runtime.end);
    const kept = this.hasOtherRuntime ? source.slice(0, this.#constantsEnd) : source;
    // The runtime opens with a bracket, which would call a last constant that has no semicolon.
    const last = this.program.body.findLast(({ end }) => end <= kept.length);
    const isClosed = !last || /[;}]$/.test(this.text(last).replace(/=\s*\{[^]*\}$/, ''));
    const closed = isClosed ? kept : `${kept.slice(0, last.end)};${kept.slice(last.end)}`;
    return `${closed.trimEnd()}\n${newer.source.slice(newer.#constantsEnd)}`;
  }

  #statementOf(name: string): Node | undefined {
    const value = findConstant(this.program, name);
    const statement = value && this.program.body.find(({ start, end }) => start <= value.start && value.end <= end);
    // In a bundle, the constants lie inside the very statement that holds the runtime.
    return statement && this.text(statement).includes('swoff:install-failed') ? undefined : statement;
  }
}

/** A drop-in worker that lies beside the built command. All but the readable one have an empty list. */
export function packagedWorker(kind: 'readable' | 'minified' | SlimRuntime): WorkerFile {
  const names = {
    readable: 'swoff.js',
    minified: 'swoff.min.js',
    static: 'swoff.static.min.js',
    lazy: 'swoff.lazy.min.js',
  };
  const file = path.join(__dirname, names[kind]);
  return new WorkerFile(file, fs.readFileSync(file, 'utf8'));
}

/** What a slim worker imports. */
export const packagedFullRuntime = () => fs.readFileSync(path.join(__dirname, FULL_RUNTIME_FILE));

/** Frameworks that prerender their home page write the shell for all other routes as `200.html`. */
export const findAppShell = (names: string[]) => ['200.html', 'index.html'].find((name) => names.includes(name));

/** `worker` with the option `appShell` set to the file `name`. */
export function withAppShell(worker: WorkerFile, name: string): WorkerFile {
  const { file, source, program, list } = worker;
  const field = `appShell: '${urlOfFile(name)}'`;
  const replaced = (start: number, end: number, text: string) =>
    new WorkerFile(file, source.slice(0, start) + text + source.slice(end));

  const options = findConstant(program, 'SWOFF_OPTIONS');
  if (!options) {
    const start = program.body.find(({ end }) => end >= list.end)?.start ?? 0;
    return replaced(start, start, `const SWOFF_OPTIONS = { ${field} };\n`);
  }
  // The field goes first, so that an appShell from a spread wins.
  if (options.type !== 'ObjectExpression')
    return replaced(options.start, options.end, `{ ${field}, ...${worker.text(options)} }`);
  if (/^\{\s*\}$/.test(worker.text(options))) return replaced(options.start, options.end, `{ ${field} }`);
  const space = /^\s*/.exec(source.slice(options.start + 1, options.end))?.[0] ?? '';
  return replaced(options.start + 1, options.start + 1, `${space}${field},`);
}
