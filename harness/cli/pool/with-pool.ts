import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isText } from '../../next-release/build';
import type { DriverSetup, Task } from '../../results/tasks';
import type { AppOptions } from '../../site/app-options';
import { listFiles } from '../../worker-script/list-files';
import type { Subject } from '../app-flags';
import { checkCanShowWindow } from '../headed';
import type { Progress } from '../terminal';
import { playwrightVersion } from './driver';
import { Pool } from './pool';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A second release takes about 50 ms to make for each MB of pages and code. */
const LARGE_BYTES = 4e6;

/** Thrown after a signal, once the browsers have gone. */
export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('Interrupted.');
  }
}

/** Gives `use` a temporary folder for the drivers' files. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-'));
  // After a signal, a driver that is on its way out may still be writing there.
  return use(folder).finally(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 10 }));
}

/** False for a running server, whose files are not read. */
function isLargeApp({ root }: AppOptions): boolean {
  try {
    const files = root === undefined ? [] : listFiles(root, () => false).files;
    return files.filter(isText).reduce((sum, { bytes }) => sum + bytes, 0) > LARGE_BYTES;
  } catch {
    // It has too many files to list, or one that is too large. The checks that need the list say so.
    return true;
  }
}

function nameOf(task: Task): string {
  if (task.name === 'check') return `${task.id} ${task.page}`;
  return task.name === 'chaos' ? 'the search for a failure' : 'the search for pages';
}

/** Gives `use` a pool for the app, and closes it. A signal ends the pool's tasks, and then `Interrupted` is thrown. */
export async function withPool<T>(
  { app, storageState, otherRelease, secrets, notes, config }: Subject,
  { scratch, progress, workers, headed }: { scratch: string; progress: Progress; workers?: number; headed?: boolean },
  use: (pool: Pool) => Promise<T>,
): Promise<T> {
  // It throws if Playwright is missing. A driver could only crash.
  playwrightVersion();
  if (headed) checkCanShowWindow();
  for (const note of notes) progress.note(note);
  const browserName = /firefox/i.test(path.basename(process.env.SWOFF_BROWSER ?? '')) ? 'firefox' : 'chromium';
  const setup: DriverSetup = { browserName, app, storageState, otherRelease, config, outputDir: scratch, headed };
  const pool = new Pool(setup, {
    workers: workers ?? (headed ? 1 : undefined),
    isLargeApp: isLargeApp(app),
    onProgress: (text) => progress.show(text),
    onRepeat: (task) =>
      progress.note(`The browser stopped during ${secrets.hide(nameOf(task))}, which will run again.`),
  });

  let interruption: Interrupted | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    interruption = new Interrupted(signal);
    void pool.close();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return use(pool).finally(async () => {
    await pool.close();
    for (const signal of SIGNALS) process.off(signal, onSignal);
    progress.clear();
    if (interruption) throw interruption;
  });
}
