export const FAILED = 1;
export const COULD_NOT_RUN = 2;

/** Text from an app or a file name, with nothing left in it that a terminal or a CI log would obey. */
export function plain(text: string): string {
  return text
    .replace(/(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD')
    .replace(/^(\s*):(?=:)|#(?=#\w*\[)/gm, '$&\u200b');
}

/** GitHub Actions obeys `##[` anywhere in a line, so that is spelt with an escape. */
export function sayJson(data: unknown): void {
  console.log(JSON.stringify(data, null, 2).replace(/#(?=#\w*\[)/g, '\\u0023'));
}

export function say(...lines: string[]): void {
  console.log(plain(lines.join('\n')));
}

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 };

export function paint(colour: keyof typeof COLOURS, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const hasColours = !process.env.NO_COLOR && stream.isTTY && stream.hasColors();
  return hasColours ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** On standard error: one line that changes in a terminal, and a line for each step in a log. */
export class Progress {
  readonly #isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';

  note(text: string): void {
    this.clear();
    console.error(plain(text));
  }

  clear(): void {
    if (this.#isLive) process.stderr.write('\r\x1b[K');
  }

  show(text: string): void {
    if (!this.#isLive) return console.error(`  ${plain(text)}`);
    this.clear();
    const line = plain(text).replaceAll('\n', ' ');
    process.stderr.write(line.slice(0, process.stderr.columns - 1));
  }
}

/** For an option that may be given several times. */
export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A command line's words, with each `--flag=value` as two. */
export const argumentWords = (args: string[]): string[] =>
  args.flatMap((word) => /^(--[\w-]+)=(.*)/s.exec(word)?.slice(1) ?? word);
