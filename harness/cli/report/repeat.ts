import { authorizationOf, HIDDEN, withoutLogin } from '../../http/url-login';
import type { Finding } from '../../results/finding';
import type { Secrets } from '../../results/secrets';
import { argumentWords } from '../terminal';
import type { Outcome } from './outcomes';
import { shellLine } from './shell';

// The command that repeats a finding is the user's own command line, narrowed. It has none of the config file's
// settings, since the file gives them again.

/** The flags that choose checks, or say where and how results go. Any other may bear on a verdict, and is kept. */
const LEFT_OUT = {
  withValue: ['--only', '--skip', '--page', '--shard', '--workers', '--report', '--junit', '--markdown'],
  alone: ['--secondary', '--json', '--headed', '--trace', '--update-baseline'],
};

const withHiddenLogin = (url: string) => (authorizationOf(url) ? withoutLogin(url).replace('//', `//${HIDDEN}@`) : url);

/** A header's value is a secret however short it is. */
const withHiddenValue = (header: string) => header.replace(/:.*/s, `: ${HIDDEN}`);

/** Makes the commands for a run that was started with `args`, which begin with "check". */
export class Repeater {
  readonly #kept: string[] = [];
  /** The origin of a `--page` that carries the app's login. */
  #pageOrigin = '';

  /** Throws if `args` come from such a command, and still lack its secrets. */
  constructor(args: string[], secrets: Secrets) {
    if (args.some((word) => word.includes(HIDDEN))) {
      throw new Error(`The command has ${HIDDEN} in the place of a secret.\n\nPut the real value there.`);
    }
    const words = argumentWords(args.slice(1));
    // A baseline that has just been rewritten would excuse the finding.
    const updatesBaseline = words.includes('--update-baseline');
    const withValue = [...LEFT_OUT.withValue, ...(updatesBaseline ? ['--baseline'] : [])];
    for (const [index, word] of words.entries()) {
      const flag = words[index - 1] ?? '';
      if (flag === '--page' && authorizationOf(word))
        this.#pageOrigin = /^.*?\/\/[^/?#]*/.exec(withHiddenLogin(word))![0];
      if (word === '--' || LEFT_OUT.alone.includes(word) || withValue.includes(word) || withValue.includes(flag))
        continue;
      if (flag === '--header') this.#kept.push(withHiddenValue(word));
      else if (word.startsWith('-')) this.#kept.push(flag === '--' ? `./${word}` : word);
      else this.#kept.push(secrets.hide(withHiddenLogin(word)));
    }
    // The config file may name it.
    if (updatesBaseline) this.#kept.push('--no-baseline');
  }

  /**
   * `outcome`, with a command on each finding. The command names the check that met the finding: alone, that check also
   * reports an obstacle which is another's to report.
   */
  on(outcome: Outcome, isFirstPage: boolean): Outcome {
    const { id, page, findings } = outcome;
    const command = this.#line(
      ...(isFirstPage ? [] : ['--secondary']),
      '--only',
      id,
      '--page',
      this.#pageOrigin + page,
    );
    return { ...outcome, findings: findings.map((one) => (one.code === 'check-skipped' ? one : { ...one, command })) };
  }

  /** `findings` of the search for pages, which the check `id` reports. `--page` would leave that search out. */
  onSearch(findings: Finding[], id: string): Finding[] {
    return findings.map((one) => ({ ...one, command: this.#line('--only', id) }));
  }

  #line(...words: string[]): string {
    return shellLine(['npx', 'swoff', 'check', ...this.#kept, ...words]);
  }
}
