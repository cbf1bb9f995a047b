/**
 * The specs are in two parts. `.ci/run` runs the part `ci`, and `npm run test:full` runs the part `full`.
 * `SPECS=all` runs both.
 */
export const PART = process.env.SPECS ?? 'ci';
if (!['ci', 'full', 'all'].includes(PART)) throw new Error(`SPECS is "${PART}". Set it to ci, full or all.`);

/**
 * The filters of a config for the part that is running. A test is in CI if it matches one of `chosen` and lacks the tag
 * `@full`. A test that matches one of `never` is in neither part. A pattern meets the file, the titles and the tags.
 */
export function testsOfPart({ chosen = [/./], never = [] }: { chosen?: RegExp[]; never?: RegExp[] } = {}) {
  const inCi = new RegExp(`^(?![^]*@full)[^]*(?:${chosen.map(({ source }) => source).join('|')})`);
  return { grep: PART === 'ci' ? inCi : /./, grepInvert: PART === 'full' ? [...never, inCi] : never };
}

/** Divides one long test's work into two tests: `chosen` for CI, and the rest of `all` with the tag `@full`. */
export function divide<Item>(all: readonly Item[], chosen: readonly Item[]) {
  return [
    { items: all.filter((item) => chosen.includes(item)), tag: [] },
    { items: all.filter((item) => !chosen.includes(item)), tag: ['@full'] },
  ].filter(({ items }) => items.length > 0);
}
