import { Option, type Command } from 'commander';
import { STRATEGIES } from '../../worker/config/options';
import { buildFolder } from './build-folder';
import { withConfig } from './config/with-config';
import { FAILED, repeatable, say } from './terminal';
import type { BuildFlags } from './worker-build';

export function build(program: Command): void {
  const strategy = 'the strategy of every file (default: cache-first for hashed names, network-first for the rest)';
  program
    .command('build')
    .summary('list a built app in its swoff.js')
    .description('Write swoff.js in a built app, with its files listed and a CACHE_NAME made from their content.')
    .argument('[folder]', "your bundler's output, or a server's build such as .next (default: the config's app)")
    .option('--spa', 'make 200.html or index.html the app shell, for client-side routes')
    .option('--register', 'add the registration to pages that lack it')
    .addOption(new Option('--strategy <name>', strategy).choices(STRATEGIES))
    .option('--lazy <glob>', 'store these files when they are requested, not at install (repeatable)', repeatable)
    .option('--exclude <glob>', 'leave these files out (repeatable)', repeatable)
    .option('--check', 'write nothing, and exit with 1 if swoff.js is out of date')
    .addHelpText(
      'after',
      "\nExamples:\n  vite build && swoff build dist --spa --register --lazy 'videos/**'\n  next build && swoff build .next",
    )
    .action(withConfig(run, { startsServers: false }));
}

async function run(folder: string, flags: BuildFlags): Promise<void> {
  const { lines, isOutdated } = await buildFolder(folder, flags);
  if (isOutdated) process.exitCode = FAILED;
  say(...lines);
}
