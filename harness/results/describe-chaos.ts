import { counted } from '../base/wording';
import type { ChaosFailure, ChaosResult } from './results';

function stepsAndSpec({ steps, isConfirmed, spec }: ChaosFailure): string[] {
  return [
    steps.map((step, index) => `  ${index + 1}. ${step}`).join('\n'),
    isConfirmed
      ? 'Replayed, it failed again. This spec fails until it is mended:'
      : 'It did not replay, so it depends on timing. This spec takes the same steps; try it with --repeat-each:',
    spec.trimEnd(),
  ];
}

export function describeChaos({ seed, runs, notes, failure, eviction }: ChaosResult): string {
  const sequences = `${counted(runs, 'sequence')} under seed ${seed}`;
  if (!failure && !eviction) return [...notes, `Passed: ${sequences} broke nothing.`].join('\n');
  const found = failure && [
    failure.message,
    `Sequence ${runs} under seed ${seed} found it. After a first visit and a return:`,
    ...stepsAndSpec(failure),
  ];
  const unrefilled = eviction && [
    `${failure ? 'Also, the' : 'The'} worker does not refill its caches after an eviction. ${eviction.message}`,
    'Have the worker store a file again when its cache lacks it. If you accept the loss, pass --skip evictCaches ' +
      "(or the option skip: ['evictCaches']).",
    'After a first visit and a return:',
    ...stepsAndSpec(eviction),
    ...(failure ? [] : [`With evictions left out, ${sequences} broke nothing else.`]),
  ];
  return [...(found ?? []), ...(unrefilled ?? []), ...notes].join('\n\n');
}
