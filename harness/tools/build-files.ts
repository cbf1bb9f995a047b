import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../base/wording';

// How a tool reads its framework's build. Nothing of a build is ever run.

export const holdsAll = (folder: string, ...names: string[]) =>
  names.every((name) => fs.existsSync(path.join(folder, name)));

/** The paths of the files below `folder` that match, with forward slashes and sorted. Packages are not entered. */
export function namesIn(folder: string, pattern: RegExp, prefix = ''): string[] {
  const place = path.join(folder, prefix);
  if (!fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs
    .readdirSync(place, { withFileTypes: true })
    .flatMap((entry) => {
      const name = prefix + entry.name;
      if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : namesIn(folder, pattern, `${name}/`);
      return entry.isFile() && pattern.test(name) ? name : [];
    })
    .sort();
}

/** The first group of the first match of `pattern`, in the scripts below `folder`. */
export function findInScripts(folder: string, pattern: RegExp): string | undefined {
  for (const name of namesIn(folder, /\.m?js$/)) {
    const found = pattern.exec(fs.readFileSync(path.join(folder, name), 'utf8'))?.[1];
    if (found !== undefined) return found;
  }
  return undefined;
}

export function unreadable(what: string, reason: string, cause?: unknown): Error {
  return new Error(`Cannot read ${what}: ${reason}.\n\nBuild the app again, and let that build finish.`, { cause });
}

export function readJson<Content>(folder: string, name: string): Content {
  const file = path.join(folder, name);
  try {
    const content: unknown = JSON.parse(fs.readFileSync(file, 'utf8'));
    if (typeof content !== 'object' || content === null) throw new Error('it holds no object');
    return content as Content;
  } catch (error) {
    throw unreadable(file, messageOf(error), error);
  }
}

export const withSlash = (url: string) => url.replace(/\/?$/, '/');
