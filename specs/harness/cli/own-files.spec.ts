import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { reportPage, markup } from '../../../harness/base/markup';
import { writeHtmlReport } from '../../../harness/cli/report/html';
import { writeFiles } from '../../apps/scratch';
import { swoffCommand } from './run';

const MINE = '<!doctype html><title>swoff check is what we run</title><h1>My only copy</h1>';
/** How a report of the first release begins. */
const RELEASED = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>swoff check dist</title>
<style>
:root { color-scheme: light dark;`;

const folderWith = (files: Record<string, string>) => writeFiles(test.info().outputPath(), files);

test.describe("the report's folder", { tag: '@node' }, () => {
  test("is refused before any check, if a file of the user's is in the way", async () => {
    const files = ['app/index.html', 'a/index-2.html', 'b/blob-2.zip', 'c/index.html/page.html'];
    const cwd = folderWith(Object.fromEntries(files.map((file) => [file, MINE])));
    const runs = [
      [/^Error: The report would replace app.index\.html, which Swoff did not write.\s+Give --report/, '--report=app'],
      [/^Error: The report would replace a.index-2\.html/, '--report=a', '--shard=2/2'],
      [/^Error: The report would replace b.blob-2\.zip/, '--report=b', '--shard=2/2'],
      [/^Error: The report would replace c.index\.html/, '--report=c'],
      [/^Error: The report needs a folder, and app.index\.html is a file/, '--report=app/index.html/report'],
      [/^Error: --markdown and --report both name/, '--markdown=swoff-report/index.html'],
    ] as const;
    for (const [refusal, ...flags] of runs) {
      const { exitCode, stderr } = await swoffCommand(cwd, 'check', 'app', '--only=manifest', ...flags);
      expect.soft([exitCode, stderr]).toEqual([2, expect.stringMatching(refusal)]);
    }
    for (const file of files) expect(fs.readFileSync(path.join(cwd, file), 'utf8')).toBe(MINE);
  });

  test("loses an earlier report and its timelines, and keeps the user's files of such names", () => {
    const timeline = reportPage('Swoff timeline: offline /', '', markup``);
    const mine = { 'index-timeline-1.html': MINE, 'index-timeline-copy.html': timeline };
    const folder = folderWith({ ...mine, 'index.html': RELEASED, 'index-timeline-7.html': timeline, new: timeline });
    const findings = [{ code: 'code-lost', severity: 'fail', url: '/a.js', message: 'Lost.', fix: 'Mend.' }];
    const files = { 'swoff-timeline.html': path.join(folder, 'new') };
    const run = { target: 'dist', outcomes: [{ id: 'offline', page: '/', status: 'fail', findings, files }] } as never;

    writeHtmlReport(path.join(folder, 'index.html'), run);
    const page = writeHtmlReport(path.join(folder, 'index.html'), run);

    expect(fs.readFileSync(page, 'utf8')).toContain('href="index-timeline-2.html"');
    expect(fs.readdirSync(folder).sort()).toEqual(
      [...Object.keys(mine), 'index-timeline-2.html', 'index.html', 'new'].sort(),
    );
    expect(fs.readFileSync(path.join(folder, 'index-timeline-1.html'), 'utf8')).toBe(MINE);
  });
});
