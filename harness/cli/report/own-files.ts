import fs from 'node:fs';
import path from 'node:path';
import { isTaken } from '../write-file';
import { isOwnBlob } from './blob';
import type { Shard } from './outcomes';

// The report's folder may hold the user's files too. Swoff knows its own by their content, since CI copies them one by one.

/** How the report and its timelines begin. Those that earlier versions wrote must go on matching. */
const OWN_PAGE =
  /^<!doctype html>\s+<html lang="en">\s+(<meta [^>]*>\s+)+<title>(swoff check|Swoff timeline:) [^<]*<\/title>\s+<style>\s+:root \{ color-scheme/;

/** False also for a link, a folder, and a file that cannot be read. */
export function isOwnFile(file: string): boolean {
  try {
    if (!fs.lstatSync(file).isFile()) return false;
    const content = fs.readFileSync(file);
    return file.endsWith('.zip') ? isOwnBlob(content) : OWN_PAGE.test(content.toString());
  } catch {
    return false;
  }
}

/** The files of a report that have fixed names. */
export function reportFilesOf(folder: string, shard?: Shard): { page: string; blob?: string } {
  if (!shard) return { page: path.join(folder, 'index.html') };
  const { current } = shard;
  return { page: path.join(folder, `index-${current}.html`), blob: path.join(folder, `blob-${current}.zip`) };
}

export function checkIsReplaceable(file: string): void {
  const remedy = 'Give --report a folder of its own';
  let folder = path.dirname(file);
  while (!fs.existsSync(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  if (!fs.statSync(folder).isDirectory()) {
    throw new Error(`The report needs a folder, and ${folder} is a file.\n\n${remedy}.`);
  }
  if (isTaken(file) && !isOwnFile(file)) {
    throw new Error(`The report would replace ${file}, which Swoff did not write.\n\n${remedy}, or move that file.`);
  }
}
