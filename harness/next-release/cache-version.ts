import { escapeRegExp } from '../base/wording';
import { findConstant } from '../worker-script/constants';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { otherHash } from './renames';
import { StringPieces, type Joined, type Piece } from './string-pieces';

/** The version in one cache's name. */
export interface CacheVersion {
  cache: string;
  /** The places in the worker's scripts where it is written. */
  pieces: Piece[];
}

const VERSION_HOLDER = /ver(sion)?(\b|_)|version|rev|build|release|hash|stamp/i;
/** `v3`, `app-12`, `1.4.0`, `cacheV2` or a hash, but not `i18n` or `mp3s`. */
const VERSION_TEXT = /(^|[^a-z\d]|v)\d|\d$|[\da-f]{7}/i;

export const hasVersion = (text: string) => /\d/.test(text) && VERSION_TEXT.test(text);
const knownLength = (joined: Joined) => joined.reduce((sum, piece) => sum + (piece?.text.length ?? 0), 0);

/** The version after `version`, in the same format: `v4` after `v3`. */
export function nextVersion(version: string): string {
  const hash = /(?=\d*[a-f])[\da-f]{7,}$/.exec(version)?.[0];
  if (hash && /\d/.test(hash)) return version.slice(0, -hash.length) + otherHash(hash);
  if (!/\d/.test(version)) return `${version}-2`;
  return version.replace(/\d+(?=\D*$)/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, '0'));
}

/** Finds where a worker's scripts write the versions of its caches. The names that the browser has are the evidence. */
export class CacheVersions {
  readonly #strings: Joined[];
  readonly #constants: Piece[];

  constructor(private readonly scripts: WorkerScript[]) {
    const pieces = new StringPieces(scripts);
    this.#strings = pieces.all();
    this.#constants = pieces.constants();
  }

  /** The version of a name that the worker writes out, or joins from constants. */
  of(cache: string): CacheVersion | undefined {
    const found = this.#spellings(cache).flatMap((joined) => {
      const known = joined.filter((piece) => piece !== undefined);
      const isAlone = known.length < joined.length && known.length === 1;
      // A number beside an unknown value is most often a sum, such as `index + 1`.
      const piece = versionAmong(isAlone ? known.filter(({ text }) => !/^\d{1,3}$/.test(text)) : known);
      return piece ? [{ piece, length: knownLength(joined) }] : [];
    });
    const longest = found.reduce((most, { length }) => Math.max(most, length), 0);
    const pieces = found.filter(({ length }) => length === longest).map(({ piece }) => piece);
    return versionAt(cache, pieces);
  }

  /** For a name that a function makes: a constant whose value is a part of the name. */
  guess(cache: string): CacheVersion | undefined {
    const plain = (text: string) => `-${text.replace(/[^a-z\d]+/gi, '-')}-`;
    const name = plain(cache.replace(/https?:\/\/[^/]*/, ''));
    const parts = this.#constants.filter(
      ({ text, holder = '' }) =>
        (VERSION_HOLDER.test(holder) || !/^\d{1,3}$/.test(text)) &&
        [name, name.replace(/v(?=\d)/gi, '-')].some((one) => one.includes(plain(text))),
    );
    const piece = versionAmong(parts);
    return piece && versionAt(cache, [piece]);
  }

  /** For a name with no version in it. A developer who needs a new cache changes the whole name. */
  wholeName(cache: string): CacheVersion | undefined {
    const whole = this.#spellings(cache).filter((joined) => joined.every(Boolean));
    const ends = whole.flatMap((joined) => joined.at(-1) ?? []);
    return versionAt(cache, ends);
  }

  /** The value of `CACHE_NAME`, however it is computed. Its `text` is the name that it came to. */
  constantOf(cache: string): CacheVersion | undefined {
    const pieces = this.scripts.flatMap((script) => {
      const node = script.program && findConstant(script.program, 'CACHE_NAME');
      return node ? [{ script, node, text: cache }] : [];
    });
    return versionAt(cache, pieces.slice(0, 1));
  }

  /** The constants whose value is `revision`. A short one could be any number, so its name must say what it is. */
  constantsOf(revision: string): Piece[] {
    return this.#constants.filter(
      ({ text, holder = '' }) => text === revision && (/\D|\d{4}/.test(text) || VERSION_HOLDER.test(holder)),
    );
  }

  /** The strings that spell the latest earlier name of `cache`: `app-v2` for `app-v3`. `live` are the caches in use. */
  predecessorOf(cache: string, live: string[]): Piece[] {
    const stemOf = (name: string) => name.replace(/\d+/g, '0');
    const byAge = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true });
    const earlier = this.#strings
      .flatMap(([piece, ...rest]) => (rest.length === 0 && piece?.node.type === 'Literal' ? piece : []))
      .filter(({ text }) => stemOf(text) === stemOf(cache) && byAge(text, cache) < 0 && !live.includes(text))
      .sort((a, b) => byAge(b.text, a.text));
    // A bare `v1` is as likely to be part of an API's URL.
    return /[a-z]{2}/i.test(cache) ? earlier.filter(({ text }) => text === earlier[0]?.text) : [];
  }

  #spellings(cache: string): Joined[] {
    return this.#strings.filter((joined) => {
      if (!joined.every((piece) => !piece || cache.includes(piece.text))) return false;
      const pattern = joined.map((piece) => (piece ? escapeRegExp(piece.text) : '.*')).join('');
      return new RegExp(`^${pattern.replace(/(\.\*)+/g, '.*')}$`).test(cache);
    });
  }
}

function versionAmong(pieces: Piece[]): Piece | undefined {
  const isNamed = ({ holder = '', text }: Piece) => VERSION_HOLDER.test(holder) && /[a-z\d]/i.test(text);
  const withDigits = pieces.filter(({ text }) => hasVersion(text));
  return withDigits.findLast(isNamed) ?? withDigits.at(-1) ?? pieces.findLast(isNamed);
}

function versionAt(cache: string, pieces: Piece[]): CacheVersion | undefined {
  const distinct = [...new Map(pieces.map((piece) => [piece.node, piece])).values()];
  return distinct.length > 0 ? { cache, pieces: distinct } : undefined;
}
