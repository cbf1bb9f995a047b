import fs from 'node:fs';
import zlib from 'node:zlib';
import { listed } from '../base/wording';
import { writeWhole } from './write-file';

// A host that prefers a precompressed copy of a file would go on serving the old content.

export const COMPRESSORS = { gz: zlib.gzipSync, br: zlib.brotliCompressSync };

/** Renews the copies of `written` that Node can make, and gives the paths of those. */
export function recompress(written: string[]): string[] {
  return written.flatMap((file) =>
    Object.entries(COMPRESSORS).flatMap(([ending, compress]) => {
      const copy = `${file}.${ending}`;
      if (!fs.existsSync(copy)) return [];
      writeWhole(copy, compress(fs.readFileSync(file)));
      return copy;
    }),
  );
}

export function compressedNotes(written: string[], renewed: string[]): string[] {
  const copies = written
    .flatMap((file) => ['gz', 'br', 'zst'].map((ending) => `${file}.${ending}`))
    .filter((copy) => fs.existsSync(copy) && !renewed.includes(copy));
  if (copies.length === 0) return [];
  return [
    '',
    'These compressed copies are now out of date. Compress after this command, or delete them.',
    listed(copies),
  ];
}
