import { InvalidArgumentError, type Command } from 'commander';
import { AWAY_ALLOWED, DEFAULT_AWAY, isAway } from '../base/duration';
import { CHECK_IDS, type CheckId } from '../results/check-ids';
import { CHECK_LIST } from '../results/check-list';
import { wholeNumber, withAppFlags } from './app-flags';
import { withBaseline } from './baseline-flags';
import { withConfig } from './config/with-config';
import { withScratch } from './pool/with-pool';
import type { Shard } from './report/outcomes';
import { checkReportFlags, reportGate, type ReportFlags } from './report/report-gate';
import { MOST_PAGES, runGate, type GateFlags } from './run-gate';

type CheckFlags = GateFlags & ReportFlags;

function checkIds(text: string, earlier: CheckId[] = []): CheckId[] {
  const ids = text.split(',').map((id) => id.trim() as CheckId);
  if (ids.every((id) => CHECK_IDS.includes(id))) return [...earlier, ...ids];
  throw new InvalidArgumentError(`The checks are ${CHECK_IDS.join(', ')}.`);
}

function shardOf(text: string): Shard {
  const [current = 0, total = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (current >= 1 && current <= total) return { current, total };
  throw new InvalidArgumentError('Write it as 1/3 for the first of three.');
}

function awayOf(text: string): string {
  if (isAway(text)) return text;
  throw new InvalidArgumentError(`It must be ${AWAY_ALLOWED}.`);
}

export function check(program: Command): void {
  const command = program
    .command('check')
    .summary('tell where an app breaks offline')
    .description(
      'Take an app through a broken network and an update in a real browser. It works with any service worker.',
    );
  const checks = CHECK_IDS.map((id) => `  ${id.padEnd(20)}${CHECK_LIST[id].title}`);
  withAppFlags(command, `the start page and its links, ${MOST_PAGES} at most`)
    .option('--previous <folder|url>', 'the release that is live now (default: a second one is made from the build)')
    .option('--only <ids>', 'run only these checks, separated by commas', checkIds)
    .option('--skip <ids>', 'leave these checks out', checkIds)
    .option('--secondary', 'treat the first page like the others: fewer clicks, and no checks of the whole app')
    .option('--budget <ms>', 'how long a page may take on a broken network (default: 10000)', wholeNumber(1, 600_000))
    .option('--away <duration>', `how long the user of the check later stays away (default: ${DEFAULT_AWAY})`, awayOf)
    .option('--baseline <file>', 'known findings, which do not fail the run')
    .option('--update-baseline', "write this run's findings to that file")
    .option('--markdown <file>', 'also write a summary for a pull request')
    .option('--shard <n/total>', 'run one part, and write a blob for merge-reports', shardOf)
    .option('--workers <count>', 'checks at once (default: as many as keep the cores busy)', wholeNumber(1, 64))
    .option('--report <folder>', 'where the HTML report goes', 'swoff-report')
    .option('--headed', 'show the browser, and run one check at a time')
    .option('--trace', "keep Playwright's trace of each check that fails, beside the report")
    .addHelpText(
      'after',
      `\nChecks:\n${checks.join('\n')}\n\nExit code: 0 for a pass, 1 for a failed check, 2 when it could not run.\n\n` +
        "Examples:\n  swoff check dist\n  swoff check dist --spa --previous live --ignore '/api/**'\n  swoff check http://localhost:4173 --page /settings\n  swoff check http://localhost:3000 --previous http://localhost:3001\n  swoff check dist --baseline swoff-baseline.txt --update-baseline",
    )
    .action(withConfig((target, flags: CheckFlags) => withScratch((scratch) => run(target, flags, scratch))));
}

async function run(given: string, flags: CheckFlags, scratch: string): Promise<void> {
  checkReportFlags(flags);
  const gateRun = await runGate(given, flags, scratch);
  flags.configured?.requireServers();
  process.exitCode = reportGate(withBaseline(gateRun, flags), flags);
}
