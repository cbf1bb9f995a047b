import { counted } from '../../base/wording';
import type { Entry } from '../../results/known/entry';
import { linesOf } from '../../results/known/lines';
import { groupFindings, type GateRun } from './outcomes';

/** A sentence about the baseline, and the lines of that file which it introduces. */
export interface BaselineNote {
  text: string;
  lines: string[];
}

const textsOf = (entries: Entry[]) => linesOf(entries).map(({ text }) => text);

export function baselineNotes({ baseline, outcomes, shard }: GateRun): BaselineNote[] {
  if (!baseline) return [];
  const { file, update } = baseline;
  if (update === 'refused') {
    const text = `${file} was not written, since a check could not run to its end. Mend that, or leave the check out with --skip.`;
    return [{ text, lines: [] }];
  }
  const notes: BaselineNote[] = [];
  const tell = (text: string, lines: string[] = []) => notes.push({ text, lines });
  const [added, mended, unchecked] = [textsOf(baseline.added), textsOf(baseline.mended), textsOf(baseline.unchecked)];
  const known = groupFindings(outcomes).filter(({ mark }) => mark === 'known').length;
  if (update) {
    tell(`Wrote ${file}, which has ${counted(linesOf(baseline.next).length, 'line')} of known findings.`);
    if (added.length > 0) tell('Added:', added);
    if (mended.length > 0) tell('Mended, and so removed:', mended);
  } else {
    if (known > 0) tell(`${counted(known, 'finding')} of this run ${known === 1 ? 'is' : 'are'} known from ${file}.`);
    if (added.length > 0) tell(`New, and not in ${file}. To accept these for now, run with --update-baseline:`, added);
    if (mended.length > 0) tell(`Mended. To remove these from ${file}, run with --update-baseline:`, mended);
  }
  // The other shards look for most of them.
  if (unchecked.length > 0 && !shard) {
    tell(
      `This run did not look for what ${counted(unchecked.length, 'line')} of ${file} ${unchecked.length === 1 ? 'holds' : 'hold'}.`,
    );
  }
  return notes;
}
