import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { firstWorker } from '../worker-script/generate';
import { countAndSize, isPage, largeFiles, listFiles, WORKER_FILE } from '../worker-script/list-files';
import { packagedWorker, WorkerFile } from '../worker-script/worker-file';
import { checkAppFolder, checkIsBuilt, hasHomePage, isProject, likelyApp, listSiteInProject } from './app-folder';
import { FileGlobs } from './file-globs';
import { repeatable, say } from './terminal';
import { isTaken, writeWhole } from './write-file';

export function init(program: Command): void {
  program
    .command('init')
    .summary('add the worker and a first spec to a site')
    .description("Write swoff.js with the folder's files listed, and a first spec. Nothing is overwritten.")
    .argument('[folder]', 'the folder that your host serves', '.')
    .option('--exclude <glob>', 'leave these files out (repeatable)', repeatable)
    .option('--upgrade', 'replace the runtime in an existing swoff.js, and keep your constants and comments')
    .addHelpText('after', '\nFor an app that a bundler builds, use "swoff build" instead.')
    .action((folder: string, flags: { upgrade?: boolean; exclude?: string[] }) => {
      checkAppFolder(folder);
      if (flags.upgrade) upgrade(path.join(folder, WORKER_FILE));
      else say(...writeWorker(folder, flags.exclude), ...writeSpec(folder), ...nextSteps(folder));
    });
}

function writeWorker(folder: string, exclude?: string[]): string[] {
  const file = path.join(folder, WORKER_FILE);
  if (isTaken(file)) return [`Kept ${file}, which exists. --upgrade replaces its runtime.`];
  checkIsBuilt(folder);
  const likely = isProject(folder) && !hasHomePage(folder) && likelyApp(folder);
  if (likely)
    throw new Error(`${path.resolve(folder)} has no index.html, but ${likely} has.\n\nRun: npx swoff init ${likely}`);
  const excluded = new FileGlobs('--exclude', exclude);
  const { files, notes } = (isProject(folder) ? listSiteInProject : listFiles)(folder, (name) => excluded.match(name));
  if (!files.some(({ name }) => isPage(name))) throw noPage(folder);
  writeWhole(file, firstWorker(packagedWorker('readable'), files));
  return [
    `Wrote ${file}: ${countAndSize(files)}.`,
    ...notes,
    ...excluded.notes,
    ...largeFiles(files, 'Remove cacheAsap from those that can wait.'),
  ];
}

function noPage(folder: string): Error {
  const likely = likelyApp(folder) ?? likelyApp('.');
  return new Error(
    [
      `${path.resolve(folder)} has no HTML page, so a worker for it could show nothing offline.`,
      '',
      ...(likely ? [`If ${likely} is the folder that you edit, run: npx swoff init ${likely}`] : []),
      `If a bundler builds the app, build it and run: npx swoff build ${likely ?? 'dist'} --register`,
      `If a server renders the pages, copy node_modules/swoff/dist/${WORKER_FILE} to its static folder, and list them there.`,
    ].join('\n'),
  );
}

function writeSpec(folder: string): string[] {
  const config = fs.readdirSync('.').find((name) => /^playwright\.config\.[cm]?[jt]s$/.test(name));
  const testDir = config && /\btestDir:\s*['"]([^'"]+)/.exec(fs.readFileSync(config, 'utf8'))?.[1];
  const file = path.join(testDir ?? 'tests', 'offline.spec.ts');
  if (isTaken(file)) return [`Kept ${file}, which exists.`];
  const app = path.relative('.', folder).split(path.sep).join('/') || '.';
  writeWhole(
    file,
    `import { swoffTest as test, expect } from 'swoff';

test.use({ swoffApp: ${JSON.stringify(app)} });

test('the start page works offline', async ({ page, swoff }) => {
  await swoff.open('/');
  await expect(page).toWorkOffline();
});

test('every listed file is served offline, on a slow network and after a release', async ({ swoff }) => {
  await swoff.verifyCacheList();
});
`,
  );
  return [`Wrote ${file}.`];
}

function nextSteps(folder: string): string[] {
  return [
    '',
    'Register the worker in each page. Under a sub-path, put that before /swoff.js.',
    '',
    "  <script>navigator.serviceWorker?.register('/swoff.js');</script>",
    '',
    'Then prove it with "npx playwright test". Change CACHE_NAME with each release,',
    `or have "npx swoff build ${folder}" keep the name and the list up to date.`,
  ];
}

function upgrade(file: string): void {
  const worker = WorkerFile.read(file);
  if (!worker)
    throw new Error(`There is no ${file} to upgrade.\n\nName its folder, or leave out --upgrade to write one.`);
  const source = worker.withRuntimeOf(packagedWorker('readable'));
  const content = worker.hasCrlf ? source.replaceAll('\n', '\r\n') : source;
  if (content === fs.readFileSync(file, 'utf8')) return say(`${file} has the current runtime already.`);

  let copy: string | undefined;
  for (let count = 1; worker.hasOtherRuntime && (copy === undefined || isTaken(copy)); count += 1) {
    copy = path.join(path.dirname(file), `.${WORKER_FILE}.old${count}`);
  }
  if (copy) fs.copyFileSync(file, copy);
  writeWhole(fs.realpathSync(file), content);
  say(
    `Upgraded ${file}. Your constants and comments are as they were.`,
    ...(copy ? [`The code below them was not Swoff's runtime, so the old file is kept as ${copy}.`] : []),
  );
}
