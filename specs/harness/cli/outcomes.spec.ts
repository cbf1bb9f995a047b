import { expect, test } from '@playwright/test';
import { groupFindings, outcomesOf } from '../../../harness/cli/report/outcomes';

let wordings = 0;

/** No two findings have the same words, so only their codes can bring them together. */
function finding(code: string, url: string, more = {}) {
  wordings += 1;
  return { code, url, severity: 'warn', message: `Message ${wordings}.`, fix: `Fix ${wordings}.`, ...more };
}

function outcomes(...results: [id: string, page: string, ...findings: object[]][]) {
  const ends = results.map(([id, page, ...findings]) => ({ result: { id, page, status: 'warn', findings } }));
  return outcomesOf(ends as never);
}

test.describe('the report', { tag: '@node' }, () => {
  test('groups findings by code, URL and subject', () => {
    const field = (subject: string) => finding('manifest-field-missing', '/m.json', { subject });
    const groups = groupFindings(
      outcomes(
        ['offline', '/', finding('asset-lost', '/a.png'), finding('asset-lost', '/b.png')],
        ['server-down', '/', finding('asset-lost', '/a.png'), finding('no-cache-fallback', '/b.png')],
        ['manifest', '/', field('name'), field('display')],
      ),
    );
    expect(groups.map(({ finding, outcomes }) => `${finding.url} ${outcomes.map(({ id }) => id).join()}`)).toEqual([
      '/a.png offline,server-down',
      '/b.png offline',
      '/b.png server-down',
      '/m.json manifest',
      '/m.json manifest',
    ]);
  });

  test('gives what fails online on the first page only, and all else on every page', () => {
    const on = (page: string, error: string): [string, string, ...object[]] => [
      'worker-installs',
      page,
      finding('fails-online', '/gone.png'),
      finding('throws-online', page, { subject: error }),
      finding('asset-lost', '/a.png'),
    ];
    const codes = outcomes(on('/', 'A'), on('/b', 'A'), on('/c', 'C')).map((one) =>
      one.findings.map(({ code }) => code),
    );
    expect(codes).toEqual([
      ['fails-online', 'throws-online', 'asset-lost'],
      ['asset-lost'],
      ['throws-online', 'asset-lost'],
    ]);
  });
});
