import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Node, ObjectExpression } from 'acorn';
import MagicString from 'magic-string';
import { STRATEGIES, type Strategy } from '../../worker/config/options';
import { isBuiltRevision, revisionFromDigest } from '../../worker/config/revision';
import { createUrlMatcher, isPattern } from '../../worker/config/url-match';
import { decodeUrl } from '../http/urls';
import { findConstant, isOutboxOnly, keyOf, literalCacheName, literalField, literalOf, type Field } from './constants';
import { hashedNames } from './hashed-names';
import { ANY_WORKER_URL, asEntryUrl, mayBeFunction, urlOfFile, type AppFile } from './list-files';
import { REGISTER_FILE } from './registration';
import type { WorkerFile } from './worker-file';

/** An entry's fields as source text, by key. */
export type Fields = Map<unknown, string>;

export interface ClientFile extends AppFile {
  /** The path or the URL under which `name` is served, if that is not the worker's folder. */
  root?: string;
  /** Whether it never changes, if its bundler or its framework says. */
  isHashed?: boolean;
}

export interface BuiltFile extends ClientFile {
  revision: string;
  isLazy: boolean;
}

export async function revisionOf(file: AppFile): Promise<string> {
  const hash = createHash('sha256');
  if (file.bytes < 2 ** 24) hash.update(fs.readFileSync(file.path));
  else await pipeline(fs.createReadStream(file.path), hash, { end: false });
  return revisionFromDigest(hash.digest('hex'));
}

/** The strategy that `build` gives to each of these files. Undefined is the worker's default. */
function strategiesFor(urls: string[], files: ClientFile[], forAll?: Strategy): (url: string) => Strategy | undefined {
  const hashed = hashedNames(urls.map(nameOf));
  const stated = new Map(files.map((file) => [urlOf(file), file.isHashed]));
  // The script that registers the worker fits every release.
  const isFixed = (url: string) => (stated.get(url) ?? hashed.has(nameOf(url))) || nameOf(url) === REGISTER_FILE;
  const byUrl = (url: string) => (isFixed(url) ? 'cache-first' : undefined);
  return forAll === undefined ? byUrl : () => (forAll === 'network-first' ? undefined : forAll);
}

const urlOf = ({ name, root }: ClientFile) => (root ? asEntryUrl(root) + urlOfFile(name).slice(2) : urlOfFile(name));

/** Some hosts answer the URL of their error page with its status. */
const isErrorPage = (name: string) => name === '404.html';

function initFields(name: string): Fields {
  return fieldsOf(urlOfFile(name), {
    cacheAsap: true,
    anyQuery: true,
    optional: isErrorPage(name) || mayBeFunction(name),
  });
}

function builtFields(file: BuiltFile, strategy?: Strategy): Fields {
  const { name, isLazy, revision } = file;
  return fieldsOf(urlOf(file), { cacheAsap: !isLazy, revision, anyQuery: true, strategy, optional: isErrorPage(name) });
}

function fieldsOf(url: string, values: Record<string, string | boolean | undefined>): Fields {
  const given = Object.entries<string | boolean | undefined>({ url, ...values }).filter(([, value]) => value);
  return new Map(given.map(([key, value]) => [key, `${key}: ${value === true ? value : `'${value}'`}`]));
}

const lineOf = (fields: Fields) => `  { ${[...fields.values()].join(', ')} },\n`;

/** `init` writes no revisions, since a file that is edited by hand would keep its old one. These mark its entries. */
const INIT_START = '// The files that swoff init found. swoff build replaces these.';
const INIT_END = '// Your own entries go below.';
/** By this, the next run tells the strategies that `build` wrote from those that a person added. */
const strategyMark = (strategy: Strategy) => `// swoff build ran with --strategy ${strategy}.`;

const nameOf = (url: string) => decodeUrl(url.replace(/^\.\//, ''));

/** The packaged worker with `files` in place of its own list. */
export function firstWorker({ source, list }: WorkerFile, files: AppFile[]): string {
  const home = files.some(({ name }) => name === 'index.html') ? '' : "  { url: './', cacheAsap: true },\n";
  const lines = files.map(({ name }) => lineOf(initFields(name))).join('');
  const entries = `[\n  ${INIT_START}\n${lines}  ${INIT_END}\n${home}]`;
  return source.slice(0, list.start) + entries + source.slice(list.end);
}

export interface BuildOptions {
  strategy?: Strategy;
  /** The id of a server's build. A new one gives a new `CACHE_NAME`, even for the same files. */
  buildId?: string;
  /** Each gets an entry with `pages`, unless the list has such an entry. */
  pageUrls?: string[];
}

/** `worker` with the entries of an earlier run replaced by `files`, and a `CACHE_NAME` that follows from them. */
export function builtWorker(
  worker: WorkerFile,
  files: BuiltFile[],
  { strategy, buildId = '', pageUrls = [] }: BuildOptions = {},
): { source: string; cacheName: string } {
  const { source, list } = worker;
  const edited = new MagicString(source);
  const { kept, addedFields } = removeEarlierRun(worker, edited, files);

  const named = kept.flatMap((entry) => {
    const url = isOutboxOnly(entry) ? undefined : literalField(entry, 'url');
    return typeof url === 'string' && !isPattern(url) && URL.canParse(url, ANY_WORKER_URL) ? { url } : [];
  });
  const { match } = createUrlMatcher(named, ANY_WORKER_URL);
  const own = files.filter((file) => !match(urlOf(file)));
  const strategyOf = strategiesFor(own.map(urlOf), files, strategy);
  const lines = own.map((file) =>
    lineOf(new Map([...builtFields(file, strategyOf(urlOf(file))), ...(addedFields.get(urlOf(file)) ?? [])])),
  );
  if (strategy) lines.unshift(`  ${strategyMark(strategy)}\n`);
  if (!worker.hasPagesEntry) lines.unshift(...pageUrls.map((url) => lineOf(fieldsOf(url, { pages: true }))));

  const lastKept = kept.at(-1);
  const between = lastKept && source.slice(lastKept.end, list.end).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (lastKept && !/^[\s)]*,/.test(between ?? '')) {
    edited.appendLeft(lastKept.end + (/^(\s*\))*/.exec(source.slice(lastKept.end))?.[0].length ?? 0), ',');
  }
  const head = edited.slice(list.start, list.end - 1).trimEnd();
  edited.overwrite(list.start, list.end, `${head}\n${lines.join('')}]`);

  const digest = createHash('sha256').update(JSON.stringify(files.map((one) => [one.name, one.revision, one.isLazy])));
  const stem = literalCacheName(source)?.replace(/-?[\da-f]{16}$/, '');
  const cacheName = `${stem || 'app'}-${digest.update(buildId).digest('hex').slice(0, 16)}`;
  const name = findConstant(worker.program, 'CACHE_NAME');
  if (name)
    edited.overwrite(name.start, name.end, `'${JSON.stringify(cacheName).slice(1, -1).replaceAll("'", "\\'")}'`);
  return { source: edited.toString(), cacheName };
}

/** Removes what `init` or `build` put in the list. Gives the other entries, and the fields that a person added, by URL. */
function removeEarlierRun(worker: WorkerFile, edited: MagicString, files: BuiltFile[]) {
  const { source, list } = worker;
  /** Removes the whole line if nothing else is on it. */
  const remove = ({ start, end }: Pick<Node, 'start' | 'end'>) => {
    const lineStart = source.lastIndexOf('\n', start) + 1;
    const after = /^(\s*,)?[ \t]*(\n)?/.exec(source.slice(end, end + 200)) ?? [''];
    const isAlone = after[2] !== undefined && source.slice(lineStart, start).trim() === '';
    edited.remove(isAlone ? lineStart : start, end + (isAlone ? after[0] : (after[1] ?? '')).length);
  };
  const removeMark = (mark: string) => {
    const start = source.indexOf(mark, list.start);
    if (start < 0 || start > list.end) return -1;
    remove({ start, end: start + mark.length });
    return start;
  };

  const [initStart, initEnd] = [removeMark(INIT_START), removeMark(INIT_END)];
  const earlierStrategy = STRATEGIES.find((strategy) => removeMark(strategyMark(strategy)) >= 0);
  const written = new Map<ObjectExpression, string>();
  const kept = list.elements.flatMap((entry) => {
    const url = literalField(entry, 'url');
    if (entry?.type !== 'ObjectExpression' || typeof url !== 'string') return entry ?? [];
    const isFromInit = initStart >= 0 && entry.start > initStart && entry.end < initEnd;
    // If a person has changed an entry that init wrote, it counts as hand-written.
    if (!isBuiltRevision(literalField(entry, 'revision')) && !(isFromInit && isAsInitWroteIt(url, entry))) return entry;
    written.set(entry, url);
    remove(entry);
    return [];
  });

  const strategyOf = strategiesFor([...written.values()], files, earlierStrategy);
  const addedFields = new Map<string, Fields>();
  for (const [{ properties }, url] of written) {
    const added = properties.filter((field) => isAddedByHand(field, strategyOf(url)));
    addedFields.set(url, new Map(added.map((field) => [keyOf(field) ?? field, worker.text(field)])));
  }
  return { kept, addedFields };
}

function isAddedByHand(field: Field, builtStrategy?: Strategy): boolean {
  const [key, value] = [keyOf(field), field.type === 'Property' ? literalOf(field.value) : undefined];
  if (key === 'anyQuery') return value !== true;
  if (key === 'strategy') return value === undefined || value !== builtStrategy;
  return key !== 'url' && key !== 'cacheAsap' && key !== 'revision';
}

function isAsInitWroteIt(url: string, entry: ObjectExpression): boolean {
  const keys = entry.properties.map(keyOf).join();
  // Earlier versions of init wrote no anyQuery.
  const earlierKeys = url === './404.html' ? 'url,cacheAsap,optional' : 'url,cacheAsap';
  return /^\.\/[^?*]*[^?*/]$/.test(url) && [earlierKeys, [...initFields(nameOf(url)).keys()].join()].includes(keys);
}
