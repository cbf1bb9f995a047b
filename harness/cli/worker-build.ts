import fs from 'node:fs';
import path from 'node:path';
import type { Strategy } from '../../worker/config/options';
import { FULL_RUNTIME_FILE } from '../../worker/config/runtimes';
import { isUtf16 } from '../base/decode-text';
import { slimRuntimeFor } from '../worker-script/choose-runtime';
import { allowsImport, type Policy } from '../worker-script/content-policy';
import { builtWorker, revisionOf, type BuildOptions, type BuiltFile, type ClientFile } from '../worker-script/generate';
import { countAndSize, largeFiles } from '../worker-script/list-files';
import { REGISTER_FILE } from '../worker-script/registration';
import { packagedFullRuntime, packagedWorker, WorkerFile } from '../worker-script/worker-file';
import { FileGlobs } from './file-globs';
import { holds, writeWhole } from './write-file';

export interface BuildFlags {
  spa?: boolean;
  register?: boolean;
  strategy?: Strategy;
  lazy?: string[];
  exclude?: string[];
  check?: boolean;
}

export interface BuildReport {
  /** What was done. Each paragraph after the first asks the user to act. */
  lines: string[];
  /** With `check`: a build would change something. */
  isOutdated?: boolean;
}

/** The part of `swoff build` that is the same for a static site and for a server. */
export class WorkerBuild {
  readonly existing?: WorkerFile;
  /** The user's constants with this version's runtime, before the files are listed. */
  worker: WorkerFile;
  readonly #lazy: FileGlobs;
  readonly #excluded: FileGlobs;

  constructor(
    readonly file: string,
    private readonly flags: BuildFlags,
  ) {
    this.existing = readExisting(file);
    this.#lazy = new FileGlobs('--lazy', flags.lazy);
    this.#excluded = new FileGlobs('--exclude', flags.exclude);
    const packaged = packagedWorker('minified');
    this.worker = new WorkerFile(file, this.existing?.withRuntimeOf(packaged) ?? packaged.source);
  }

  // A page that lacks its registration script offline would report an error, so the flags leave that script alone.
  readonly isExcluded = (name: string) => name !== REGISTER_FILE && this.#excluded.match(name);
  readonly isLazy = (name: string) => name !== REGISTER_FILE && this.#lazy.match(name);

  /** Makes the worker that lists `listed`, and writes nothing yet. The host sends it with `policies`. */
  async list(
    listed: ClientFile[],
    { policies = [], ...options }: Omit<BuildOptions, 'strategy'> & { policies?: Policy[] },
  ) {
    const { file, worker, existing, flags } = this;
    const files: BuiltFile[] = [];
    for (const one of listed) files.push({ ...one, revision: await revisionOf(one), isLazy: this.isLazy(one.name) });
    const { source: fullSource, cacheName } = builtWorker(worker, files, { ...options, strategy: flags.strategy });
    const full = new WorkerFile(file, fullSource);
    if (worker.hasAppShell) full.checkAppShell();
    const fitting = this.isExcluded(FULL_RUNTIME_FILE) ? undefined : slimRuntimeFor(full);
    const slim = allowsImport(policies) ? fitting : undefined;
    const source = slim ? full.withRuntimeOf(packagedWorker(slim)) : fullSource;
    const importedFile = path.join(path.dirname(file), FULL_RUNTIME_FILE);
    const lacksImport = slim && !holds(importedFile, packagedFullRuntime());
    const eager = files.filter((one) => !one.isLazy);
    const others = files.filter((one) => one.isLazy);
    return {
      source,
      /** The files besides the worker's own that `write` changes. */
      alsoChanged: lacksImport ? [importedFile] : [],
      isCurrent: source === existing?.source && !lacksImport && !isUtf16(fs.readFileSync(file)),
      /** Gives the lines that say what was written. */
      write() {
        if (lacksImport) writeWhole(importedFile, packagedFullRuntime());
        writeWhole(file, source);
        return [
          `Wrote ${file} with CACHE_NAME '${cacheName}': ${countAndSize(files)}.`,
          ...(others.length > 0
            ? [`  At install: ${countAndSize(eager)}.`, `  When requested: ${countAndSize(others)}.`]
            : []),
          ...(slim
            ? [`  Deploy ${FULL_RUNTIME_FILE} too. The worker imports it only in a browser that needs it.`]
            : []),
          ...(fitting && !slim
            ? [
                `  It is one file with the full runtime, since its policy in _headers forbids importing ${FULL_RUNTIME_FILE}.`,
              ]
            : []),
        ];
      },
      globNotes: [...this.#lazy.notes, ...this.#excluded.notes],
      sizeNotes: largeFiles(eager, 'Consider --lazy or --exclude.'),
    };
  }

  /** The answer to `--check`. */
  reportCheck(isCurrent: boolean): BuildReport {
    const { file, existing } = this;
    if (isCurrent) return { lines: [`${file} is up to date.`] };
    const lines = [`${file} is ${existing ? 'out of date' : 'missing'}.`, '', 'Run the same command without --check.'];
    return { lines, isOutdated: true };
  }
}

export const corsStep = (root: string) =>
  `The worker downloads files from ${root}. Let that host send Access-Control-Allow-Origin.`;

function readExisting(file: string): WorkerFile | undefined {
  const existing = WorkerFile.read(file);
  if (!existing?.hasOtherRuntime) return existing;
  throw new Error(
    `${file} has code of its own in place of Swoff's runtime, and building would drop that.\n\n` +
      `Run "npx swoff init --upgrade" on its source folder, which keeps a copy, or move the file away.`,
  );
}
