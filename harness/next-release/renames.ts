import { createHash } from 'node:crypto';
import path from 'node:path';
import { ofAllTools } from '../tools';
import { hashedNames, hashOf, isSurelyHashed, mayBeHashed } from '../worker-script/hashed-names';
import { isPage } from '../worker-script/list-files';
import { isCodeFile, searchable, type BuildFile } from './build';

const BREAKS = ofAllTools('textBreak').map(({ source }) => source);
/** Splits a text so that every second part is a break. */
const TEXT_BREAK = new RegExp(`(${BREAKS.join('|')})`);

/** Another hash of the same length and alphabet. It follows from `hash`, so each run makes the same release. */
export function otherHash(hash: string): string {
  const random = createHash('shake256', { outputLength: hash.length }).update(hash).digest();
  const isHex = /^[\da-f]+$/.test(hash);
  const alphabets = ['0123456789', isHex ? 'abcdef' : 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  return hash.replace(/[a-z\d]/gi, (character, at: number) => {
    const others = alphabets.find((one) => one.includes(character))?.replace(character, '') ?? character;
    return others.charAt((random[at] ?? 0) % others.length);
  });
}

/**
 * Finds the hashes of file names in text. It looks for the hash and not for the name, since bundlers such as webpack
 * keep the two apart. One pass over the text serves any number of hashes.
 */
export class NameHashes {
  readonly #lengths: number[];

  /** `replacements` maps each hash to one of the same length. */
  constructor(private readonly replacements: ReadonlyMap<string, string>) {
    this.#lengths = [...new Set([...replacements.keys()].map(({ length }) => length))].sort((a, b) => b - a);
  }

  /** Each hash in `text`, with the character that follows it. */
  find(text: string): { hash: string; next: string }[] {
    const whole = text
      .split(TEXT_BREAK)
      .filter((_, index) => index % 2 === 0)
      .join('');
    return this.#places(whole).map(({ hash, end }) => ({ hash, next: whole.charAt(end) }));
  }

  replace(text: string): string {
    const parts = text.split(TEXT_BREAK);
    const whole = parts.filter((_, index) => index % 2 === 0).join('');
    let replaced = '';
    for (const { hash, end } of this.#places(whole)) {
      replaced += whole.slice(replaced.length, end - hash.length) + this.replacements.get(hash);
    }
    replaced += whole.slice(replaced.length);
    let end = 0;
    return parts.map((part, index) => (index % 2 ? part : replaced.slice(end, (end += part.length)))).join('');
  }

  reversed(): NameHashes {
    return new NameHashes(new Map([...this.replacements].map(([from, to]) => [to, from])));
  }

  /** Anything may come before a hash, since an escaped slash such as `%2F` ends in a letter. */
  #places(text: string): { hash: string; end: number }[] {
    const places: { hash: string; end: number }[] = [];
    if (this.#lengths.length === 0) return places;
    let lastEnd = 0;
    for (const { 0: run, index } of text.matchAll(/[\w~-]{8,}/g)) {
      for (let at = 8; at <= run.length; at += 1) {
        if (at < run.length && !'-_~'.includes(run.charAt(at))) continue;
        const end = index + at;
        const length = this.#lengths.find(
          (one) => one <= at && end - one >= lastEnd && this.replacements.has(run.slice(at - one, at)),
        );
        if (length) places.push({ hash: run.slice(at - length, at), end: (lastEnd = end) });
      }
    }
    return places;
  }
}

interface Renames {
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
  isLongLived: (name: string) => boolean;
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
    if (clues.isLongLived(name)) return true;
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
