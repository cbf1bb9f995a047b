import { isUtf16 } from '../base/decode-text';
import type { NamedFile } from '../tools/tool';

/** A file of the real build. Its content is read anew for each use, so a large build is never in memory at once. */
export interface BuildFile extends NamedFile {
  bytes: number;
}

const CODE = /\.([cm]?js|css)$/i;
const OTHER_TEXT = /\.(html?|json|webmanifest|txt|rsc|data|xml|svg|appcache)$/i;
/** A larger file is data that names no other file. */
const MOST_TEXT_BYTES = 16e6;
const MOST_CODE_BYTES = 128e6;

export const isCodeFile = (name: string) => CODE.test(name);

/** Whether the file may name other files. No other file is read. */
export function isText({ name, bytes }: Pick<BuildFile, 'name' | 'bytes'>): boolean {
  return CODE.test(name) ? bytes <= MOST_CODE_BYTES : OTHER_TEXT.test(name) && bytes <= MOST_TEXT_BYTES;
}

const isWide = (bytes: Buffer) => isUtf16(bytes) && bytes.length % 2 === 0;
const inOrderOf = (original: Buffer, bytes: Buffer) => (original[0] === 0xfe ? Buffer.from(bytes).swap16() : bytes);

/** Text in which ASCII can be searched. Latin-1 gives one character for each byte, so no encoding is harmed. */
export function searchable(bytes: Buffer): string {
  return isWide(bytes) ? inOrderOf(bytes, bytes).toString('utf16le') : bytes.toString('latin1');
}

/** `bytes` after `edit`, in the encoding that they had. */
export function edited(bytes: Buffer, edit: (text: string) => string): Buffer {
  const text = edit(searchable(bytes));
  return isWide(bytes) ? inOrderOf(bytes, Buffer.from(text, 'utf16le')) : Buffer.from(text, 'latin1');
}
