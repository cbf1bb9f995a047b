import { expect, test } from '@playwright/test';
import { junitOf, testcaseOf } from '../../../harness/cli/report/junit';

/** The attributes that the strict version of Jenkins's junit-10.xsd requires of an element, and others that it allows. */
const SCHEMA = {
  testsuites: { required: '', allowed: 'name time tests failures errors' },
  testsuite: { required: 'name tests failures errors', allowed: 'time skipped' },
  testcase: { required: 'name', allowed: 'classname time' },
  failure: { required: '', allowed: 'type message' },
  skipped: { required: '', allowed: 'message' },
  'system-out': { required: '', allowed: '' },
};

const outcome = (status: string, ...codes: string[]) => {
  const findings = codes.map((code) => ({ code, url: '/', message: 'A "<b>".', fix: 'Mend.' }));
  return testcaseOf({ id: 'offline', page: '/', status, findings, durationMs: 1234.5 } as never);
};
const GATE = junitOf('swoff check', [
  outcome('pass'),
  outcome('warn', 'asset-lost'),
  outcome('fail', 'code-lost'),
  outcome('fail', 'check-unfinished'),
  outcome('skip', 'check-skipped'),
]);
const CHAOS = junitOf('swoff chaos', [{ name: 'seed 1', group: 'dist', durationMs: 1, text: 'Steps', status: 'fail' }]);

test.describe('the JUnit file', { tag: '@node' }, () => {
  test("has the attributes that Jenkins's schema requires, and none that it refuses", () => {
    for (const [, name, rest] of (GATE + CHAOS + junitOf('empty', [])).matchAll(/<([\w-]+)([^>]*)>/g)) {
      const attributes = rest.match(/\w+(?==")/g) ?? [];
      const [required, allowed] = Object.values<string>(SCHEMA[name]).map((list) => list.match(/\w+/g) ?? []);
      expect(attributes, name).toEqual(expect.arrayContaining(required));
      expect([...required, ...allowed], name).toEqual(expect.arrayContaining(attributes));
    }
  });

  test('counts a check that could not run to its end as a failure, so that a script which reads only those sees it', () => {
    expect(GATE).toContain('tests="5" failures="2" errors="0" skipped="1"');
    expect(GATE.match(/(?<=time="1.23"><)[\w/-]+/g)).toEqual([
      '/testcase',
      'system-out',
      'failure',
      'failure',
      'skipped',
    ]);
  });
});
