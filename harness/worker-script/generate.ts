import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Node, ObjectExpression, Property } from 'acorn';
import MagicString from 'magic-string';
import { createUrlMatcher, isPattern } from '../../worker/config/url-match';
import { findConstant, literalCacheName } from './constants';
import { urlOfFile, type AppFile } from './list-files';
import type { WorkerFile } from './worker-file';

/** An entry with such a revision was written by `build`, not by a person. */
const BUILT_REVISION = /^swoff-[\da-f]{16}$/;
/** `init` writes no revisions, since a file that is edited by hand would keep its old one. These mark its entries. */
const INIT_START = '// The files that swoff init found. swoff build replaces these.';
const INIT_END = '// Your own entries go below.';
/** Any address serves to compare relative URLs. */
const ANY_WORKER_URL = 'https://app.invalid/swoff.js';

export interface BuiltFile extends AppFile {
  revision: string;
  isLazy: boolean;
}

export async function revisionOf(file: AppFile): Promise<string> {
  const hash = createHash('sha256');
  if (file.bytes < 2 ** 24) hash.update(fs.readFileSync(file.path));
  else await pipeline(fs.createReadStream(file.path), hash, { end: false });
  return `swoff-${hash.digest('hex').slice(0, 16)}`;
}

function lineOf(name: string, fields: (string | false)[]): string {
  // Some hosts answer the URL of their error page with its status.
  const isOptional = name === '404.html' && !fields.some((field) => field && field.startsWith('optional'));
  return `  { ${[`url: '${urlOfFile(name)}'`, ...fields, isOptional && 'optional: true'].filter(Boolean).join(', ')} },\n`;
}

/** The packaged worker with `files` in place of its own list. */
export function firstWorker({ source, list }: WorkerFile, files: AppFile[]): string {
  const home = files.some(({ name }) => name === 'index.html') ? '' : "  { url: './', cacheAsap: true },\n";
  const lines = files.map(({ name }) => lineOf(name, ['cacheAsap: true'])).join('');
  const entries = `[\n  ${INIT_START}\n${lines}  ${INIT_END}\n${home}]`;
  return source.slice(0, list.start) + entries + source.slice(list.end);
}

function keyOf(property: ObjectExpression['properties'][number]): unknown {
  if (property.type !== 'Property' || property.computed) return undefined;
  return property.key.type === 'Identifier' ? property.key.name : property.key.type === 'Literal' && property.key.value;
}

function textField(entry: ObjectExpression, name: string): string | undefined {
  const value = entry.properties.find((property): property is Property => keyOf(property) === name)?.value;
  if (value?.type === 'TemplateLiteral' && value.expressions.length === 0) return value.quasis[0]?.value.cooked ?? '';
  return value?.type === 'Literal' && typeof value.value === 'string' ? value.value : undefined;
}

/** `worker` with the entries of an earlier run replaced by `files`, and a `CACHE_NAME` that follows from them. */
export function builtWorker(worker: WorkerFile, files: BuiltFile[]): { source: string; cacheName: string } {
  const { source, list } = worker;
  const edited = new MagicString(source);
  /** Removes the whole line if nothing else is on it. */
  const remove = ({ start, end }: Pick<Node, 'start' | 'end'>) => {
    const lineStart = source.lastIndexOf('\n', start) + 1;
    const after = /^(\s*,)?[ \t]*(\n)?/.exec(source.slice(end, end + 200)) ?? [''];
    const isAlone = after[2] !== undefined && source.slice(lineStart, start).trim() === '';
    edited.remove(isAlone ? lineStart : start, end + (isAlone ? after[0] : (after[1] ?? '')).length);
  };

  const [initStart = -1, initEnd = -1] = [INIT_START, INIT_END].map((mark) => {
    const start = source.indexOf(mark, list.start);
    if (start < 0 || start > list.end) return -1;
    remove({ start, end: start + mark.length });
    return start;
  });
  const handWritten: { url: string }[] = [];
  const addedFields = new Map<string, string[]>();
  let lastKept: Node | undefined;
  for (const entry of list.elements) {
    if (!entry) continue;
    const url = entry.type === 'ObjectExpression' ? textField(entry, 'url') : undefined;
    const fields = entry.type === 'ObjectExpression' ? entry.properties : [];
    const isBuilt = entry.type === 'ObjectExpression' && BUILT_REVISION.test(textField(entry, 'revision') ?? '');
    const isFromInit = initStart >= 0 && entry.start > initStart && entry.end < initEnd;
    // If a person has changed an entry that init wrote, it counts as hand-written.
    if (url !== undefined && (isBuilt || (isFromInit && isAsInitWroteIt(url, fields.map(keyOf))))) {
      const added = fields.filter((field) => !['url', 'cacheAsap', 'revision'].includes(String(keyOf(field))));
      addedFields.set(
        url,
        added.map((field) => worker.text(field)),
      );
      remove(entry);
      continue;
    }
    lastKept = entry;
    if (url !== undefined && !isPattern(url) && URL.canParse(url, ANY_WORKER_URL)) handWritten.push({ url });
  }

  const { match } = createUrlMatcher(handWritten, ANY_WORKER_URL);
  const lines = files
    .filter(({ name }) => !match(urlOfFile(name)))
    .map(({ name, revision, isLazy }) =>
      lineOf(name, [
        !isLazy && 'cacheAsap: true',
        `revision: '${revision}'`,
        ...(addedFields.get(urlOfFile(name)) ?? []),
      ]),
    );
  const between = lastKept && source.slice(lastKept.end, list.end).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (lastKept && !/^[\s)]*,/.test(between ?? '')) {
    edited.appendLeft(lastKept.end + (/^(\s*\))*/.exec(source.slice(lastKept.end))?.[0].length ?? 0), ',');
  }
  const head = edited.slice(list.start, list.end - 1).trimEnd();
  edited.overwrite(list.start, list.end, `${head}\n${lines.join('')}]`);

  const digest = createHash('sha256').update(JSON.stringify(files.map((one) => [one.name, one.revision, one.isLazy])));
  const stem = literalCacheName(source)?.replace(/-?[\da-f]{16}$/, '');
  const cacheName = `${stem || 'app'}-${digest.digest('hex').slice(0, 16)}`;
  const name = findConstant(worker.program, 'CACHE_NAME');
  if (name)
    edited.overwrite(name.start, name.end, `'${JSON.stringify(cacheName).slice(1, -1).replaceAll("'", "\\'")}'`);
  return { source: edited.toString(), cacheName };
}

function isAsInitWroteIt(url: string, keys: unknown[]): boolean {
  return (
    /^\.\/[^?*]*[^?*/]$/.test(url) &&
    keys.join() === (url === './404.html' ? 'url,cacheAsap,optional' : 'url,cacheAsap')
  );
}

/** `worker` with an empty list and a plain name, for a folder that has no `swoff.js` yet. */
export function emptyWorker({ source, list }: WorkerFile): string {
  return `${source.slice(0, list.start)}[\n]${source.slice(list.end)}`.replace(/^(const CACHE_NAME = ).*/m, "$1'app';");
}
