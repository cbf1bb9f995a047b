import { expect, test } from '@playwright/test';
import { handWritten, notes } from '../../apps/notes';
import { html, writeFiles } from '../../apps/scratch';
import { PLAYWRIGHT_CLI, resultsOf, runNode, runProject } from '../../fixtures/nested-run';
import { swoffCommand } from './run';

test("the gate's shards, and their blobs, give what one run gives", { tag: ['@chromium', '@full'] }, async () => {
  test.slow();
  // The start page has a dead link. The linked page is blank, which `offline` reports for `server-down` too.
  const cwd = writeFiles(test.info().outputPath(), { 'known.txt': 'fail blank-online /b.html on /b.html in offline' });
  const app = notes(handWritten(), { more: '<a href="b.html">B</a> <a href="gone.html">Gone</a>' });
  writeFiles(`${cwd}/app`, { ...app, 'b.html': html('', 'sw.js') });
  const flags = 'check app --block-outside --only offline,server-down --baseline known.txt --json'.split(' ');
  const checksOf = async (...more: string[]) => JSON.parse((await swoffCommand(cwd, ...flags, ...more)).stdout).checks;

  const [whole, ...parts] = await Promise.all([
    checksOf('--report=whole'),
    ...[1, 2, 3].map((n) => checksOf(`--shard=${n}/3`)),
  ]);
  expect(parts.flat()).toEqual(whole);
  const { stdout } = await runNode([PLAYWRIGHT_CLI, 'merge-reports', '--reporter=json', 'swoff-report'], cwd);
  const merged = resultsOf(JSON.parse(stdout)).map(({ title, status, annotations }) =>
    [title, status, ...annotations.map(({ type }) => type)].join(' '),
  );
  expect(merged).toEqual([
    'offline / passed warning',
    'server-down / passed',
    'offline /b.html passed known',
    'server-down /b.html skipped skip',
  ]);
});

test(
  'in a suite, a check that runs without the owner of its obstacle asks that owner',
  { tag: '@chromium' },
  async () => {
    writeFiles(test.info().outputPath('project/app'), notes(handWritten()));
    const spec = `const { offlineGate, swoffTest: test } = require('swoff');
    const { http, HttpResponse } = require('msw');
    for (const isLasting of [true, false]) test.describe(String(isLasting), () => {
      let firstUser;
      const blank = ({ request: { url } }) => {
        if (isLasting || url === (firstUser ??= url)) return HttpResponse.html(${JSON.stringify(html('', 'sw.js'))});
      };
      test.use({ swoffApp: { root: 'app', handlers: [http.get('/', blank)] } });
      offlineGate();
    });`;
    const { results } = await runProject({ 'gate.spec.js': spec }, { args: ['-g', 'server-down'] });
    expect(results.map(({ status }) => status)).toEqual(['skipped', 'failed']);
    expect(results[1].message).toContain('is blank online');
  },
);
