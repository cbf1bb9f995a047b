import { createHash } from 'node:crypto';
import { ofAllTools } from '../tools';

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
