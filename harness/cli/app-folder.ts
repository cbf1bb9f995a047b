import fs from 'node:fs';
import path from 'node:path';
import { checkFolder } from '../origin/folder';

export const hasHomePage = (folder: string): boolean => fs.existsSync(path.join(folder, 'index.html'));

/** The folder inside `parent` that looks like an app. */
export function likelyApp(parent: string): string | undefined {
  return ['public', 'dist', 'build', 'www', 'site'].map((name) => path.join(parent, name)).find(hasHomePage);
}

export function checkAppFolder(folder: string): void {
  const likely = likelyApp('.');
  checkFolder(folder, likely ? `the path: ${likely} has an index.html` : 'the path');
}
