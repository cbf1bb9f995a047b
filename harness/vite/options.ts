import * as v from 'valibot';
import { STRATEGIES, type Strategy } from '../../worker/config/options';
import {
  booleanSchema,
  choiceSchema,
  described,
  oneOrMany,
  optionsSchema,
  textSchema,
  validate,
} from '../base/validate';

/** The flags of `swoff build`. Each wins over `build` in swoff.config.ts. */
export interface SwoffPluginOptions {
  /** Make index.html the app shell. Default: true if it is the only page, `appType` is 'spa' and `base` is not relative. */
  spa?: boolean;
  /** Add the registration to pages that lack it. Default: true. */
  register?: boolean;
  /** The strategy of every file. Default: cache-first for hashed names, network-first for the rest. */
  strategy?: Strategy;
  /** Globs of the files that are stored when they are requested, not at install. */
  lazy?: string | string[];
  /** Globs of the files to leave out. */
  exclude?: string | string[];
  /** Write no worker, and fail the build if swoff.js is out of date. */
  check?: boolean;
  /** The path of Swoff's config from Vite's root, or false for none. Default: that in the root, or else in the current folder. */
  config?: string | false;
}

const globsSchema = (name: string) => described(name, 'a glob or an array of globs', oneOrMany(v.string()));

const SCHEMA = optionsSchema<SwoffPluginOptions>('swoff()', {
  spa: v.optional(booleanSchema('spa')),
  register: v.optional(booleanSchema('register')),
  strategy: v.optional(choiceSchema('strategy', STRATEGIES)),
  lazy: v.optional(globsSchema('lazy')),
  exclude: v.optional(globsSchema('exclude')),
  check: v.optional(booleanSchema('check')),
  config: v.optional(described('config', 'a path or false', v.union([textSchema('config'), v.literal(false)]))),
});

export const checkOptions = (options: unknown) => validate(SCHEMA, options);

/** A message of the command, for a user who has typed no flag. */
export const inPluginTerms = (text: string) =>
  text.replace(/(?<=^|\s)--(spa|register|strategy|lazy|exclude|check|config)\b/g, 'swoff({ $1 })');
