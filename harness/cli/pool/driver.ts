import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { DriverSetup, Numbered, Task, TaskEnd } from '../../results/tasks';
import { childEnv } from '../child';

const STDERR_KEPT = 2000;

/** A child process with one browser. It runs each task that it is given at once, beside the others. */
export class Driver {
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;
  readonly #running = new Map<number, (end: TaskEnd) => void>();
  #stderr = '';

  constructor(setup: DriverSetup) {
    const script = path.join(__dirname, 'runner', 'driver.js');
    this.#child = fork(script, { env: childEnv(), stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    this.#child.stderr?.on('data', (chunk) => (this.#stderr = (this.#stderr + String(chunk)).slice(-STDERR_KEPT)));
    this.#child.on('message', ({ number, content }: Numbered<TaskEnd>) => this.#end(number, content));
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
