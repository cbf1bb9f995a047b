import type { Command } from 'commander';
import { hostFileLines } from '../origin/host-files';
import { describeChaos } from '../results/describe-chaos';
import type { ChaosFailure, ChaosResult } from '../results/results';
import { subjectOf, wholeNumber, withAppFlags, type AppFlags } from './app-flags';
import { withConfig } from './config/with-config';
import { withPool, withScratch } from './pool/with-pool';
import { junitOf } from './report/junit';
import { FAILED, plain, Progress, sayJson } from './terminal';
import { writeWhole } from './write-file';

interface ChaosFlags extends AppFlags {
  seed?: number;
  runs?: number;
  next?: string;
  skip?: string[];
  headed?: boolean;
}

export function chaos(program: Command): void {
  const command = program
    .command('chaos')
    .summary('search for a sequence of events that breaks an app')
    .description(
      'Try seeded sequences of clicks, deploys, faults, tabs, tunnels and time away. A failure is shrunk, for 90 s at most, to a spec.',
    );
  withAppFlags(command, 'the start page')
    .option('--next <folder|url>', 'the next release (default: one that is made from the build)')
    .option('--seed <number>', 'the same seed gives the same sequences (default: SWOFF_SEED, or 1)', wholeNumber(0))
    .option('--runs <count>', 'how many sequences to try (default: 40)', wholeNumber(1, 10_000))
    .option(
      '--skip <steps>',
      'kinds of step to leave out, such as evictCaches,click,timePasses',
      (text, earlier: string[] = []) => [...earlier, ...text.split(',')],
    )
    .option('--headed', 'show the browser')
    .addHelpText(
      'after',
      '\nExit code: 0 for a pass, 1 for a failure, 2 when it could not run.\n\nExample:\n  swoff chaos live --next dist --runs 50',
    )
    .action(withConfig((target, flags: ChaosFlags) => withScratch((scratch) => run(target, flags, scratch))));
}

function jsonOf({ steps, spec, isConfirmed }: ChaosFailure) {
  return { steps, spec, replayed: isConfirmed ? undefined : false };
}

async function run(given: string, flags: ChaosFlags, scratch: string): Promise<void> {
  const { runs, ignore, skip, strict, click } = flags;
  const subject = await subjectOf(given, flags, { flag: '--next', value: flags.next });
  const { target, pages, otherRelease: next, secrets, hostFiles } = subject;
  if (flags.seed !== undefined) process.env.SWOFF_SEED = String(flags.seed);

  const progress = new Progress();
  const options = { pages, next, runs, ignore, skip, strict, click };
  const { result, error, durationMs } = await withPool(subject, { scratch, progress, headed: flags.headed }, (pool) => {
    progress.note(`Exploring ${target}`);
    return pool.run<ChaosResult>({ name: 'chaos', options });
  });
  flags.configured?.requireServers();
  if (!result) throw new Error(secrets.hide(error ?? 'The run gave no result.'));

  const { passed, seed, eviction, failure = eviction } = result;
  process.exitCode = passed ? 0 : FAILED;
  const found = failure && { ...jsonOf(failure), eviction: eviction && jsonOf(eviction) };
  if (flags.json)
    sayJson({ passed, seed, runs: result.runs, ...found, hostFiles: hostFiles.length > 0 ? hostFiles : undefined });
  const text = [...hostFileLines(hostFiles), describeChaos(result)].join('\n');
  (flags.json ? process.stderr : process.stdout).write(`\n${plain(text)}\n`);
  if (!flags.junit) return;
  const testcase = { name: `seed ${seed}`, group: target, durationMs, text, message: failure?.message };
  writeWhole(flags.junit, junitOf('swoff chaos', [{ ...testcase, status: passed ? 'pass' : 'fail' }]));
}
