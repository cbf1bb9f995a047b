import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { ProcessTree } from '../../base/process-tree';
import { excerpt, listed } from '../../base/wording';
import type { WebServer } from '../../config/settings';
import { Progress, plain } from '../terminal';

const LINES_KEPT = 20;
/** How much of the latest output `wait` is matched against. */
const CHARACTERS_KEPT = 65_536;
/** How long the pipes may stay open after their command has gone. A process that has left the tree may hold them. */
const CLOSE_MS = 1000;

interface Surroundings {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Standard output is then kept for the result. */
  isJson: boolean;
}

/** The command of a webServer, from its start. */
export class ServerProcess {
  /** Resolves when the command has ended, and its last output has come. */
  readonly ended: Promise<void>;
  /** Resolves when the output has matched `wait`. */
  readonly matched: Promise<void>;
  /** How the command has ended, such as "exited with code 1". */
  end?: { words: string; isClean: boolean };
  readonly #child: ChildProcessByStdio<null, Readable, Readable>;
  readonly #tree?: ProcessTree;
  readonly #closed: Promise<unknown>;
  readonly #lines: string[] = [];

  constructor(
    private readonly server: WebServer,
    { cwd, env, isJson }: Surroundings,
  ) {
    const detached = process.platform !== 'win32';
    const child = spawn(server.command, {
      cwd,
      env,
      detached,
      shell: true,
      windowsHide: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.#child = child;
    this.#tree = child.pid === undefined ? undefined : new ProcessTree(child.pid);
    this.#closed = once(child, 'close').catch(() => undefined);
    this.ended = once(child, 'exit').then(
      async ([code, signal]) => {
        this.#tree?.noteExit();
        this.end = { words: signal ? `was ended by ${signal}` : `exited with code ${code}`, isClean: code === 0 };
        await this.#closedWithin(CLOSE_MS);
      },
      (error: Error) => void (this.end = { words: `could not start (${error.message})`, isClean: false }),
    );
    this.matched = Promise.race([this.#watch('stdout'), this.#watch('stderr')]);
    this.#relay('stdout', server.stdout === 'pipe' ? process[isJson ? 'stderr' : 'stdout'] : undefined);
    this.#relay('stderr', server.stderr === 'ignore' ? undefined : process.stderr);
  }

  /** A paragraph for an error. */
  get lastOutput(): string {
    return this.#lines.length > 0 ? `Its last output:\n\n${listed(this.#lines, LINES_KEPT)}` : 'It printed nothing.';
  }

  kill(): void {
    this.#tree?.signal('SIGKILL');
  }

  async stop(): Promise<void> {
    const { gracefulShutdown: graceful } = this.server;
    if (graceful && this.#tree?.takesSignals) {
      this.#tree.signal(graceful.signal);
      await (graceful.timeout === 0 ? this.#closed : this.#closedWithin(graceful.timeout));
    }
    this.kill();
    await this.#closedWithin(CLOSE_MS);
    for (const pipe of [this.#child.stdout, this.#child.stderr]) pipe.destroy();
  }

  #closedWithin(ms: number): Promise<unknown> {
    return Promise.race([this.#closed, delay(ms, undefined, { ref: false })]);
  }

  #watch(name: 'stdout' | 'stderr'): Promise<void> {
    const [pattern, pipe] = [this.server.wait?.[name], this.#child[name]];
    let text = '';
    return new Promise((resolve) => {
      const look = (chunk: string) => {
        text = (text + chunk).slice(-CHARACTERS_KEPT);
        const match = pattern?.exec(stripVTControlCharacters(text));
        if (!match) return;
        for (const [key, value = ''] of Object.entries(match.groups ?? {})) process.env[key.toUpperCase()] = value;
        pipe.off('data', look);
        resolve();
      };
      if (pattern) pipe.setEncoding('utf8').on('data', look);
    });
  }

  #relay(name: 'stdout' | 'stderr', shownOn?: NodeJS.WriteStream): void {
    readline.createInterface({ input: this.#child[name] }).on('line', (coloured) => {
      const line = stripVTControlCharacters(coloured).replaceAll('\t', '  ');
      if (line.trim() === '') return;
      if (this.#lines.push(excerpt(line, 500)) > LINES_KEPT) this.#lines.shift();
      if (shownOn) new Progress().clear();
      shownOn?.write(`${plain(`[${this.server.name ?? 'WebServer'}] ${line}`)}\n`);
    });
  }
}
