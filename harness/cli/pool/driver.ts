import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { DriverMessage, DriverSetup, Numbered, Task, TaskEnd } from '../../results/tasks';

const STDERR_KEPT = 2000;
/** Variables meant for the user's own Playwright runs. They are not passed on; PLAYWRIGHT_BROWSERS_PATH is. */
const PLAYWRIGHT_SETTINGS = /^(PW_|PWTEST_|PWDEBUG|TEST_(WORKER|PARALLEL)_INDEX|FORCE_COLOR)/;

/** The version of the Playwright that drivers use. Throws if there is none. */
export function playwrightVersion(): string {
  const name = '@playwright/test';
  try {
    const manifest = fs.readFileSync(require.resolve(`${name}/package.json`), 'utf8');
    return (JSON.parse(manifest) as { version: string }).version;
  } catch (error) {
    const remedy = `Install it: npm install --save-dev ${name}`;
    throw new Error(`This command needs the package ${name}.\n\n${remedy}`, { cause: error });
  }
}

/** A child process with one browser. It runs each task that it is given at once, beside the others. */
export class Driver {
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;
  readonly #running = new Map<number, (end: TaskEnd) => void>();
  #stderr = '';

  constructor(setup: DriverSetup, onProgress?: (text: string) => void) {
    const script = path.join(__dirname, 'runner', 'driver.js');
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !PLAYWRIGHT_SETTINGS.test(name)));
    this.#child = fork(script, { env, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    this.#child.stderr?.on('data', (chunk) => (this.#stderr = (this.#stderr + String(chunk)).slice(-STDERR_KEPT)));
    this.#child.on('message', (message: DriverMessage) =>
      'progress' in message ? onProgress?.(message.progress) : this.#end(message.number, message.content),
    );
    // A message that cannot be sent means that the child has gone, which its exit reports.
    this.#child.on('error', (error) => (this.#stderr += `\n${error.message}`));
    this.#exited = once(this.#child, 'exit').catch(() => undefined);
    void this.#exited.then(() => {
      const error = `The process that drives the browser has stopped.\n\n${this.#stderr.trim()}`.trim();
      const end = { durationMs: 0, error, wasCutOff: true, files: {} };
      for (const number of this.#running.keys()) this.#end(number, end);
    });
    this.#child.send(setup);
  }

  get isAlive(): boolean {
    return this.#child.connected;
  }

  get load(): number {
    return this.#running.size;
  }

  /** `number` must differ from that of every other task of the run. */
  run(number: number, task: Task): Promise<TaskEnd> {
    return new Promise((resolve) => {
      this.#running.set(number, resolve);
      this.#child.send({ number, content: task } satisfies Numbered<Task>);
    });
  }

  /** The child closes its browser when it loses its channel. On Windows a signal would end it outright. */
  async close(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    await this.#exited;
  }

  #end(number: number, end: TaskEnd): void {
    this.#running.get(number)?.(end);
    this.#running.delete(number);
  }
}
