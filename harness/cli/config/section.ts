import path from 'node:path';
import type { Command, Option, OptionValues } from 'commander';
import * as v from 'valibot';
import { booleanSchema, settingsSchema, validate } from '../../base/validate';
import { messageOf, show } from '../../base/wording';
import { shownPath } from '../../config/load';
import { hidePasswords } from '../../http/url-login';

// A section of the config, such as `check`, holds a command's flags. The flag's own definition says how each is read.

/** The flags that a config can hold. */
export const settableOptions = (command: Command): Option[] =>
  command.options.filter((option) => !option.hidden && option.attributeName() !== 'config');

/** `given`, which is relative to `folder`, as the user would type it here. What looks like a URL stays as it is. */
export function placedIn(folder: string, given: string): string {
  const isPath = given !== '' && !/^[a-z]{2,}:\/\/|^[\w.-]+:\d+(\/|$)|^\s*\{/i.test(given);
  return isPath && !path.isAbsolute(given) ? shownPath(path.resolve(folder, given)) : given;
}

export function checkKeys(command: Command, section: unknown = {}): void {
  const keys = settableOptions(command).map((option) => option.attributeName());
  validate(settingsSchema(command.name(), Object.fromEntries(keys.map((key) => [key, v.unknown()]))), section);
}

/** The flags that `section` sets, as if they had been typed. Throws if it has a wrong value. */
export function flagsOf(command: Command, section: unknown = {}, folder: string): OptionValues {
  const flags: OptionValues = {};
  for (const option of settableOptions(command)) {
    const key = option.attributeName();
    const given = (section as Record<string, unknown>)[key];
    const value = given === undefined ? undefined : valueOf(option, `${command.name()}.${key}`, given);
    if (value === undefined) continue;
    flags[key] = typeof value === 'string' && /<(file|folder)/.test(option.flags) ? placedIn(folder, value) : value;
  }
  return flags;
}

/** Each item of a list counts as one use of the flag. A refusal shows no string that the flag has not refused itself. */
function valueOf(option: Option, name: string, given: unknown): unknown {
  if (option.isBoolean()) {
    validate(booleanSchema(name), given);
    return given;
  }
  if (Array.isArray(given) && given.length === 0 && option.parseArg) return undefined;
  let value: unknown;
  for (const item of [given].flat()) {
    if (typeof item !== 'string' && typeof item !== 'number') {
      const kind = typeof item === 'object' && item !== null && !(item instanceof RegExp) ? 'an object' : show(item);
      throw new Error(`${name} cannot be ${kind}.\n\nIt takes what ${option.flags} takes: ${option.description}.`);
    }
    try {
      value = option.parseArg ? option.parseArg(String(item), value) : String(item);
    } catch (error) {
      const shown = hidePasswords(show(item), String(item));
      throw new Error(`${name} cannot be ${shown}. ${messageOf(error)}`, { cause: error });
    }
    if (typeof item === 'number' && typeof value !== 'number')
      throw new Error(`${name} must be a string, but it is ${item}.`);
  }
  if (Array.isArray(given) && !Array.isArray(value)) throw new Error(`${name} takes one value, but it is an array.`);
  return value;
}
