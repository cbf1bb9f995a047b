import { counted } from '../base/wording';
import { CHECK_IDS, checksOf, type CheckId } from '../results/check-ids';
import { CHECK_LIST } from '../results/check-list';
import { withLinkFindings, type CheckResult, type PageList } from '../results/results';
import type { Secrets } from '../results/secrets';
import type { CheckEnd, CheckTask } from '../results/tasks';
import { subjectOf, type AppFlags } from './app-flags';
import { knownMarker, type BaselineFlags } from './baseline-flags';
import type { Pool } from './pool/pool';
import { withPool } from './pool/with-pool';
import { asNothingChecked, outcomesOf, type GateRun, type Shard } from './report/outcomes';
import { showingTasks, withOnlinePictures } from './report/page-pictures';
import { Repeater } from './report/repeat';
import { markOf } from './report/verdict';
import { Progress } from './terminal';

export const MOST_PAGES = 10;

export interface GateFlags extends AppFlags, BaselineFlags {
  previous?: string;
  only?: CheckId[];
  skip?: CheckId[];
  secondary?: boolean;
  budget?: number;
  away?: string;
  shard?: Shard;
  workers?: number;
  headed?: boolean;
  trace?: boolean;
}

/** Finds the pages of the app at `given`, and runs the checks on them. */
export async function runGate(given: string, flags: GateFlags, scratch: string): Promise<GateRun> {
  const { only = CHECK_IDS, shard, workers, headed, trace, strict, click, ignore, away, budget: budgetMs } = flags;
  const subject = await subjectOf(given, flags, { flag: '--previous', value: flags.previous });
  const { target, pages: named, otherRelease: previous, secrets, hostFiles } = subject;
  const skip = CHECK_IDS.filter((id) => !only.includes(id) || flags.skip?.includes(id));
  if (skip.length === CHECK_IDS.length)
    throw new Error('--only and --skip leave no check to run.\n\nDrop one of them.');
  const hasFirstPage = !flags.secondary;
  if (checksOf([''], skip, hasFirstPage).length === 0)
    throw new Error('--secondary leaves out the checks of the whole app, and no other was chosen.\n\nDrop it.');
  const repeater = new Repeater(process.argv.slice(2), secrets);
  const markKnown = knownMarker(flags);

  const progress = new Progress();
  const isFirstShard = (shard?.current ?? 1) === 1;
  const findPages = async (pool: Pool): Promise<PageList> => {
    progress.note(`Looking for the pages of ${target}`);
    const reportsLinks = skip.includes('worker-installs');
    const { result, error } = await pool.run<PageList>({ name: 'find-pages', most: MOST_PAGES, ignore, reportsLinks });
    if (!result) throw new Error(secrets.hide(error ?? 'The search for pages gave no result.'));
    return result;
  };
  const findAndCheck = async (pool: Pool) => {
    const found: PageList = named ? { pages: named, more: 0 } : await findPages(pool);
    const { pages, more, obstacle } = found;
    progress.note(
      `Checking ${counted(pages.length, 'page')}${more > 0 ? `; ${more} more can be named with --page` : ''}`,
    );
    const options = { previous, ignore, skip, strict, click, budgetMs, away };
    const all = checksOf(pages, skip, hasFirstPage).map((one): CheckTask => ({
      name: 'check',
      ...one,
      options,
      obstacle,
      trace,
    }));
    // The search is not traced, so the first check has to meet its obstacle again.
    if (trace && all[0]) all[0].obstacle = undefined;
    const tasks = shareOf(all, shard);
    for (const task of showingTasks(tasks)) task.showsPage = true;
    let done = 0;
    const ends = await runChecks(pool, tasks, secrets, ({ id, page, result }) => {
      const mark = result ? markOf(markKnown(result)) : 'error';
      if (tasks.length > 1) progress.show(`[${(done += 1)}/${tasks.length}] ${mark} ${id} ${page}`);
    });
    const owners = await runChecks(pool, absentOwners(all, tasks, ends), secrets);
    // The first shard answers for the whole run.
    const mayBeEmpty = strict && isFirstShard && outcomesOf(ends, owners).every(({ status }) => status === 'skip');
    const isEmpty = mayBeEmpty && (await areAllSkipped(pool, all.slice(tasks.length)));
    return { found, tasks, ends, owners, isEmpty };
  };
  const { found, tasks, ends, owners, isEmpty } = await withPool(
    subject,
    { scratch, progress, workers, headed },
    findAndCheck,
  );
  const stopped = ends.filter(({ result }) => !result);
  if (stopped[0] && stopped.length === ends.length) throw new Error(stopped[0].error);

  // Each shard finds the pages, and the first check of the first shard reports on that.
  const linkFindings = isFirstShard ? secrets.hideIn(found.findings ?? []) : [];
  const outcomes = withOnlinePictures(outcomesOf(ends, owners)).map((one, index) => {
    const own = repeater.on(index === 0 && isEmpty ? asNothingChecked(one) : one, tasks[index]!.isFirstPage);
    return index === 0 ? withLinkFindings(own, repeater.onSearch(linkFindings, one.id), strict) : own;
  });
  const hasSecrets = !secrets.isEmpty || subject.storageState !== undefined;
  return { target, outcomes, shard, hostFiles, hasSecrets, hasFoundPages: !named && !found.obstacle };
}

/** The checks of other shards that are meant to report an obstacle which `tasks` have met. Only they can tell that they do. */
function absentOwners(all: CheckTask[], tasks: CheckTask[], ends: CheckEnd[]): CheckTask[] {
  const isAwaited = ({ id, page }: CheckTask) =>
    tasks.some((task, index) => task.page === page && ends[index]?.result?.obstacle?.owner === id);
  return all.filter((task) => !tasks.includes(task) && !task.obstacle && isAwaited(task));
}

/** Runs `tasks` until one is not skipped. */
async function areAllSkipped(pool: Pool, tasks: CheckTask[]): Promise<boolean> {
  for (const task of tasks) if ((await pool.run<CheckResult>(task)).result?.status !== 'skip') return false;
  return true;
}

/** Each shard has a run of `all`. Where they cannot be of one size, the first ones are longer, as in Playwright. */
function shareOf<T>(all: T[], { current, total }: Shard = { current: 1, total: 1 }): T[] {
  const startOf = (index: number) => index * Math.floor(all.length / total) + Math.min(index, all.length % total);
  return all.slice(startOf(current - 1), startOf(current));
}

/** Resolves to the ends of `tasks`, in their order. */
async function runChecks(
  pool: Pool,
  tasks: CheckTask[],
  secrets: Secrets,
  onEnd?: (end: CheckEnd) => void,
): Promise<CheckEnd[]> {
  const ends = new Array<CheckEnd>(tasks.length);
  const run = async (task: CheckTask) => {
    const { error, ...rest } = await pool.run<CheckResult>(task);
    const end = { ...rest, error: error && secrets.hide(error), id: task.id, page: secrets.hide(task.page) };
    ends[tasks.indexOf(task)] = end;
    if (!pool.isClosed) onEnd?.(end);
  };
  await Promise.all(tasks.toSorted((a, b) => CHECK_LIST[a.id].wave - CHECK_LIST[b.id].wave).map(run));
  return ends;
}
