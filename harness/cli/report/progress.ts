import type { RunnerEvent } from '../../results/plan';
import type { CheckResult } from '../../results/results';
import { plain } from '../terminal';

/** On standard error: one line that changes in a terminal, and a line for each check in a log. */
export class Progress {
  readonly #isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  #total = 0;
  #done = 0;

  note(text: string): void {
    this.clear();
    console.error(plain(text));
  }

  readonly onEvent = (event: RunnerEvent): void => {
    if (event.type === 'begin') this.#total = event.total;
    if (event.type === 'progress') this.#show(event.text);
    if (event.type !== 'end' || this.#total === 1) return;
    const status = (event.result as CheckResult | undefined)?.status ?? 'error';
    this.#show(`[${(this.#done += 1)}/${this.#total}] ${status} ${event.title}`);
  };

  clear(): void {
    if (this.#isLive) process.stderr.write('\r\x1b[K');
  }

  #show(text: string): void {
    if (!this.#isLive) return console.error(`  ${plain(text)}`);
    this.clear();
    process.stderr.write(
      plain(text)
        .replaceAll('\n', ' ')
        .slice(0, process.stderr.columns - 1),
    );
  }
}
