import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../base/wording';

/** Replaces `file` all at once, so that neither a server nor a crash ever leaves a reader with half of it. */
export function writeWhole(file: string, content: string | Buffer): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, content, { mode: fs.statSync(file, { throwIfNoEntry: false })?.mode });
    whenUnlocked(() => fs.renameSync(draft, file));
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    const remedy = 'Check the path, its permissions and the free space.';
    throw new Error(`Cannot write ${file}: ${messageOf(error)}.\n\n${remedy}`, { cause: error });
  }
}

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const LOCK_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

const sleepSync = (durationMs: number) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, durationMs);

/** Windows cannot rename over a file that is open, as it is for a moment to a server or a virus scanner. */
export function whenUnlocked(rename: () => void, platform = process.platform, sleep = sleepSync): void {
  for (const waitMs of platform === 'win32' ? LOCK_WAITS_MS : []) {
    try {
      return rename();
    } catch (error) {
      if (!LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      sleep(waitMs);
    }
  }
  rename();
}

export const holds = (file: string, content: Buffer) => fs.existsSync(file) && fs.readFileSync(file).equals(content);

/** Also true of a link that leads nowhere. */
export function isTaken(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
