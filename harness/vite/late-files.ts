import fs from 'node:fs';
import path from 'node:path';
import { listed } from '../base/wording';
import { listFiles, WORKER_FILE } from '../worker-script/list-files';

// A tool that runs Vite may write pages when Vite's build is over, where no hook follows. The end of the process does.

const checks = new Map<string, () => void>();

function stampsIn(folder: string, isExcluded: (name: string) => boolean): Map<string, string> {
  const { files } = listFiles(folder, isExcluded);
  return new Map(files.map((file) => [file.name, `${file.bytes} ${fs.statSync(file.path).mtimeMs}`]));
}

/** Warns at the end of the process if `folder` differs from the list of its worker, which is just written. */
export function warnOfLateFiles(folder: string, isExcluded: (name: string) => boolean, warn: (text: string) => void) {
  const workerTime = () => fs.statSync(path.join(folder, WORKER_FILE), { throwIfNoEntry: false })?.mtimeMs;
  const [before, writtenAt] = [stampsIn(folder, isExcluded), workerTime()];
  if (checks.size === 0) process.once('exit', () => checks.forEach((check) => check()));
  checks.set(folder, () => {
    // The folder is gone, or has a newer worker.
    if (workerTime() !== writtenAt) return;
    const now = stampsIn(folder, isExcluded);
    const late = [...new Set([...now.keys(), ...before.keys()])].filter((name) => before.get(name) !== now.get(name));
    if (late.length === 0) return;
    warn(
      `These files were written or removed after Vite's build, so ${WORKER_FILE} is out of date.\n\n` +
        `${listed(late)}\n\nRun "swoff build ${folder} --register" after the whole build.`,
    );
  });
}
