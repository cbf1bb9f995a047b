import { expect, test } from '@playwright/test';
import { defaultConditions } from '../../fixtures/journey/conditions';
import type { runJourney } from '../fixtures/journey/run-journey';
import { divide } from '../parts';

const [CONTROL, ...CONDITIONS] = defaultConditions({});

interface Expected {
  /** Default: those of a journey with no options. */
  conditions?: readonly string[];
  /** What the journey says under each condition that it fails. It must pass the others. */
  failures?: Record<string, RegExp>;
  /** The conditions that CI runs. Default: those that fail, or all if none does. */
  inCi?: readonly string[];
}

/** Declares the tests that take one journey through every condition. `run` gets the source of the option `under`. */
export function testConditions(
  subject: string,
  run: (under: string) => ReturnType<typeof runJourney>,
  { conditions = CONDITIONS, failures = {}, inCi }: Expected,
) {
  const failed = Object.keys(failures);
  for (const { items: ids, tag } of divide<string>(conditions, inCi ?? (failed.length > 0 ? failed : conditions))) {
    const failing = ids.filter((id) => id in failures);
    const outcome = failing.length > 0 ? `fails ${failing.join(' and ')}` : `passes ${ids.join(', ')}`;
    test(`${subject} ${outcome}`, { tag }, async () => {
      const { statuses, said } = await run(`under: ${JSON.stringify(ids)}`);
      expect(statuses, JSON.stringify(said, null, 2)).toEqual(
        Object.fromEntries([CONTROL, ...ids].map((id) => [id, id in failures ? 'failed' : 'passed'])),
      );
      for (const id of failing) expect(said[id]).toMatch(failures[id]);
    });
  }
}
