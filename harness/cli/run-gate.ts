import os from 'node:os';
import path from 'node:path';
import { counted } from '../base/wording';
import { CHECK_IDS, type CheckId } from '../results/check-ids';
import type { Plan } from '../results/plan';
import type { CheckResult, PageList } from '../results/results';
import { appOf, folderOf, type AppFlags } from './app-flags';
import { loginOf } from './login-flags';
import { outcomesOf, withLinkFindings, type GateRun } from './report/outcomes';
import { Progress } from './report/progress';
import { onlyResult, runPlan } from './runner';

export const MOST_PAGES = 10;

export interface GateFlags extends AppFlags {
  previous?: string;
  only?: CheckId[];
  skip?: CheckId[];
  budget?: number;
  shard?: Plan['shard'];
  workers?: number;
  report: string;
}

/** Finds the pages of the app at `given`, and runs the checks on them. */
export async function runGate(given: string, flags: GateFlags, scratch: string): Promise<GateRun> {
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
  return { target, outcomes };
}
