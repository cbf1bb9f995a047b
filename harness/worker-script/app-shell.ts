import { findConstant } from './constants';
import { urlOfFile } from './list-files';
import { keyOf } from './literals';
import { WorkerFile } from './worker-file';

/** Frameworks that prerender their home page write the shell for all other routes as `200.html`. */
export const findAppShell = (names: string[]) => ['200.html', 'index.html'].find((name) => names.includes(name));

export function hasAppShell({ program }: WorkerFile): boolean {
  const options = findConstant(program, 'SWOFF_OPTIONS');
  return options?.type === 'ObjectExpression' && options.properties.some((field) => keyOf(field) === 'appShell');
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
