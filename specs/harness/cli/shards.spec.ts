import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { blobOf } from '../../../harness/cli/report/blob';
import type { Outcome } from '../../../harness/cli/report/outcomes';
import { isOwnFile } from '../../../harness/cli/report/own-files';
import { fileIn, zipOf } from '../../../harness/cli/report/zip';
import { handWritten, notes } from '../../apps/notes';
import { html, writeFiles } from '../../apps/scratch';
import { PLAYWRIGHT_CLI, resultsOf, runNode, runProject, writeProject } from '../../fixtures/nested-run';
import { swoffCommand } from './run';

const merge = (cwd: string, ...flags: string[]) =>
  runNode([PLAYWRIGHT_CLI, 'merge-reports', ...flags, 'blobs'], cwd, { PLAYWRIGHT_HTML_OPEN: 'never' });

/** A project whose folder `blobs` has shards 2, 3 and 10 of one run. Shard 3 has no checks. */
function projectWithBlobs(files = {}) {
  const root = writeProject({ ...files, 'a.html': '<p>Première', 'b.html': '<p>Second', 'c.jpg': 'A picture' });
  const finding = (message: string, more = {}) => ({ code: 'code-lost', url: '/', message, fix: 'Mend it.', ...more });
  const outcome = (id: string, status: string, findings: object[], files = {}) =>
    ({ id, page: '/é', status, findings, files, durationMs: 1000.4 + findings.length }) as Outcome;
  const [first, second, online] = ['a.html', 'b.html', 'c.jpg'].map((name) => path.join(root, name));
  const shards = {
    2: [
      outcome('offline', 'fail', [finding('Lost.'), finding('Old.', { isKnown: true })], {
        online,
        'swoff-timeline.html': first,
      }),
      outcome('update', 'pass', []),
      outcome('update', 'warn', [finding('Slow.')], { online }),
    ],
    3: [],
    10: [
      outcome('clicks', 'fail', [finding('Dead.')], { 'swoff-timeline.html': second }),
      outcome('manifest', 'skip', [finding('It has none.')]),
    ],
  };
  for (const [current, outcomes] of Object.entries(shards)) {
    const blob = blobOf({ target: 'dist', outcomes, shard: { current: Number(current), total: 10 } }, '1.57.0');
    writeFiles(root, { [`blobs/blob-${current}.zip`]: blob });
  }
  return root;
}

test.describe("the shards' blobs", { tag: '@node' }, () => {
  test('merge into JSON and HTML, in order, with all that each check gave', async () => {
    const root = projectWithBlobs();
    const report = JSON.parse((await merge(root, '--reporter=json,html')).stdout);
    const results = resultsOf(report);
    const told = results.map(({ title, status, duration, message, annotations }) => [
      ...[title, status, duration, message],
      ...annotations.map(({ type, description }) => `${type}: ${description}`),
    ]);
    expect(told).toEqual([
      [
        'offline /é',
        'failed',
        1002,
        expect.stringMatching(/^Error: The check offline fails on \/é.\s+.*Lost.\s+Mend it.$/),
        'known: Old. Mend it.',
      ],
      ['update /é', 'passed', 1000, ''],
      ['update /é (2)', 'passed', 1001, '', 'warning: Slow. Mend it.'],
      ['clicks /é', 'failed', 1001, expect.stringContaining('Dead.')],
      ['manifest /é', 'skipped', 1001, '', 'skip: It has none. Mend it.'],
    ]);
    const attached = results.map(({ attachments }) =>
      attachments.map(({ name, contentType, path: file, body }) => {
        const content = file ? fs.readFileSync(file, 'utf8') : JSON.parse(atob(body)).status;
        return `${name} ${contentType} ${content}`;
      }),
    );
    expect(attached).toEqual([
      [
        'swoff-result application/json fail',
        'online image/jpeg A picture',
        'swoff-timeline.html text/html <p>Première',
      ],
      ['swoff-result application/json pass'],
      ['swoff-result application/json warn', 'online image/jpeg A picture'],
      ['swoff-result application/json fail', 'swoff-timeline.html text/html <p>Second'],
      ['swoff-result application/json skip'],
    ]);

    // The HTML report keeps its data in the page, as a zip.
    const folder = path.join(root, 'playwright-report');
    const [, zip] = /application\/zip;base64,([\w+/=]{99,})/.exec(fs.readFileSync(`${folder}/index.html`, 'utf8'));
    const read = (name: string) => JSON.parse(String(fileIn(Buffer.from(zip, 'base64'), name)));
    const { stats, files } = read('report.json');
    expect(stats).toMatchObject({ total: 5, expected: 2, unexpected: 2, skipped: 1, ok: false });
    const { tests } = read(`${files[0].fileId}.json`);
    expect(tests.find(({ title }) => title === 'offline /é')).toMatchObject({
      path: ['offline gate'],
      duration: 1002,
      annotations: [{ type: 'known' }],
      results: [{ errors: [{ message: results[0].message }] }],
    });
    const data = fs.readdirSync(`${folder}/data`).map((name) => fs.readFileSync(`${folder}/data/${name}`, 'utf8'));
    expect(data.sort()).toEqual(['<p>Première', '<p>Second', 'A picture']);
  });

  test("merge with the blob of the user's own suite, which Swoff would not replace", async () => {
    const root = projectWithBlobs({
      'playwright.config.js': 'module.exports = {};',
      'own.spec.js': "require('@playwright/test').test('adds up', () => {});",
      'earlier.zip': zipOf(
        new Map([['report.jsonl', Buffer.from('"configFile":"config.js"\n"testMatch":[{"s":"tests.js"}]')]]),
      ),
    });
    await runNode([PLAYWRIGHT_CLI, 'test', '--reporter=blob'], root, { PLAYWRIGHT_BLOB_OUTPUT_FILE: 'blobs/own.zip' });
    const { stdout } = await merge(root, '--config=playwright.config.js', '--reporter=json,html');
    expect(JSON.parse(stdout).stats).toMatchObject({ expected: 3, unexpected: 2, skipped: 1 });
    const zips = ['blobs/own.zip', 'blobs/blob-2.zip', 'blobs/blob-3.zip', 'earlier.zip'];
    expect(zips.map((zip) => isOwnFile(path.join(root, zip)))).toEqual([false, true, true, true]);
  });
});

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
  { tag: ['@chromium', '@full'] },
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
