import fs from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { STRATEGIES, type Strategy } from '../../worker/config/options';
import { isUtf16 } from '../base/decode-text';
import { listed } from '../base/wording';
import { builtWorker, revisionOf, type BuiltFile } from '../worker-script/generate';
import { countAndSize, largeFiles, listFiles, WORKER_FILE } from '../worker-script/list-files';
import { REGISTER_FILE } from '../worker-script/registration';
import { findAppShell, packagedWorker, withAppShell, WorkerFile } from '../worker-script/worker-file';
import {
  checkAppFolder,
  checkIsBuilt,
  hasHomePage,
  hasPackageJson,
  isProject,
  isProjectFile,
  likelyOutput,
  listSiteInProject,
} from './app-folder';
import { FileGlobs } from './file-globs';
import { outsideNotes, registrationNotes, registrationWrites, surveyPages } from './survey-pages';
import { FAILED, repeatable, say } from './terminal';
import { writeWhole } from './write-file';

interface BuildFlags {
  spa?: boolean;
  register?: boolean;
  strategy?: Strategy;
  lazy?: string[];
  exclude?: string[];
  check?: boolean;
}

export function build(program: Command): void {
  const strategy = 'the strategy of every file (default: cache-first for hashed names, network-first for the rest)';
  program
    .command('build')
    .summary('list a built app in its swoff.js')
    .description('Write swoff.js in a built app, with its files listed and a CACHE_NAME made from their content.')
    .argument('<folder>', "your bundler's output")
    .option('--spa', 'make 200.html or index.html the app shell, for client-side routes')
    .option('--register', 'add the registration to pages that lack it')
    .addOption(new Option('--strategy <name>', strategy).choices(STRATEGIES))
    .option('--lazy <glob>', 'store these files when they are requested, not at install (repeatable)', repeatable)
    .option('--exclude <glob>', 'leave these files out (repeatable)', repeatable)
    .option('--check', 'write nothing, and exit with 1 if swoff.js is out of date')
    .addHelpText('after', "\nExample:\n  vite build && swoff build dist --spa --register --lazy 'videos/**'")
    .action(run);
}

async function run(folder: string, flags: BuildFlags): Promise<void> {
  checkAppFolder(folder);
  checkIsBuilt(folder);
  const file = path.join(folder, WORKER_FILE);
  const existing = readExisting(file);
  const [lazy, excluded] = [new FileGlobs('--lazy', flags.lazy), new FileGlobs('--exclude', flags.exclude)];
  // The current folder alone is no sign of a project here, so that a build gives the same list from anywhere.
  const listSite = hasPackageJson(folder) ? listSiteInProject : listFiles;
  // A page that lacks its registration script offline would report an error, so the flags leave that script alone.
  const list = () => listSite(folder, (name) => name !== REGISTER_FILE && excluded.match(name));
  const isLazy = (name: string) => name !== REGISTER_FILE && lazy.match(name);
  let listing = list();
  if (listing.files.length === 0) throw new Error(`${folder} has no files to list.\n\nBuild the app first.`);
  const output = hasPackageJson(folder) ? likelyOutput(folder) : undefined;
  if (output && !hasHomePage(folder) && !existing) {
    throw new Error(
      `${path.resolve(folder)} has no index.html, but ${output} has.\n\nName the folder that your host serves.`,
    );
  }

  const packaged = packagedWorker('minified');
  let worker = new WorkerFile(file, existing?.withRuntimeOf(packaged) ?? packaged.source);
  const eagerNames = listing.files.map(({ name }) => name).filter((name) => !isLazy(name));
  const appShell = flags.spa || worker.hasAppShell ? findAppShell(eagerNames) : undefined;
  if (flags.spa && !worker.hasAppShell) worker = withAppShell(worker, appShell ?? refuseSpa(folder));

  const survey = surveyPages(
    isProject(folder) ? listing.files.filter(({ name }) => !isProjectFile(name)) : listing.files,
  );
  const unlisted = worker.unlisted(survey.outsideUrls);
  const writes = flags.register ? [...registrationWrites(folder, listing.files, survey, appShell)] : [];
  if (writes.length > 0 && !flags.check) {
    for (const [target, content] of writes) writeWhole(target, content());
    listing = list();
  }

  const files: BuiltFile[] = [];
  for (const one of listing.files) files.push({ ...one, revision: await revisionOf(one), isLazy: isLazy(one.name) });
  const { source, cacheName } = builtWorker(worker, files, flags.strategy);
  if (worker.hasAppShell) new WorkerFile(file, source).checkAppShell();
  const isCurrent = writes.length === 0 && source === existing?.source && !isUtf16(fs.readFileSync(file));
  if (flags.check) {
    if (isCurrent) return say(`${file} is up to date.`);
    process.exitCode = FAILED;
    return say(`${file} is ${existing ? 'out of date' : 'missing'}.`, '', 'Run the same command without --check.');
  }

  writeWhole(file, source);
  const eager = files.filter((one) => !one.isLazy);
  const others = files.filter((one) => one.isLazy);
  say(
    `Wrote ${file} with CACHE_NAME '${cacheName}': ${countAndSize(files)}.`,
    ...(others.length > 0
      ? [`  At install: ${countAndSize(eager)}.`, `  When requested: ${countAndSize(others)}.`]
      : []),
    ...listing.notes,
    ...(output ? [`${output} has an index.html too. If your host serves that folder, name it instead.`] : []),
    ...lazy.notes,
    ...excluded.notes,
    ...registrationNotes(survey, flags.register),
    ...(isCurrent ? [] : compressedNotes([file, ...writes.map(([target]) => target)])),
    ...outsideNotes(unlisted),
    ...largeFiles(eager, 'Consider --lazy or --exclude.'),
  );
}

function readExisting(file: string): WorkerFile | undefined {
  const existing = WorkerFile.read(file);
  if (!existing?.hasOtherRuntime) return existing;
  throw new Error(
    `${file} has code of its own in place of Swoff's runtime, and building would drop that.\n\n` +
      `Run "npx swoff init --upgrade" on its source folder, which keeps a copy, or move the file away.`,
  );
}

function refuseSpa(folder: string): never {
  const cause = findAppShell(fs.readdirSync(folder))
    ? '--lazy or --exclude keeps it from the install.\n\nNarrow that glob.'
    : `${folder} has none.\n\nName the folder that holds it, or set appShell in your own ${WORKER_FILE}.`;
  throw new Error(`--spa needs index.html as the app shell, and ${cause}`);
}

/** A host that prefers a precompressed file would go on serving the old content. */
function compressedNotes(written: string[]): string[] {
  const copies = written
    .flatMap((file) => ['gz', 'br', 'zst'].map((ending) => `${file}.${ending}`))
    .filter(fs.existsSync);
  if (copies.length === 0) return [];
  return [
    '',
    'These compressed copies are now out of date. Compress after this command, or delete them.',
    listed(copies),
  ];
}
