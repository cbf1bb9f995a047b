import fs from 'node:fs';
import path from 'node:path';
import type { Command, OptionValues } from 'commander';
import { messageOf } from '../../base/wording';
import { asOptions, webServersOf } from '../../config/app';
import { checkApp, checkConfig } from '../../config/check-config';
import { loadConfig, shownPath } from '../../config/load';
import type { SwoffConfig } from '../../config/settings';
import { checkKeys, flagsOf } from './section';

/** What a command gets of its config beside the flags. */
export interface ConfiguredFlags {
  configured?: {
    file: string;
    config: SwoffConfig;
    /** Throws if a webServer has crashed. Call it before a result is written anywhere. */
    requireServers: () => void;
  };
}

const NAMES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `swoff.config.${extension}`);
const SECTIONS = ['build', 'check', 'chaos'] as const;

/** The absolute path of the config. `given` is the value of `--config`. */
export function findConfig(given?: string): string | undefined {
  const stats = fs.statSync(given ?? '.', { throwIfNoEntry: false });
  if (!stats) throw new Error(`--config names ${given || 'no file'}, which does not exist.\n\nCorrect the path.`);
  if (!stats.isDirectory()) return path.resolve(given ?? '.');
  const found = configIn(given ?? '.');
  if (found !== undefined || given === undefined) return found;
  throw new Error(`The folder ${given} has no ${NAMES[0]}.\n\nName the file with --config.`);
}

export function configIn(folder: string): string | undefined {
  const found = NAMES.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file));
  if (found.length > 1) throw new Error(`There are ${found.join(' and ')}.\n\nRemove one, or name one with --config.`);
  return found[0] && path.resolve(found[0]);
}

/** What a config prints, as dotenv does, would spoil the JSON on standard output. */
async function loadQuietly(file: string): Promise<unknown> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return loadConfig(file).finally(() => (process.stdout.write = write));
}

/** A config file that has been run. */
export class ConfigFile {
  private constructor(
    readonly file: string,
    readonly config: SwoffConfig,
  ) {}

  /** Throws if the file fails, or is wrong in anything but `app` and the commands' sections. */
  static async read(file: string): Promise<ConfigFile> {
    const exported = await loadQuietly(file);
    if (exported === undefined) {
      throw new Error(`${shownPath(file)} has no default export.\n\nEnd it with export default defineConfig({ … }).`);
    }
    return new ConfigFile(
      file,
      naming(file, () => checkConfig(exported)),
    );
  }

  get folder(): string {
    return path.dirname(this.file);
  }

  /** Whether a server's output sets variables, which the file may use once that server runs. */
  get awaitsVariables(): boolean {
    const patterns = webServersOf(this.config).flatMap(({ wait }) => [wait?.stdout, wait?.stderr]);
    return patterns.some((pattern) => pattern && /\(\?<\w/.test(pattern.source));
  }

  /**
   * The flags that the file gives `command`. Throws for a wrong key anywhere, but only for a wrong value that this run
   * uses: a build may lack the variables from which the checks get their URL or their login.
   */
  flagsFor(command: Command, hasArgument: boolean): OptionValues {
    return naming(this.file, () => {
      const sectionOf = (one: Command) =>
        SECTIONS.filter((name) => name === one.name()).map((name) => this.config[name])[0];
      for (const one of command.parent?.commands ?? []) checkKeys(one, sectionOf(one));
      checkApp({ app: usedOf(this.config.app, command, hasArgument) });
      return flagsOf(command, sectionOf(command), this.folder);
    });
  }
}

/** Whether `command` serves the app, and so uses more of it than its folder. */
export const servesApp = (command: Command): boolean => command.options.some(({ long }) => long === '--base');

/** `app` with all of its keys, and only the values that the run uses. */
function usedOf(app: SwoffConfig['app'], command: Command, hasArgument: boolean): SwoffConfig['app'] {
  const options: unknown = asOptions(app);
  if (typeof options !== 'object' || options === null || Array.isArray(options)) return app;
  const isUsed = (key: string) => servesApp(command) || key === 'root';
  const used = Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key, isUsed(key) ? value : undefined]),
  );
  return hasArgument ? { ...used, root: '.', url: undefined } : used;
}

function naming<T>(file: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw new Error(`${shownPath(file)}: ${messageOf(error)}`, { cause: error });
  }
}
