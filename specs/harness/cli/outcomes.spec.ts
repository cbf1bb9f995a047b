import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { writeHtmlReport } from '../../../harness/cli/report/html';
import { jsonOf } from '../../../harness/cli/report/report-gate';
import { groupFindings, otherUrlsOf, outcomesOf } from '../../../harness/cli/report/outcomes';
import { summaryOf } from '../../../harness/cli/report/summary';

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

  test('shows a sign-in form before the failures that it may explain', () => {
    const lost = [...'abcdef'].map((name) => finding('code-lost', `/${name}.js`, { severity: 'fail' }));
    const form = finding('sign-in-form', '/');
    const all = outcomes(['offline', '/', ...lost], ['worker-installs', '/', form]);
    expect(groupFindings(all)[0].finding).toMatchObject(form);
    expect(/Message \d+\./.exec(summaryOf({ outcomes: all } as never, {} as never))?.[0]).toBe(form.message);
  });

  test("sums what was clicked over the pages, and shows a finding's own steps and screenshot", () => {
    const files = { shot: test.info().outputPath('shot.jpg') };
    fs.writeFileSync(files.shot, 'picture');
    const screenshot = { name: 'shot', conditions: 'offline' };
    const lost = finding('code-lost', '/a.js', { steps: ['Click Reports'], screenshot });
    const all = [
      {
        page: '/',
        findings: [finding('asset-lost', '/a.png'), lost],
        coverage: { found: 20, clicked: 14, unpressed: 0 },
      },
      { page: '/b', findings: [], coverage: { found: 11, clicked: 10, unpressed: 5 } },
    ].map((one) => ({ id: 'offline', status: 'warn', files, ...one })) as never;

    const run = { target: 'app', outcomes: all };
    const words = 'found 36 links and buttons, used 24, left 12; add --click to press 5 buttons too';
    expect(summaryOf(run, process.stdout)).toContain(words);
    const report = fs.readFileSync(writeHtmlReport(test.info().outputPath('index.html'), run), 'utf8');
    expect(report).toContain(words);
    expect(report.split('<article').map((part) => part.includes(btoa('picture')))).toEqual([false, false, true]);
    expect(jsonOf(run)).toMatchObject({
      checks: [{ findings: [{ code: 'asset-lost' }, { steps: ['Click Reports'] }] }, { coverage: { found: 11 } }],
      coverage: { offline: { found: 31, clicked: 24, unpressed: 5 } },
    });
  });

  test('tells a cause once, whatever each check calls it and wherever it shows', () => {
    const route = (url: string) => finding('page-lost', url, { sharedCause: 'no-app-shell' });
    const groups = groupFindings(
      outcomes(
        ['offline', '/', finding('code-lost', '/a.js?t=1'), finding('data-lost', '/d.json')],
        ['server-down', '/', finding('code-lost', '/a.js?t=2'), finding('content-lost', '/d.json')],
        ['cache-list', '/', finding('not-listed', '/a.js')],
        ['old-tab', '/', finding('old-tab-broken', '/a.js', { sharedCause: 'not-cached /a.js' })],
        ['silent-network', '/', finding('no-network-timeout', '/', { sharedCause: 'timeout' })],
        ['silent-network', '/b', finding('no-network-timeout', '/b', { sharedCause: 'timeout' })],
        ['offline', '/c', route('/c')],
        ['offline', '/d', route('/d')],
      ),
    );
    expect(groups.map((group) => [group.finding.url, otherUrlsOf(group)])).toEqual([
      ['/a.js?t=1', undefined],
      ['/d.json', undefined],
      ['/', 'Also for /b.'],
      ['/c', 'Also for /d.'],
    ]);
  });

  test('tells what fails online once, on however many pages', () => {
    const on = (page: string, error: string): [string, string, ...object[]] => [
      'worker-installs',
      page,
      finding('fails-online', '/gone.png'),
      finding('throws-online', page, { subject: error }),
      finding('asset-lost', '/a.png'),
    ];
    const groups = groupFindings(outcomes(on('/', 'Error A'), on('/b', 'Error A'), on('/c', 'Error C')));
    expect(groups.map(({ finding, outcomes }) => `${finding.code} ${outcomes.map(({ page }) => page).join()}`)).toEqual(
      ['fails-online /,/b,/c', 'throws-online /,/b', 'asset-lost /,/b,/c', 'throws-online /c'],
    );
  });
});
