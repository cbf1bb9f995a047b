import picomatch from 'picomatch';
import { sizeInWords, type AppFile } from '../release/list-files';
import { counted } from './terminal';

const LARGE_BYTES = 5e6;

/** Globs over the paths inside a folder. As in .gitignore, a name covers all below it, and with no slash it holds at any depth. */
export class Globs {
  readonly #unused: Map<string, (name: string) => boolean>;
  readonly #all: [string, (name: string) => boolean][];

  constructor(
    private readonly flag: string,
    globs: string[] = [],
  ) {
    this.#all = globs.map((given) => {
      const glob = given.replace(/^\.?\/|\/$/g, '');
      if (glob === '') throw new Error(`${flag} needs a glob, such as 'videos/**', but it is '${given}'.`);
      const placed = given.replace(/\/$/, '').includes('/') ? glob : `**/${glob}`;
      return [given, picomatch([placed, `${placed}/**`], { dot: true, nonegate: true })];
    });
    this.#unused = new Map(this.#all);
  }

  readonly match = (name: string): boolean => {
    const matching = this.#all.filter(([, matches]) => matches(name));
    for (const [given] of matching) this.#unused.delete(given);
    return matching.length > 0;
  };

  get notes(): string[] {
    return [...this.#unused.keys()].map((given) => `${this.flag} '${given}' matches no file.`);
  }
}

export function countAndSize(files: AppFile[]): string {
  return `${counted(files.length, 'file')}, ${sizeInWords(files.reduce((sum, { bytes }) => sum + bytes, 0))}`;
}

/** Names the files that would make a first visit long. */
export function largeFiles(files: AppFile[], remedy: string): string[] {
  const large = files.filter(({ bytes }) => bytes >= LARGE_BYTES).sort((a, b) => b.bytes - a.bytes);
  if (large.length === 0) return [];
  const lines = large.slice(0, 20).map(({ name, bytes }) => `  ${name} (${sizeInWords(bytes)})`);
  const more = large.length > lines.length ? [`  … and ${large.length - lines.length} more`] : [];
  return ['', `Every visitor will download these large files. ${remedy}`, ...lines, ...more];
}
