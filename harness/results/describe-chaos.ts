import { counted } from '../base/wording';
import type { ChaosResult } from './results';

export function describeChaos({ seed, runs, notes, failure }: ChaosResult): string {
  if (!failure) return [...notes, `Passed: ${counted(runs, 'sequence')} under seed ${seed} broke nothing.`].join('\n');
  return [
    failure.message,
    `Sequence ${runs} under seed ${seed} found it. After a first visit and a return:`,
    failure.steps.map((step, index) => `  ${index + 1}. ${step}`).join('\n'),
    failure.isConfirmed
      ? 'Replayed, it failed again. This spec fails until it is mended:'
      : 'It did not replay, so it depends on timing. This spec takes the same steps; try it with --repeat-each:',
    failure.spec.trimEnd(),
    ...notes,
  ].join('\n\n');
}
