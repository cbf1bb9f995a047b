import { createHash } from 'node:crypto';
import type { BuildFile } from './build';

/** Workbox and Serwist list MD5, Angular SHA-1, and Swoff the beginning of SHA-256. */
const HEX_ALGORITHMS = ['md5', 'sha1', 'sha256'];
const SHORTEST_HEX = 8;
const HEX = /\b[\da-f]{8,64}\b/g;
/** As in `integrity` and in a Content-Security-Policy. JSON and HTML may escape the signs of base64. */
const INTEGRITY = /\b(sha256|sha384|sha512)-((?:[A-Za-z\d+/=]|\\\/|\\u00[\dA-Fa-f]{2}|&#x?[\dA-Fa-f]{2};){43,88})/g;
const INLINE_CODE = /<(script|style)\b[^>]*>([^]*?)<\/\1/gi;

const digestOf = (algorithm: string, bytes: Buffer, encoding: 'hex' | 'base64') =>
  createHash(algorithm).update(bytes).digest(encoding);

function unescaped(base64: string): string {
  return base64
    .replace(/\\u00(..)|&#x(..);/g, (_, a?: string, b?: string) => String.fromCharCode(parseInt(a ?? b ?? '', 16)))
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replaceAll('\\/', '/');
}

/** The content hashes of a build's files. They are found by their value, so the format of a list does not matter. */
export class Digests {
  readonly #byHexStart = new Map<string, { file: BuildFile; algorithm: string; hex: string }>();
  readonly #byBase64 = new Map<string, Map<string, BuildFile>>();
  readonly #contentIds = new Map<BuildFile, string>();

  constructor(private readonly files: BuildFile[]) {
    for (const file of files) {
      const bytes = file.read();
      for (const algorithm of HEX_ALGORITHMS) {
        const hex = digestOf(algorithm, bytes, 'hex');
        this.#byHexStart.set(hex.slice(0, SHORTEST_HEX), { file, algorithm, hex });
        this.#contentIds.set(file, hex);
      }
    }
  }

  /** The same for files with the same content. */
  contentId(file: BuildFile): string | undefined {
    return this.#contentIds.get(file);
  }

  /** The files whose hashes `text` holds. Of several files with the same content, it gives one. */
  listedIn(text: string): BuildFile[] {
    const listed: BuildFile[] = [];
    this.replace(text, (file) => void listed.push(file));
    return listed;
  }

  /** `text` with the hash of each file replaced by that of its new content, if it has any. */
  replace(text: string, newContent: (file: BuildFile) => Buffer | undefined): string {
    return text
      .replace(HEX, (found) => {
        const known = this.#byHexStart.get(found.slice(0, SHORTEST_HEX));
        const bytes = known?.hex.startsWith(found) && newContent(known.file);
        return known && bytes ? digestOf(known.algorithm, bytes, 'hex').slice(0, found.length) : found;
      })
      .replace(INTEGRITY, (found, algorithm: string, base64: string) => {
        const file = this.#base64Index(algorithm).get(unescaped(base64));
        const bytes = file && newContent(file);
        return bytes ? `${algorithm}-${digestOf(algorithm, bytes, 'base64')}` : found;
      });
  }

  /** Few builds use these, so each is made when it is first needed. */
  #base64Index(algorithm: string): Map<string, BuildFile> {
    const index =
      this.#byBase64.get(algorithm) ??
      new Map(this.files.map((file) => [digestOf(algorithm, file.read(), 'base64'), file]));
    this.#byBase64.set(algorithm, index);
    return index;
  }
}

/**
 * `policy`, which allows the inline code of the page `now` where it allowed that of the page `before`. By default, the
 * policy is in the page itself. All are Latin-1.
 */
export function withInlineHashes(before: string, now: string, policy = now): string {
  // The HTML parser turns each line break into a line feed before the browser hashes the code.
  const codeOf = (page: string) =>
    [...page.matchAll(INLINE_CODE)].map(([, , code = '']) => Buffer.from(code.replace(/\r\n?/g, '\n'), 'latin1'));
  let [old, changed]: Buffer[][] = [];
  return policy.replace(INTEGRITY, (found, algorithm: string, base64: string) => {
    const at = (old ??= codeOf(before)).findIndex((code) => digestOf(algorithm, code, 'base64') === unescaped(base64));
    const code = (changed ??= codeOf(now))[at];
    return code ? `${algorithm}-${digestOf(algorithm, code, 'base64')}` : found;
  });
}
