import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Strategy } from '../../worker/config/options';
import { revisionFromDigest } from '../../worker/config/revision';
import { hashedNames } from './hashed-names';
import { mayBeFunction } from './host-files';
import { urlOfFile, type AppFile } from './list-files';
import { REGISTER_FILE } from './registration';

/** An entry's fields as source text, by key. */
export type Fields = Map<unknown, string>;

export interface BuiltFile extends AppFile {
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
export function strategiesFor(names: string[], forAll?: Strategy): (name: string) => Strategy | undefined {
  const hashed = hashedNames(names);
  // The script that registers the worker fits every release.
  const byName = (name: string) => (hashed.has(name) || name === REGISTER_FILE ? 'cache-first' : undefined);
  return forAll === undefined ? byName : () => (forAll === 'network-first' ? undefined : forAll);
}

/** Some hosts answer the URL of their error page with its status. */
const isErrorPage = (name: string) => name === '404.html';

export function initFields(name: string): Fields {
  return fieldsOf(name, { cacheAsap: true, anyQuery: true, optional: isErrorPage(name) || mayBeFunction(name) });
}

export function builtFields({ name, isLazy, revision }: BuiltFile, strategy?: Strategy): Fields {
  return fieldsOf(name, { cacheAsap: !isLazy, revision, anyQuery: true, strategy, optional: isErrorPage(name) });
}

function fieldsOf(name: string, values: Record<string, string | boolean | undefined>): Fields {
  const given = Object.entries<string | boolean | undefined>({ url: urlOfFile(name), ...values }).filter(
    ([, value]) => value,
  );
  return new Map(given.map(([key, value]) => [key, `${key}: ${value === true ? value : `'${value}'`}`]));
}

export const lineOf = (fields: Fields) => `  { ${[...fields.values()].join(', ')} },\n`;
