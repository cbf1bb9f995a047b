import type { Reporter, Suite } from '@playwright/test/reporter';

/** Prints how many runs of each kind gave their expected result. A test's kind is the title of its outermost group. */
export default class CountReporter implements Reporter {
  #root?: Suite;

  onBegin(_: unknown, root: Suite) {
    this.#root = root;
  }

  onEnd() {
    const counts: Record<string, { runs: number; 'as expected': number }> = {};
    const tests = this.#root?.allTests() ?? [];
    // A title path begins with the root, the project and the file.
    const kinds = tests.map((test) => ({ test, kind: test.titlePath()[3] }));
    for (const { test, kind } of [...kinds, ...tests.map((test) => ({ test, kind: 'in all' }))]) {
      const count = (counts[kind] ??= { runs: 0, 'as expected': 0 });
      count.runs += 1;
      if (test.outcome() === 'expected') count['as expected'] += 1;
    }
    console.table(counts);
  }
}
