import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { listed } from '../../base/wording';
import { isTaken, writeWhole } from '../write-file';
import type { GateRun } from './outcomes';
import { shellLine } from './shell';

const OWN_NAME = /^[a-z-]+-\d+\.trace\.zip$/;

/** Nothing can take a secret out of a trace for certain, and a report's folder is what CI publishes. */
export const SECRET_TRACES =
  "They hold the sign-in's secrets, so they are not in the report's folder. Do not share them.";

export const showTrace = (file: string) => shellLine(['npx', 'playwright', 'show-trace', file]);

/** A folder of their own, since `merge-reports` takes each zip beside the report for a blob. */
const folderOf = (page: string) => page.replace(/\.html$/, '-traces');

function removeEarlier(folder: string): void {
  if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && OWN_NAME.test(entry.name)) fs.rmSync(path.join(folder, entry.name));
  }
  if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
}

/** `run`, with only the traces of the checks that fail, at the place where they stay. `page` is the HTML report's file. */
export function withTracesKept(run: GateRun, page: string): GateRun {
  removeEarlier(folderOf(page));
  let folder = run.hasSecrets ? undefined : folderOf(page);
  const keep = (id: string, trace: string, number = 1): string => {
    // Only the user can read such a folder.
    folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-traces-'));
    const file = path.join(folder, `${id}-${number}.trace.zip`);
    if (isTaken(file)) return keep(id, trace, number + 1);
    writeWhole(file, fs.readFileSync(trace));
    return file;
  };
  const outcomes = run.outcomes.map((one) => ({
    ...one,
    traces: one.status === 'fail' ? one.traces?.map((trace) => keep(one.id, trace)) : undefined,
  }));
  return { ...run, outcomes };
}

/** What the terminal says of the traces. */
export function traceLines({ outcomes, hasSecrets }: GateRun): string[] {
  const lines = outcomes.flatMap(({ id, page, traces = [] }) =>
    traces.length > 0 ? [`${id} on ${page}`, ...traces.map((file) => `  ${showTrace(file)}`)] : [],
  );
  return lines.length > 0 ? [hasSecrets ? `Traces: ${SECRET_TRACES}` : 'Traces:', listed(lines, 20)] : [];
}
