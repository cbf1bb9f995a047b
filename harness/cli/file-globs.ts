import picomatch from 'picomatch';

/**
 * Globs over the paths inside a folder. As in .gitignore, a folder's name covers all that is in it, and a glob with no
 * slash matches at any depth. specs/globs.spec.ts shows how they differ from URL globs.
 */
export class FileGlobs {
  readonly #unused: Set<string>;
  readonly #all: [string, (name: string) => boolean][];

  constructor(
    private readonly flag: string,
    globs: string[] = [],
    platform = process.platform,
  ) {
    this.#all = globs.map((given) => {
      // On Windows a backslash parts folders, unless it escapes a bracket.
      const slashed = platform === 'win32' ? given.replace(/\\(?![[\](){}])/g, '/') : given;
      const glob = slashed.replace(/^\.?\/|\/$/g, '');
      if (glob === '') throw new Error(`${flag} needs a glob, such as 'videos/**', but it is '${given}'.`);
      const placed = slashed.replace(/\/$/, '').includes('/') ? glob : `**/${glob}`;
      return [given, picomatch([placed, `${placed}/**`], { dot: true, nonegate: true })];
    });
    this.#unused = new Set(globs);
  }

  readonly match = (name: string): boolean => {
    const matching = this.#all.filter(([, matches]) => matches(name));
    for (const [given] of matching) this.#unused.delete(given);
    return matching.length > 0;
  };

  get notes(): string[] {
    return [...this.#unused].map((given) => `${this.flag} '${given}' matches no file.`);
  }
}
