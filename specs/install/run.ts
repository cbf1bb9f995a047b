import { execFile } from 'node:child_process';
import { shellEnv } from '../fixtures/nested-run';

/** Resolves to the standard output of a command. If it fails, the error holds all that it printed. */
export function run(cwd: string, command: string, ...args: string[]) {
  return new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, env: shellEnv(), maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

export function npm(cwd: string, ...args: string[]) {
  // On Windows `npm` is a batch file, which only a shell can start.
  const script = process.env.npm_execpath;
  return script ? run(cwd, process.execPath, script, ...args) : run(cwd, 'npm', ...args);
}
