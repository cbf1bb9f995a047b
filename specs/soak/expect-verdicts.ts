import { expect, type test as base } from '@playwright/test';

/** `failures` has the error of each condition that the journeys of this `describe` must fail. They must pass the others, and skip none. */
export function expectVerdicts(test: Pick<typeof base, 'afterEach'>, failures: Record<string, string>) {
  test.afterEach(({}, testInfo) => {
    expect(testInfo.status).not.toBe('skipped');
    if (!(testInfo.title in failures)) return;
    expect(testInfo.errors).toMatchObject([{ message: expect.stringContaining(failures[testInfo.title]) }]);
    // Not test.fail(), which would accept any error.
    testInfo.expectedStatus = 'failed';
  });
}
