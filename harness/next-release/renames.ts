import path from 'node:path';
import { hashedNames, hashOf, isSurelyHashed, mayBeHashed } from '../worker-script/hashed-names';
import { isPage } from '../worker-script/list-files';
import { isCodeFile, searchable, type BuildFile } from './build';
import { NameHashes, otherHash } from './name-hashes';

export interface Renames {
  hashes: NameHashes;
  /**
   * The files that must keep their content. A real release would change their URL along with it, in a way that cannot
   * be copied: `app.js?v=3`, `app-1.2.js`. A release that leaves them alone is as real as one that does not.
   */
  frozen: Set<string>;
}

interface Clues {
  /** Every file of the build. */
  names: string[];
  /** The worker's script, which keeps its name, and then its imports. Browsers compare these by content. */
  scripts: string[];
  /** The files that the worker precaches with no revision, which says that their name changes with their content. */
  unrevisioned: Set<string>;
  /** The files that the browser has requested with a query. */
  queried: string[];
}

const WITH_QUERY = /([\w.@~-]{1,200}\.(?:[cm]?js|css))\?(?=[\w$])/gi;

/** Gives each hashed script and stylesheet a new hash, unless a frozen file names it. `texts` are the files to search. */
export function planRenames(texts: BuildFile[], clues: Clues): Renames {
  const hashed = hashedNames(clues.names);
  for (const name of clues.unrevisioned) if (mayBeHashed(name)) hashed.add(name);
  const hashByName = new Map<string, string>();
  for (const { name } of texts) {
    const hash = hashed.has(name) && isCodeFile(name) && name !== clues.scripts[0] ? hashOf(name) : undefined;
    if (hash) hashByName.set(name, hash);
  }
  const sure = new Set([...hashByName].flatMap(([name, hash]) => (isSurelyHashed(name) ? hash : [])));
  const candidates = new NameHashes(new Map([...hashByName.values()].map((hash) => [hash, hash])));

  const namedBy = new Map<string, Set<string>>();
  const kept = new Set<string>();
  const queried = new Set(clues.queried.map((name) => path.posix.basename(name)));
  for (const file of texts) {
    const text = searchable(file.read());
    const found = candidates.find(text);
    namedBy.set(file.name, new Set(found.map(({ hash }) => hash)));
    // A doubtful hash that also stands in running text or in code is a word.
    for (const { hash, next } of found) if (!sure.has(hash) && !/[."'`\\]/.test(next)) kept.add(hash);
    if (/\.([cm]?js|css)\?/i.test(text)) for (const [, name = ''] of text.matchAll(WITH_QUERY)) queried.add(name);
  }
  // A name that appears nowhere is put together in a way that is unknown here.
  const named = new Set([...namedBy.values()].flatMap((hashes) => [...hashes]));
  for (const hash of hashByName.values()) if (!named.has(hash)) kept.add(hash);

  const isFrozen = (name: string) => {
    const hash = hashByName.get(name);
    if (hash) return kept.has(hash);
    if (isPage(name) || clues.scripts.includes(name)) return false;
    if (!isCodeFile(name)) return isSurelyHashed(name) && hashOf(name) !== undefined;
    return hashed.has(name) || mayBeHashed(name) || /\d/.test(name) || queried.has(path.posix.basename(name));
  };
  const frozen = new Set<string>();
  for (let count = -1; count < frozen.size;) {
    count = frozen.size;
    for (const { name } of texts) {
      if (frozen.has(name) || !isFrozen(name)) continue;
      frozen.add(name);
      for (const hash of namedBy.get(name) ?? []) kept.add(hash);
    }
  }
  const renamed = [...hashByName.values()].filter((hash) => !kept.has(hash));
  return { hashes: new NameHashes(new Map(renamed.map((hash) => [hash, otherHash(hash)]))), frozen };
}
