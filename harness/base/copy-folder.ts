import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as afterPendingEvents } from 'node:timers/promises';

/** Other work in the process waits this long at most, and for one file. */
const SLICE_MS = 5;

/**
 * Copies the files and folders inside `from` to `to`. For many small files, `fs.promises.cp` takes several times as long,
 * since it makes four trips to another thread for each.
 */
export async function copyFolder(from: string, to: string): Promise<void> {
  const folders = [''];
  let pauseAtMs = performance.now() + SLICE_MS;
  for (const folder of folders) {
    fs.mkdirSync(path.join(to, folder), { recursive: true });
    for (const entry of fs.readdirSync(path.join(from, folder), { withFileTypes: true })) {
      const name = path.join(folder, entry.name);
      if (entry.isDirectory()) folders.push(name);
      if (entry.isFile()) fs.copyFileSync(path.join(from, name), path.join(to, name), fs.constants.COPYFILE_FICLONE);
      if (performance.now() < pauseAtMs) continue;
      await afterPendingEvents();
      pauseAtMs = performance.now() + SLICE_MS;
    }
  }
}
