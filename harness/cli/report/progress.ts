import type { CheckEnd } from '../../results/tasks';
import { plain } from '../terminal';
import { markOf } from './verdict';

/** On standard error: one line that changes in a terminal, and a line for each check in a log. */
export class Progress {
  readonly #isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  #done = 0;

  note(text: string): void {
    this.clear();
    console.error(plain(text));
  }

  /** For each of `total` checks, as it ends. */
  count(total: number, { id, page, result }: CheckEnd): void {
    if (total > 1) this.show(`[${(this.#done += 1)}/${total}] ${result ? markOf(result) : 'error'} ${id} ${page}`);
  }

  clear(): void {
    if (this.#isLive) process.stderr.write('\r\x1b[K');
  }

  show(text: string): void {
    if (!this.#isLive) return console.error(`  ${plain(text)}`);
    this.clear();
    process.stderr.write(
      plain(text)
        .replaceAll('\n', ' ')
        .slice(0, process.stderr.columns - 1),
    );
  }
}
