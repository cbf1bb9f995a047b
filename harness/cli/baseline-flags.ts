import fs from 'node:fs';
import { BaselineFile } from '../results/known/baseline-file';
import { entriesOf, sightingsIn } from '../results/known/entry';
import { review, withKnown } from '../results/known/match';
import type { CheckResult } from '../results/results';
import { isUnfinished, type GateRun } from './report/outcomes';
import { holds, writeWhole } from './write-file';

export interface BaselineFlags {
  baseline?: string;
  updateBaseline?: boolean;
  strict?: boolean;
}

/** Returns a function that marks the known findings of a result. Throws if the flags or the file are wrong. */
export function knownMarker(flags: BaselineFlags): (result: CheckResult) => CheckResult {
  const { baseline: file, updateBaseline, strict } = flags;
  if (file === undefined && !updateBaseline) return (result) => result;
  if (!file) {
    const flag = file === undefined ? '--update-baseline' : '--baseline';
    throw new Error(`${flag} has no file to use.\n\nName one, as in --baseline swoff-baseline.txt.`);
  }
  const entries = BaselineFile.read(file)?.entries;
  if (updateBaseline) return (result) => withKnown(result, entriesOf(sightingsIn(result)), strict);
  if (entries) return (result) => withKnown(result, entries, strict);
  throw new Error(
    `The baseline ${file} does not exist.\n\nCorrect the path, or add --update-baseline to write this run's findings to it.`,
  );
}

/** `run`, with its known findings marked. Writes the baseline if that was asked for and every check has ended. */
export function withBaseline(run: GateRun, { baseline: file, updateBaseline, strict }: BaselineFlags): GateRun {
  if (file === undefined) return run;
  // It is read again, since another shard may have written it meanwhile.
  const baseline = BaselineFile.read(file) ?? new BaselineFile(file);
  const changes = review(run.outcomes, baseline.entries, run.hasFoundPages ?? false);
  const update = updateBaseline ? (run.outcomes.some(isUnfinished) ? 'refused' : 'written') : undefined;
  if (update === 'written') {
    const content = Buffer.from(baseline.textWith(changes.next));
    if (!holds(file, content)) writeWhole(fs.existsSync(file) ? fs.realpathSync(file) : file, content);
  }
  const entries = update === 'written' ? changes.next : baseline.entries;
  const outcomes = run.outcomes.map((outcome) => withKnown(outcome, entries, strict));
  return { ...run, outcomes, baseline: { ...changes, file, update } };
}
