import os from 'node:os';
import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { counted } from '../base/wording';
import { CHECK_IDS, CHECK_SUMMARIES, type CheckId } from '../results/check-ids';
import type { Plan } from '../results/plan';
import type { CheckResult, PageList } from '../results/results';
import { appOf, folderOf, wholeNumber, withAppFlags, type AppFlags } from './app-flags';
import { loginOf } from './login-flags';
import { writeHtmlReport } from './report/html';
import { junitOf, testcaseOf } from './report/junit';
import { jsonOf, outcomesOf, withLinkFindings } from './report/outcomes';
import { Progress } from './report/progress';
import { summaryOf } from './report/summary';
import { onlyResult, runPlan, withScratch } from './runner';
import { COULD_NOT_RUN, FAILED } from './terminal';
import { writeWhole } from './write-file';

const MOST_PAGES = 10;

interface CheckFlags extends AppFlags {
  previous?: string;
  only?: CheckId[];
  skip?: CheckId[];
  budget?: number;
  shard?: Plan['shard'];
  workers?: number;
  report: string;
}

function checkIds(text: string, earlier: CheckId[] = []): CheckId[] {
  const ids = text.split(',').map((id) => id.trim() as CheckId);
  if (ids.every((id) => CHECK_IDS.includes(id))) return [...earlier, ...ids];
  throw new InvalidArgumentError(`The checks are ${CHECK_IDS.join(', ')}.`);
}

function shardOf(text: string): Plan['shard'] {
  const [current = 0, total = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (current >= 1 && current <= total) return { current, total };
  throw new InvalidArgumentError('Write it as 1/3 for the first of three.');
}

export function check(program: Command): void {
  const command = program
    .command('check')
    .summary('tell where an app breaks offline')
    .description(
      'Take an app through a broken network and an update in a real browser. It works with any service worker.',
    );
  const checks = Object.entries(CHECK_SUMMARIES).map(([id, summary]) => `  ${id.padEnd(20)}${summary}`);
  withAppFlags(command, `the start page and its links, ${MOST_PAGES} at most`)
    .option('--previous <folder>', 'the release that is live now (default: bump CACHE_NAME)')
    .option('--only <ids>', 'run only these checks, separated by commas', checkIds)
    .option('--skip <ids>', 'leave these checks out', checkIds)
    .option('--budget <ms>', 'how long a page may take on a broken network (default: 10000)', wholeNumber(1, 600_000))
    .option('--shard <n/total>', 'run one part, and write a blob for merge-reports', shardOf)
    .option('--workers <count>', 'browsers at once (default: one for each core, 8 at most)', wholeNumber(1, 64))
    .option('--report <folder>', 'where the HTML report goes', 'swoff-report')
    .addHelpText(
      'after',
      `\nChecks:\n${checks.join('\n')}\n\nExit code: 0 for a pass, 1 for a failed check, 2 when it could not run.\n\n` +
        "Examples:\n  swoff check dist\n  swoff check dist --spa --previous live --ignore '/api/**'\n  swoff check http://localhost:4173 --page /settings",
    )
    .action((target: string, flags: CheckFlags) => withScratch((scratch) => run(target, flags, scratch)));
}

async function run(given: string, flags: CheckFlags, scratch: string): Promise<void> {
  const { only = CHECK_IDS, shard, strict, click, ignore, budget: budgetMs } = flags;
  const login = loginOf(given, flags);
  const { storageState, secrets } = login;
  const [app, target] = [appOf(given, flags, login), secrets.hide(given)];
  const previous = flags.previous === undefined ? undefined : folderOf(flags.previous, '--previous');
  const skip = CHECK_IDS.filter((id) => !only.includes(id) || flags.skip?.includes(id));
  if (skip.length === CHECK_IDS.length)
    throw new Error('--only and --skip leave no check to run.\n\nDrop one of them.');

  const progress = new Progress();
  for (const note of login.notes) progress.note(note);
  let found: PageList = { pages: flags.page ?? [], more: 0 };
  if (!flags.page) {
    progress.note(`Looking for the pages of ${target}`);
    const job = {
      name: 'find-pages',
      most: MOST_PAGES,
      ignore,
      reportsLinks: skip.includes('worker-installs'),
    } as const;
    found = onlyResult(await runPlan<PageList>(scratch, { job, app, storageState, workers: 1 }));
  }
  const { pages, more, obstacle } = found;
  progress.note(
    `Checking ${counted(pages.length, 'page')}${more > 0 ? `; ${more} more can be named with --page` : ''}`,
  );

  const part = shard ? `-${shard.current}` : '';
  const plan = {
    job: { name: 'gate', options: { pages, previous, ignore, skip, strict, click, budgetMs }, obstacle } as const,
    app,
    storageState,
    shard,
    workers: flags.workers ?? Math.min(8, os.availableParallelism()),
    blobFile: shard && path.resolve(flags.report, `blob${part}.zip`),
  };
  const ends = await runPlan<CheckResult>(scratch, plan, progress.onEvent).finally(() => progress.clear());
  const stopped = ends.filter(({ result }) => !result);
  if (stopped[0] && stopped.length === ends.length) throw new Error(stopped[0].error);

  // Each shard finds the pages, and the first reports on that.
  const linkFindings = (shard?.current ?? 1) === 1 ? secrets.hideIn(found.findings ?? []) : [];
  const outcomes = withLinkFindings(outcomesOf(ends), linkFindings, strict);
  const result = jsonOf(outcomes);
  process.exitCode = stopped.length > 0 ? COULD_NOT_RUN : result.passed ? 0 : FAILED;
  if (flags.json) console.log(JSON.stringify(result, null, 2));
  const stream = flags.json ? process.stderr : process.stdout;
  stream.write(`${summaryOf(outcomes, stream)}\n`);
  if (flags.junit) writeWhole(flags.junit, junitOf('swoff check', outcomes.map(testcaseOf)));
  stream.write(`Report: ${writeHtmlReport(path.join(flags.report, `index${part}.html`), target, outcomes)}\n`);
}
