import fs from 'node:fs';
import { expect, firefox, test } from '@playwright/test';
import { findBrowser } from '../../fixtures/browser/launch/find-browser';
import { CHECK_IDS } from '../../harness/results/check-ids';
import { handWritten, notes, NOTES_URLS } from '../apps/notes';
import { reports, reportsWorker } from '../apps/reports';
import { swoffWorker, writeFiles } from '../apps/scratch';
import { runNode } from '../fixtures/nested-run';
import { CLI } from '../harness/cli/run';
import { FIREFOX_LAUNCH_OPTIONS } from './launch-options';

/** The commands take no launch options. This script adds the specs' preferences to the profile, and starts Firefox. */
function writeLauncher(file: string, executablePath: string) {
  const prefs = Object.entries(FIREFOX_LAUNCH_OPTIONS.firefoxUserPrefs).map(
    (pref) => `\nuser_pref(${JSON.stringify(pref).slice(1, -1)});`,
  );
  const script = `#!/bin/sh
    for argument; do
      [ "$previous" = --profile ] && echo '${prefs.join('')}' >> "$argument/user.js"
      previous=$argument
    done
    exec '${executablePath}' "$@"`;
  fs.writeFileSync(file, script, { mode: 0o755 });
  return file;
}

async function swoffInFirefox(command: string, files: Record<string, string>, ...flags: string[]) {
  const root = test.info().outputPath();
  writeFiles(`${root}/dist`, files);
  const { executablePath } = await findBrowser(firefox, {});
  test.skip(!executablePath, "SWOFF_BROWSER can name a stock Firefox, and this is Playwright's own.");
  const SWOFF_BROWSER = writeLauncher(`${root}/firefox`, executablePath!);
  const args = [CLI, command, 'dist', '--json', '--block-outside', ...flags];
  const { exitCode, stdout, stderr } = await runNode(args, root, { SWOFF_BROWSER });
  expect([0, 1], stderr).toContain(exitCode);
  return { exitCode, stderr, result: JSON.parse(stdout) };
}

/** The fault shows only in Firefox, so a command that started Chromium would pass the app. */
const leavingOut = (file: string) =>
  `const urls = URLS.filter((url) => !(url.includes('${file}') && /Firefox/.test(navigator.userAgent)));
  await (await caches.open(CACHE_NAME)).addAll(urls);`;

test.describe('with SWOFF_BROWSER set to Firefox', { tag: '@firefox' }, () => {
  test.describe.configure({ timeout: 300_000 });

  test('swoff check passes a sound app under every check', async () => {
    const manifest = {
      name: 'Notes',
      display: 'standalone',
      start_url: './',
      icons: [{ src: 'logo.svg', sizes: 'any' }],
    };
    const worker = swoffWorker([...NOTES_URLS, './app.webmanifest'], { networkTimeoutMs: 1000 });
    const more = `<link rel="manifest" href="app.webmanifest"><button onclick="text.append(' today')">When</button>`;
    const files = { ...notes(worker, { more }), 'app.webmanifest': JSON.stringify(manifest) };

    const { exitCode, result, stderr } = await swoffInFirefox('check', files, '--page', '/', '--workers', '1');
    const statuses = Object.fromEntries(result.checks.map(({ id, status }) => [id, status]));
    const allPass = Object.fromEntries(CHECK_IDS.map((id) => [id, 'pass']));
    expect(statuses, stderr).toEqual({ ...allPass, later: 'skip', 'signed-out': 'skip' });
    expect(exitCode).toBe(0);
  });

  test('swoff check fails a worker that leaves out a script', async () => {
    const files = notes(handWritten({ store: leavingOut('app.js') }));
    const { exitCode, result, stderr } = await swoffInFirefox('check', files, '--page', '/', '--only', 'offline');
    expect(result.checks, stderr).toMatchObject([
      { status: 'fail', findings: [{ code: 'code-lost', url: '/app.js' }] },
    ]);
    expect(exitCode).toBe(1);
  });

  const FEW_STEPS = ['--skip', 'deploy,cutUpdate,evictCaches,breakUrl,throttle,openTab'];

  test('swoff chaos finds and shrinks a click that fails offline', async () => {
    const files = reports(reportsWorker({ store: leavingOut('export') }));
    const { exitCode, result, stderr } = await swoffInFirefox('chaos', files, ...FEW_STEPS);
    expect(result.steps, stderr).toEqual(['Go offline and reload', 'Click Reports, then Export']);
    expect(exitCode).toBe(1);
  });

  test('swoff chaos passes the sound twin, with deploys and faults too', async () => {
    const flags = ['--skip', 'evictCaches', '--runs', '3'];
    const { exitCode, result, stderr } = await swoffInFirefox('chaos', reports(reportsWorker()), ...flags);
    expect(result, stderr).toMatchObject({ passed: true, runs: 3 });
    expect(exitCode).toBe(0);
  });
});
