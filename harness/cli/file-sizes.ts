import { counted, listed } from '../base/wording';
import { sizeInWords, type AppFile } from '../worker-script/list-files';

const LARGE_BYTES = 5e6;

export function countAndSize(files: AppFile[]): string {
  return `${counted(files.length, 'file')}, ${sizeInWords(files.reduce((sum, { bytes }) => sum + bytes, 0))}`;
}

/** Names the files that would make a first visit long. */
export function largeFiles(files: AppFile[], remedy: string): string[] {
  const large = files.filter(({ bytes }) => bytes >= LARGE_BYTES).sort((a, b) => b.bytes - a.bytes);
  if (large.length === 0) return [];
  const lines = large.map(({ name, bytes }) => `${name} (${sizeInWords(bytes)})`);
  return ['', `Every visitor will download these large files. ${remedy}`, listed(lines, 20)];
}
