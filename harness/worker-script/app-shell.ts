import { isCacheEntry } from '../../worker/config/outbox-entries';
import { createUrlMatcher } from '../../worker/config/url-match';
import { findConstant } from './constants';
import { ANY_WORKER_URL, urlOfFile } from './list-files';
import { keyOf, literalField } from './literals';
import { WorkerFile } from './worker-file';

/** Frameworks that prerender their home page write the shell for all other routes as `200.html`. */
export const findAppShell = (names: string[]) => ['200.html', 'index.html'].find((name) => names.includes(name));

export function hasAppShell({ program }: WorkerFile): boolean {
  const options = findConstant(program, 'SWOFF_OPTIONS');
  return options?.type === 'ObjectExpression' && options.properties.some((field) => keyOf(field) === 'appShell');
}

/** Throws if the worker is certain to fail its install, since its app shell is not precached. */
export function checkAppShell({ file, program, list, writtenOutEntries }: WorkerFile): void {
  const shell = literalField(findConstant(program, 'SWOFF_OPTIONS') ?? null, 'appShell');
  // What an absolute URL names depends on where the app is hosted.
  if (typeof shell !== 'string' || !shell.startsWith('./') || writtenOutEntries.length < list.elements.length) return;
  if (createUrlMatcher(writtenOutEntries.filter(isCacheEntry), ANY_WORKER_URL).match(shell)?.entry.cacheAsap) return;
  throw new Error(
    `The appShell in ${file} is ${shell}, and no such file is stored at install.\n\n` +
      'Correct appShell, or narrow the --lazy or --exclude glob that matches it.',
  );
}

/** `worker` with the option `appShell` set to the file `name`. */
export function withAppShell(worker: WorkerFile, name: string): WorkerFile {
  const { file, source, program, list } = worker;
  const field = `appShell: '${urlOfFile(name)}'`;
  const replaced = (start: number, end: number, text: string) =>
    new WorkerFile(file, source.slice(0, start) + text + source.slice(end));

  const options = findConstant(program, 'SWOFF_OPTIONS');
  if (!options) {
    const start = program.body.find(({ end }) => end >= list.end)?.start ?? 0;
    return replaced(start, start, `const SWOFF_OPTIONS = { ${field} };\n`);
  }
  // The field goes first, so that an appShell from a spread wins.
  if (options.type !== 'ObjectExpression')
    return replaced(options.start, options.end, `{ ${field}, ...${worker.text(options)} }`);
  if (/^\{\s*\}$/.test(worker.text(options))) return replaced(options.start, options.end, `{ ${field} }`);
  const space = /^\s*/.exec(source.slice(options.start + 1, options.end))?.[0] ?? '';
  return replaced(options.start + 1, options.start + 1, `${space}${field},`);
}
