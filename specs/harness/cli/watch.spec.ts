import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkCanShowWindow } from '../../../harness/cli/headed';
import { blobOf } from '../../../harness/cli/report/blob';
import { writeHtmlReport } from '../../../harness/cli/report/html';
import { showingTasks } from '../../../harness/cli/report/page-pictures';
import { traceLines, withTracesKept } from '../../../harness/cli/report/traces';
import { fileIn } from '../../../harness/cli/report/zip';
import { handWritten, notes } from '../../apps/notes';
import { expect, test, writeFiles } from '../../apps/scratch';
import { swoffCommand } from './run';

test.describe('watching a check', { tag: '@node' }, () => {
  test('--headed says why no window can be shown', () => {
    expect(() => checkCanShowWindow({}, 'linux')).toThrow('needs a display');
    expect(() => checkCanShowWindow({ SWOFF_BROWSER: '/x/headless_shell' }, 'darwin')).toThrow('needs a full browser');
    checkCanShowWindow({ WAYLAND_DISPLAY: 'wayland-0', SWOFF_BROWSER: 'chromium' }, 'linux');
    for (const platform of ['darwin', 'win32'] as const) checkCanShowWindow({}, platform);
  });

  function keep(hasSecrets: boolean) {
    const earlier = { 'report/index-traces/update-1.trace.zip': 'old', 'report/index-traces/mine.zip': 'mine' };
    const root = writeFiles(test.info().outputPath(), { ...earlier, recorded: 'trace' });
    const traces = [path.join(root, 'recorded')];
    const outcomes = ['fail', 'warn'].map((status) => ({
      id: 'offline',
      page: '/',
      status,
      findings: [],
      files: {},
      traces,
    }));
    const run = withTracesKept({ target: 'dist', outcomes, hasSecrets } as never, path.join(root, 'report/index.html'));
    const isInBlob = String(fileIn(blobOf(run, '1.57.0'), 'report.jsonl')).includes('"name":"trace"');
    return { run, isInBlob, names: fs.readdirSync(path.join(root, 'report/index-traces')).sort() };
  }

  test("the traces of failures replace an earlier run's, and go into a shard's blob", () => {
    expect(keep(false)).toMatchObject({ isInBlob: true, names: ['mine.zip', 'offline-1.trace.zip'] });
  });

  test('traces that hold secrets stay out of all that CI publishes', () => {
    const { run, ...published } = keep(true);
    const [file] = run.outcomes[0].traces;
    expect(fs.readFileSync(file, 'utf8')).toBe('trace');
    fs.rmSync(path.dirname(file), { recursive: true });
    expect(published).toEqual({ isInBlob: false, names: ['mine.zip'] });
    expect(traceLines(run).join()).toMatch(/Do not share them[^]*npx playwright show-trace/);
  });

  test('one check of each page takes its pictures', () => {
    const tasks = ['update /', 'first-visit /', 'offline /', 'forms /b', 'later /b'].map((one) => one.split(' '));
    expect(showingTasks(tasks.map(([id, page]) => ({ id, page })) as never)).toEqual([
      { id: 'offline', page: '/' },
      { id: 'forms', page: '/b' },
    ]);
  });

  test('a report with 100 findings folds those of one kind, and stays small', () => {
    const pictures = Array.from({ length: 100 }, (_, index) => [`${index}`, `${index}`.padEnd(100_000)]);
    const root = writeFiles(test.info().outputPath(), Object.fromEntries(pictures));
    const files = Object.fromEntries(pictures.map(([name]) => [name, path.join(root, name)]));
    const findings = pictures.map(([name], index) => ({
      code: index % 2 ? 'code-lost' : 'data-lost',
      severity: 'fail',
      url: `/${name}`,
      message: `Lost ${name}.`,
      screenshot: { name, conditions: 'offline' },
    }));
    const run = { target: 'dist', outcomes: [{ id: 'clicks', page: '/', status: 'fail', findings, files }] } as never;
    const report = fs.readFileSync(writeHtmlReport(path.join(root, 'index.html'), run), 'utf8');
    expect([/<h3>/g, /Lost \d+\./g, /49 more findings/g].map((one) => report.match(one)?.length)).toEqual([2, 100, 2]);
    expect(report.length).toBeLessThan(2.5e6);
  });
});

test.describe('swoff check', { tag: '@chromium' }, () => {
  test.slow();
  const check = (root: string, ...flags: string[]) =>
    swoffCommand(path.dirname(root), 'check', 'app', '--block-outside', '--page=/', ...flags);
  const reportOf = (root: string) => pathToFileURL(path.join(root, '../swoff-report/index.html')).href;

  test('shows the page that has passed, online and offline, with the paths taken', async ({ app, page }) => {
    const more = `<button onclick="this.after('Ring the vet')">More</button>
      <form><input type="password" aria-label="Password"></form>`;
    app.write(notes(handWritten(), { more }));
    expect((await check(app.root, '--only=offline,clicks,forms')).exitCode).toBe(0);

    await page.goto(reportOf(app.root));
    await expect(page.getByRole('img')).toHaveCount(2);
    await expect(page.getByAltText('The page online')).toBeInViewport();
    await expect(page.getByAltText('The page offline')).toBeInViewport();
    await expect(page.getByRole('listitem')).toHaveText([
      '✓ More',
      /the form with Password \(left out, as it signs in/,
    ]);
  });

  test('traces the visit of an app that gets no worker', { tag: '@full' }, async ({ app }) => {
    app.write(notes('not a script'));
    const cwd = path.dirname(app.root);
    await swoffCommand(cwd, 'check', 'app', '--block-outside', '--only=worker-installs', '--trace');
    const trace = fs.readFileSync(path.join(cwd, 'swoff-report/index-traces/worker-installs-1.trace.zip'));
    expect(String(fileIn(trace, 'trace.network'))).toContain('/app.js');
  });

  test('keeps a trace for each user of a check that fails, and none of one that passes', async ({ app, page }) => {
    const more = `<button onclick="import('./lazy.js').then(({ text }) => this.after(text))">More</button>`;
    app.write({ ...notes(handWritten(), { more }), 'lazy.js': "export const text = 'Ring the vet';" });
    const { stdout, exitCode } = await check(app.root, '--only=worker-installs,clicks', '--trace');
    const printed = stdout.match(/(?<=npx playwright show-trace ).*/g) ?? [];
    expect([exitCode, printed.length > 1, printed.every((file) => file.includes('clicks-'))]).toEqual([1, true, true]);
    for (const file of printed) {
      expect(String(fileIn(fs.readFileSync(path.join(app.root, '..', file)), 'trace.network'))).toContain('/app.js');
    }

    await page.goto(reportOf(app.root));
    await expect(page.getByRole('link', { name: 'Trace 1' }).first()).toHaveAttribute(
      'href',
      'index-traces/clicks-1.trace.zip',
    );
    await expect(page.getByRole('listitem')).toHaveText(['✗ More (does not work offline)']);
  });
});
