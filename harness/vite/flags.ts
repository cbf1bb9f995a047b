import path from 'node:path';
import { Command } from 'commander';
import { build } from '../cli/build';
import { ConfigFile, configIn, findConfig } from '../cli/config/config-file';
import type { BuildFlags } from '../cli/worker-build';
import type { SwoffPluginOptions } from './options';

async function flagsInConfig(root: string, given?: string | false): Promise<BuildFlags> {
  if (given === false) return {};
  const file = given ? findConfig(path.resolve(root, given)) : (configIn(root) ?? findConfig());
  if (file === undefined) return {};
  const program = new Command();
  build(program);
  return (await ConfigFile.read(file)).flagsFor(program.commands[0]!, true);
}

/** The plugin's options win over the config's `build`, and that over the plugin's defaults. */
export async function flagsOf(root: string, { config, ...options }: SwoffPluginOptions): Promise<BuildFlags> {
  const given = Object.entries<unknown>(options).filter(([, value]) => value !== undefined);
  const flags: SwoffPluginOptions = {
    register: true,
    ...(await flagsInConfig(root, config)),
    ...Object.fromEntries(given),
  };
  return { ...flags, lazy: [flags.lazy ?? []].flat(), exclude: [flags.exclude ?? []].flat() };
}
