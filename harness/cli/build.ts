import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { isUtf16 } from '../base/decode-text';
import { builtWorker, emptyWorker, revisionOf, type BuiltFile } from '../worker-script/generate';
import { listFiles, WORKER_FILE } from '../worker-script/list-files';
import { packagedWorker, WorkerFile } from '../worker-script/worker-file';
import { checkAppFolder } from './app-folder';
import { FileGlobs } from './file-globs';
import { countAndSize, largeFiles } from './file-sizes';
import { FAILED, repeatable, say } from './terminal';
import { writeWhole } from './write-file';

interface BuildFlags {
  lazy?: string[];
  exclude?: string[];
  check?: boolean;
}

export function build(program: Command): void {
  program
    .command('build')
    .summary('list a built app in its swoff.js')
    .description('Write swoff.js in a built app, with its files listed and a CACHE_NAME made from their content.')
    .argument('<folder>', "your bundler's output")
    .option('--lazy <glob>', 'store these files when they are requested, not at install (repeatable)', repeatable)
    .option('--exclude <glob>', 'leave these files out (repeatable)', repeatable)
    .option('--check', 'write nothing, and exit with 1 if swoff.js is out of date')
    .addHelpText('after', "\nExample:\n  vite build && swoff build dist --lazy 'videos/**'")
    .action(run);
}

async function run(folder: string, flags: BuildFlags): Promise<void> {
  checkAppFolder(folder);
  const file = path.join(folder, WORKER_FILE);
  const existing = WorkerFile.read(file);
  if (existing?.hasOtherRuntime) {
    throw new Error(
      `${file} has code of its own in place of Swoff's runtime, and building would drop that.\n\n` +
        `Run "npx swoff init --upgrade" on its source folder, which keeps a copy, or move the file away.`,
    );
  }

  const [lazy, excluded] = [new FileGlobs('--lazy', flags.lazy), new FileGlobs('--exclude', flags.exclude)];
  const listing = listFiles(folder, excluded.match);
  if (listing.files.length === 0) throw new Error(`${folder} has no files to list.\n\nBuild the app first.`);
  const files: BuiltFile[] = [];
  for (const one of listing.files)
    files.push({ ...one, revision: await revisionOf(one), isLazy: lazy.match(one.name) });

  const packaged = packagedWorker();
  const before = new WorkerFile(file, existing?.withRuntimeOf(packaged) ?? emptyWorker(packaged));
  const { source, cacheName } = builtWorker(before, files);
  const isCurrent = source === existing?.source && !isUtf16(fs.readFileSync(file));
  if (flags.check) {
    if (isCurrent) return say(`${file} is up to date.`);
    process.exitCode = FAILED;
    return say(`${file} is ${existing ? 'out of date' : 'missing'}.`, '', 'Run the same command without --check.');
  }

  writeWhole(file, source);
  const eager = files.filter(({ isLazy }) => !isLazy);
  const others = files.filter(({ isLazy }) => isLazy);
  // A host that prefers a precompressed file would go on serving the old worker.
  const compressed = isCurrent ? [] : ['gz', 'br', 'zst'].map((ending) => `${file}.${ending}`).filter(fs.existsSync);
  say(
    `Wrote ${file} with CACHE_NAME '${cacheName}': ${countAndSize(files)}.`,
    ...(others.length > 0
      ? [`  At install: ${countAndSize(eager)}.`, `  When requested: ${countAndSize(others)}.`]
      : []),
    ...listing.notes,
    ...lazy.notes,
    ...excluded.notes,
    ...compressed.map((name) => `${name} is now out of date. Compress after this command, or delete it.`),
    ...largeFiles(eager, 'Consider --lazy or --exclude.'),
  );
}
