import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.join(__dirname, '../..');

export const FIRST_RELEASE = '895d6b7';
/** The last release whose worker knew no users. */
export const RELEASE_WITHOUT_USERS = 'fe6395d';

/** Builds a release from git's history in `folder`, with today's dependencies. Returns the path of its command. */
export function buildRelease(commit: string, folder: string) {
  fs.mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 100e6 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['build.mjs'], { cwd: folder });
  return path.join(folder, 'dist/cli.js');
}
