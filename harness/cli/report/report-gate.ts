import fs from 'node:fs';
import path from 'node:path';
import type { Entry } from '../../results/known/entry';
import { linesOf } from '../../results/known/lines';
import { playwrightVersion } from '../pool/driver';
import { COULD_NOT_RUN, FAILED, plain, sayJson } from '../terminal';
import { isTaken, writeWhole } from '../write-file';
import { blobOf } from './blob';
import { coverageByCheck } from './coverage';
import { isStepSummary, reportToGithub } from './github';
import { writeHtmlReport } from './html';
import { junitOf, testcaseOf } from './junit';
import { markdownOf } from './markdown';
import { isUnfinished, type GateRun, type Shard } from './outcomes';
import { checkIsReplaceable, reportFilesOf } from './own-files';
import { summaryOf } from './summary';
import { traceLines, withTracesKept } from './traces';

export interface ReportFlags {
  json?: boolean;
  junit?: string;
  markdown?: string;
  baseline?: string;
  report: string;
  shard?: Shard;
}

/** Refuses a file that cannot be written, before the run and not after it. */
export function checkReportFlags({ junit, markdown, baseline, report, shard }: ReportFlags): void {
  const ofReport = Object.values(reportFilesOf(report, shard));
  ofReport.forEach(checkIsReplaceable);
  const taken = new Map(ofReport.map((file) => [path.resolve(file), '--report']));
  if (baseline) taken.set(path.resolve(baseline), '--baseline');
  for (const [flag, file] of Object.entries({ '--junit': junit, '--markdown': markdown })) {
    if (file === undefined) continue;
    if (file === '' || (fs.existsSync(file) && fs.statSync(file).isDirectory())) {
      throw new Error(`${flag} names ${file ? `the folder ${file}` : 'no file'}.\n\nName the file to write.`);
    }
    const other = taken.get(path.resolve(file));
    if (other) throw new Error(`${flag} and ${other} both name ${file}.\n\nGive each a file of its own.`);
    taken.set(path.resolve(file), flag);
  }
}

function jsonOfEntries(entries: Entry[]) {
  const sorted = linesOf(entries).flatMap((line) => line.entries);
  return sorted.map(({ check: id, page, code, url, subject, count }) => ({ id, page, code, url, subject, count }));
}

export function jsonOf({ outcomes, baseline, hostFiles }: GateRun) {
  const sums = coverageByCheck(outcomes);
  return {
    passed: outcomes.every(({ status }) => status !== 'fail'),
    checks: outcomes.map(({ id, page, status, isInapplicable, findings, coverage }) => ({
      id,
      page,
      status,
      applies: status === 'skip' ? !isInapplicable : undefined,
      findings: findings.map(({ code, message, url, fix, steps, isKnown, command }) => ({
        code,
        message,
        url,
        fix,
        steps,
        known: isKnown,
        command,
      })),
      coverage,
    })),
    coverage: Object.keys(sums).length > 0 ? sums : undefined,
    hostFiles: hostFiles?.length ? hostFiles : undefined,
    mended: baseline && jsonOfEntries(baseline.mended),
  };
}

/** A link, a pipe or a device such as /dev/stdout must be written to, and not replaced. */
function writeOutput(file: string, text: string): void {
  if (isTaken(file) && !fs.lstatSync(file).isFile()) fs.writeFileSync(file, text);
  else writeWhole(file, text);
}

/** Prints and writes a run in each format that was asked for. Returns the exit code. */
export function reportGate(ended: GateRun, flags: ReportFlags): number {
  const { outcomes, shard } = ended;
  const result = jsonOf(ended);
  if (flags.json) sayJson(result);
  const stream = flags.json ? process.stderr : process.stdout;
  reportToGithub(ended, stream);
  stream.write(`${summaryOf(ended, stream)}\n`);
  if (flags.junit) writeOutput(flags.junit, junitOf('swoff check', outcomes.map(testcaseOf)));
  if (flags.markdown && !isStepSummary(flags.markdown)) writeOutput(flags.markdown, markdownOf(ended));
  const { page, blob } = reportFilesOf(flags.report, shard);
  const run = withTracesKept(ended, page);
  stream.write(plain([...traceLines(run), `Report: ${writeHtmlReport(page, run)}\n`].join('\n')));
  if (blob !== undefined) {
    checkIsReplaceable(blob);
    writeWhole(blob, blobOf(run, playwrightVersion()));
  }
  return outcomes.some(isUnfinished) ? COULD_NOT_RUN : result.passed ? 0 : FAILED;
}
