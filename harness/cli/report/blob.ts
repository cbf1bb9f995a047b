import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { lookup } from 'mime-types';
import { conclusionOf, RESULT_ATTACHMENT } from '../../results/conclusion';
import type { GateRun, Outcome } from './outcomes';
import { fileIn, zipOf } from './zip';

// A blob is what `playwright merge-reports` reads: a zip with the events of a test run, and the files attached to them.

/** Playwright 1.57 writes this version. Later ones read older versions too. */
const FORMAT_VERSION = 2;
const EVENTS_FILE = 'report.jsonl';
/** Blobs merge only if they name one root. This one is the same on every machine. */
const ROOT_FOLDER = '.';
/** Reports group tests by their file. The checks have none, so this name stands for it. */
const LOCATION = { file: 'swoff-check', line: 0, column: 0 };
/** What a project of Playwright must have. The HTML reporter complains if its own folder is inside `outputDir`. */
const FOLDERS = { testDir: '', outputDir: LOCATION.file, snapshotDir: '' };
const FILTERS = { testMatch: [], testIgnore: [], grep: [], grepInvert: [] };
const SETTINGS = { name: '', metadata: {}, use: {}, dependencies: [], repeatEach: 1, retries: 0, timeout: 0 };

const event = (method: string, params: object = {}) => `${JSON.stringify({ method, params })}\n`;
const hashOf = (content: string | Buffer) => createHash('sha256').update(content).digest('hex').slice(0, 40);

function testOf({ id, page }: Outcome, earlier: Outcome[]) {
  // Two spellings of a page may be one path, and reports take two tests with one title for one.
  const twins = earlier.filter((one) => one.id === id && one.page === page).length;
  const title = `${id} ${page}${twins > 0 ? ` (${twins + 1})` : ''}`;
  return { testId: hashOf(title), title, location: LOCATION, retries: 0, repeatEachIndex: 0 };
}

/** Adds the check's files to `resources`. */
function attachmentsOf(outcome: Outcome, resources: Map<string, Buffer>) {
  const { id, page, status, findings, coverage, files, traces = [] } = outcome;
  const base64 = Buffer.from(JSON.stringify({ id, page, status, findings, coverage })).toString('base64');
  // Playwright's HTML report opens an attachment of this name in its viewer.
  const named = [...Object.entries(files), ...traces.map((file) => ['trace', file] as const)];
  const attached = named.map(([name, file]) => {
    const content = fs.readFileSync(file);
    // All blobs are unpacked into one folder, so two files may share a name only if they are equal.
    const place = `resources/${hashOf(content)}${path.extname(file)}`;
    resources.set(place, content);
    return { name, contentType: lookup(file) || 'text/plain', path: place };
  });
  return [{ name: RESULT_ATTACHMENT, contentType: 'application/json', base64 }, ...attached];
}

function eventsOf(testId: string, outcome: Outcome, startTime: number, resources: Map<string, Buffer>): string[] {
  const { failure, skipReason, annotations } = conclusionOf(outcome);
  const expectedStatus = skipReason === undefined ? 'passed' : 'skipped';
  const result = {
    id: testId,
    duration: Math.round(outcome.durationMs),
    status: failure === undefined ? expectedStatus : 'failed',
    errors: failure === undefined ? [] : [{ message: `Error: ${failure}`, stack: `Error: ${failure}` }],
    annotations: skipReason === undefined ? annotations : [{ type: 'skip', description: skipReason }],
  };
  return [
    event('onTestBegin', { testId, result: { id: testId, retry: 0, workerIndex: 0, parallelIndex: 0, startTime } }),
    event('onAttach', { testId, resultId: testId, attachments: attachmentsOf(outcome, resources) }),
    event('onTestEnd', { test: { testId, expectedStatus, timeout: 0, annotations: [] }, result }),
  ];
}

/** The run as a blob, with a test for each check. */
export function blobOf({ outcomes, shard, hasSecrets }: GateRun, playwrightVersion: string): Buffer {
  const resources = new Map<string, Buffer>();
  const startTime = Math.round(performance.timeOrigin);
  const checks = outcomes.map((outcome, index) => ({
    outcome: hasSecrets ? { ...outcome, traces: [] } : outcome,
    test: testOf(outcome, outcomes.slice(0, index)),
  }));
  const gate = { title: 'offline gate', location: LOCATION, entries: checks.map(({ test }) => test) };
  const suites = checks.length > 0 ? [{ title: LOCATION.file, location: LOCATION, entries: [gate] }] : [];
  const status = outcomes.some((one) => one.status === 'fail') ? 'failed' : 'passed';
  // Any other field would replace that of the user's own suite in a merged report.
  const config = { rootDir: ROOT_FOLDER, version: playwrightVersion, workers: 1, metadata: { actualWorkers: 1 } };
  const events = [
    event('onBlobReportMetadata', { version: FORMAT_VERSION, userAgent: 'swoff', shard, pathSeparator: '/' }),
    event('onConfigure', { config }),
    event('onProject', { project: { ...FOLDERS, ...FILTERS, ...SETTINGS, suites } }),
    event('onBegin'),
    ...checks.flatMap(({ test, outcome }) => eventsOf(test.testId, outcome, startTime, resources)),
    event('onEnd', { result: { status, startTime, duration: Date.now() - startTime } }),
  ];
  return zipOf(resources.set(EVENTS_FILE, Buffer.from(events.join(''))));
}

/** Any run of Playwright writes such a zip. Earlier versions of Swoff had Playwright write it, from these two files. */
export function isOwnBlob(zip: Buffer): boolean {
  const events = fileIn(zip, EVENTS_FILE)?.toString() ?? '';
  const isEarlier = events.includes('"configFile":"config.js"') && events.includes('"testMatch":[{"s":"tests.js"}]');
  return isEarlier || /^.*"userAgent":"swoff"/.test(events);
}
