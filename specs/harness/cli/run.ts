import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { runNode } from '../../fixtures/nested-run';

export const CLI = path.join(__dirname, '../../../dist/cli.js');

/** Runs the built command in `cwd`. */
export const swoffCommand = (cwd: string, ...args: string[]) => runNode([CLI, ...args], cwd);

/** `swoff build .` in `root`. A build is over before V8's optimizer and its growing heap pay, so this saves a third. */
export const swoffBuild = (root: string, ...flags: string[]) =>
  runNode(['--no-opt', '--min-semi-space-size=32', '--max-semi-space-size=32', CLI, 'build', '.', ...flags], root);

export const readWorker = (root: string) => fs.readFileSync(path.join(root, 'swoff.js'), 'utf8');

/** The values of the constants, got by running them. */
export function constantsOf(root: string) {
  const [head] = readWorker(root).split(/^\(\(\) => \{$/m);
  const options = 'typeof SWOFF_OPTIONS === "undefined" ? {} : SWOFF_OPTIONS';
  return JSON.parse(
    vm.runInNewContext(`${head};JSON.stringify({ name: CACHE_NAME, urls: URL_CACHE_INFO, options: ${options} })`),
  );
}

export const urlsOf = (root: string): string[] => constantsOf(root).urls.map((entry) => entry?.url);

/** One text, as different editors and systems save it. */
export const SAVED_AS = {
  'a BOM': (text: string) => `\uFEFF${text}`,
  CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
  'UTF-16': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};
