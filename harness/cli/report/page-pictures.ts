import type { CheckId } from '../../results/check-ids';
import type { CheckTask } from '../../results/tasks';
import type { Outcome } from './outcomes';

// A screenshot costs as much as a page load. So one check of each page takes the pictures that show the page.

/** The checks that are sure to load a page online and then without the network, the plainest first. */
const BEST_FIRST: CheckId[] = ['offline', 'server-down', 'silent-network', 'server-error', 'first-visit', 'clicks'];

const rankOf = ({ id }: CheckTask) => (BEST_FIRST.includes(id) ? BEST_FIRST.indexOf(id) : BEST_FIRST.length);

/** For each page of `tasks`, the one that takes its pictures. */
export function showingTasks(tasks: CheckTask[]): CheckTask[] {
  const ranked = tasks.toSorted((a, b) => rankOf(a) - rankOf(b));
  return ranked.filter((task) => task === ranked.find(({ page }) => page === task.page));
}

/** `outcomes`, of which each that has a picture of what went wrong also has its page's online picture. */
export function withOnlinePictures(outcomes: Outcome[]): Outcome[] {
  return outcomes.map((one) => {
    const online = outcomes.find(({ page, files }) => page === one.page && files.online)?.files.online;
    return online && one.conditions !== undefined ? { ...one, files: { online, ...one.files } } : one;
  });
}
