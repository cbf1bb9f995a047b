import path from 'node:path';
import { Option, type Command, type OptionValues } from 'commander';
import { messageOf } from '../../base/wording';
import { asOptions, placeOf, webServersOf } from '../../config/app';
import { shownPath } from '../../config/load';
import { hidePasswords } from '../../http/url-login';
import { isHttpUrl } from '../../http/urls';
import { withWebServers } from '../web-server/with-web-servers';
import { ConfigFile, findConfig, servesApp } from './config-file';
import { placedIn, settableOptions } from './section';

/** What a command runs with, once the file and the command line are put together. */
interface Settled {
  target: string;
  flags: OptionValues;
  /** The flags whose values are the file's. */
  ofFile: OptionValues;
}

/** Adds `--config`, and for each flag a `--no-` that undoes the file's value. Call it after the command's own flags. */
export function addConfigFlags(command: Command): void {
  for (const option of settableOptions(command)) {
    const negation = new Option(`--no-${option.name()}`).hideHelp();
    command.addOption(negation);
    if (option.isBoolean()) continue;
    // Commander would make it false, which no flag with a value expects.
    command.on(`option:${negation.name()}`, () =>
      command.setOptionValueWithSource(option.attributeName(), option.defaultValue, 'cli'),
    );
  }
  command
    .option('--config <file>', 'default: swoff.config.ts. Flags win; --no-FLAG drops one setting, --no-config all')
    .addOption(new Option('--no-config').hideHelp());
}

/** An action that runs `run` with the config's app and flags, while its servers run. */
export function withConfig<Flags>(
  run: (target: string, flags: Flags) => Promise<void>,
  { startsServers = true } = {},
): (given: string | undefined, typed: OptionValues, command: Command) => Promise<void> {
  return async (given, typed, command) => {
    const file = typed.config === false ? undefined : findConfig(typed.config as string | undefined);
    if (file === undefined) return run(given ?? lackArgument(command), typed as Flags);

    const runWith = async (read: ConfigFile, requireServers = () => {}, settled = settle(command, given, read)) => {
      const configured = { file, config: read.config, requireServers };
      await run(settled.target, { ...settled.flags, configured } as Flags).catch((error: unknown) => {
        throw withSources(error, command, given, settled, file);
      });
    };
    const first = await ConfigFile.read(file);
    if (!startsServers) return runWith(first);
    // What can be refused is refused before a server takes its time to start.
    const early = first.awaitsVariables ? undefined : settle(command, given, first);
    const isJson = Boolean(typed.json ?? first.config[command.name() as 'check']?.json);
    await withWebServers(webServersOf(first.config), { file, isJson }, async (requireAlive) =>
      runWith(early ? first : await ConfigFile.read(file), requireAlive, early),
    );
  };
}

function lackArgument(command: Command): never {
  const name = command.registeredArguments[0]?.name();
  return command.error(`error: missing required argument '${name}', and no swoff.config.ts names the app`);
}

/** The command line wins over the command's section, and that over `app`. */
function settle(command: Command, given: string | undefined, read: ConfigFile): Settled {
  const section = read.flagsFor(command, given !== undefined);
  const target = given ?? targetOf(command, read);
  const { base, spa, cleanUrls, outside } = asOptions(read.config.app);
  // These say how the app is served. The --spa of a build says something else.
  const ofApp = servesApp(command) ? { base, spa, cleanUrls, blockOutside: outside === 'block' || undefined } : {};
  const isTyped = (key: string) => command.getOptionValueSource(key) === 'cli';
  const overruled = [
    // The command that repeats a finding must run that check.
    ...(isTyped('only') ? ['skip', 'shard', 'secondary'] : []),
    // It was meant for the file's folder.
    ...(given !== undefined && isHttpUrl(given) ? ['cleanUrls'] : []),
  ];
  const isKept = ([key, value]: [string, unknown]) => value !== undefined && !isTyped(key) && !overruled.includes(key);
  const kept = (flags: OptionValues) => Object.fromEntries(Object.entries(flags).filter(isKept));
  return { target, flags: { ...command.opts(), ...kept(ofApp), ...kept(section) }, ofFile: kept(section) };
}

function targetOf(command: Command, { config, file, folder }: ConfigFile): string {
  const { root, url } = placeOf(config) ?? {};
  if (root !== undefined) return placedIn(folder, root);
  const takesUrl = command.registeredArguments[0]?.name().includes('url');
  if (url !== undefined && takesUrl) return url;
  throw new Error(
    takesUrl
      ? `${shownPath(file)} does not say where the app is.\n\nSet app to its folder or URL, as in app: 'dist', or give that as the argument.`
      : `swoff ${command.name()} needs a folder, and app in ${shownPath(file)} names none.\n\nGive it as the argument, as in swoff ${command.name()} dist.`,
  );
}

/** The commands' errors speak of flags and values. This adds which of those the user must look for in the file. */
function withSources(error: unknown, command: Command, given: string | undefined, settled: Settled, file: string) {
  if (!(error instanceof Error)) return error;
  const { target, ofFile } = settled;
  const message = messageOf(error);
  const words = message.split(/[\s,]+/).map((word) => word.replace(/\.$/, ''));
  const isQuoted = (value: unknown) =>
    typeof value === 'string' && [value, `'${value}'`, path.resolve(value)].some((form) => words.includes(form));
  const settings = settableOptions(command)
    .filter((option) => option.attributeName() in ofFile)
    .filter((option) => words.includes(`--${option.name()}`) || [ofFile[option.attributeName()]].flat().some(isQuoted))
    .map((option) => `--${option.name()} is ${command.name()}.${option.attributeName()}`);
  const sources = [...(given === undefined && isQuoted(target) ? [`${target} is app`] : []), ...settings];
  const note = sources.length > 0 ? `\n\nHere ${sources.join(', and ')} in ${shownPath(file)}.` : '';
  error.message = hidePasswords(message + note, ...[target, ...Object.values<unknown>(ofFile)].flat().map(String));
  return error;
}
