/**
 * The specs are in two parts. `.ci/run` runs the part `ci`, and `npm run test:full` runs the part `full`.
 * `SPECS=all` runs both.
 */
export const PART = process.env.SPECS ?? 'ci';
if (!['ci', 'full', 'all'].includes(PART)) throw new Error(`SPECS is "${PART}". Set it to ci, full or all.`);

/** Each pattern meets a test's file, titles and tags. */
interface Choice {
  /** A test is in CI only if it matches one of these. */
  chosen?: RegExp[];
  /** In this config, these are as if they had the tag `@full`. */
  full?: RegExp[];
  /** These are in neither part. */
  never?: RegExp[];
}

const anyOf = (patterns: RegExp[]) => `[^]*(?:${patterns.map(({ source }) => source).join('|')})`;

/** The filters of a config for the part that is running. */
export function testsOfPart({ chosen = [/./], full = [], never = [] }: Choice = {}) {
  const inCi = new RegExp(`^(?!${anyOf([/@full/, ...full])})${anyOf(chosen)}`);
  return { grep: PART === 'ci' ? inCi : /./, grepInvert: PART === 'full' ? [...never, inCi] : never };
}

/** Divides one long test's work into two tests: `chosen` for CI, and the rest of `all` with the tag `@full`. */
export function divide<Item>(all: readonly Item[], chosen: readonly Item[]) {
  return [
    { items: all.filter((item) => chosen.includes(item)), tag: [] },
    { items: all.filter((item) => !chosen.includes(item)), tag: ['@full'] },
  ].filter(({ items }) => items.length > 0);
}
