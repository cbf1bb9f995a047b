import path from 'node:path';
import type { Shard } from '../run-gate';
import { COULD_NOT_RUN, FAILED } from '../terminal';
import { writeWhole } from '../write-file';
import { writeHtmlReport } from './html';
import { junitOf, testcaseOf } from './junit';
import { jsonOf, type GateRun } from './outcomes';
import { summaryOf } from './summary';

export interface ReportFlags {
  json?: boolean;
  junit?: string;
  report: string;
  shard?: Shard;
}

/** Prints and writes a run in each format that was asked for. Returns the exit code. */
export function reportGate({ target, outcomes }: GateRun, flags: ReportFlags): number {
  const result = jsonOf(outcomes);
  if (flags.json) console.log(JSON.stringify(result, null, 2));
  const stream = flags.json ? process.stderr : process.stdout;
  stream.write(`${summaryOf(outcomes, stream)}\n`);
  if (flags.junit) writeWhole(flags.junit, junitOf('swoff check', outcomes.map(testcaseOf)));
  const page = path.join(flags.report, `index${flags.shard ? `-${flags.shard.current}` : ''}.html`);
  stream.write(`Report: ${writeHtmlReport(page, target, outcomes)}\n`);
  const isUnfinished = outcomes.some(({ findings }) => findings.some(({ code }) => code === 'check-unfinished'));
  return isUnfinished ? COULD_NOT_RUN : result.passed ? 0 : FAILED;
}
