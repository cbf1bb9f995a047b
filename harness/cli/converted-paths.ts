import { argumentWords } from './terminal';

/** The flags whose value is a URL's path, and so may begin with a slash. */
const TAKE_URL_PATHS = /^--(base|page|ignore|exclude|lazy)$/;

/** Git Bash on Windows turns the argument /app/ into C:/Program Files/Git/app/. Throws if one of `args` looks so. */
export function refuseConvertedPaths(args: string[]): void {
  const words = argumentWords(args);
  for (const [index, word] of words.entries()) {
    const flag = words[index - 1] ?? '';
    if (!TAKE_URL_PATHS.test(flag) || !/^[a-z]:[\\/]/i.test(word)) continue;
    throw new Error(
      `${flag} needs a path within the app, but it is ${word}.\n\n` +
        'Git Bash rewrites an argument that begins with a slash. Set MSYS_NO_PATHCONV=1, or use swoff.config.ts.',
    );
  }
}
