import { offlineJourney, type JourneyCondition } from 'swoff';
import { test as scratch } from '../apps/scratch';
import { syncHandlers } from '../apps/sync-server';
import { SYNCED_NOTES } from '../apps/synced-notes';
import { addNotes, saved, signInAlice, switchUser } from '../apps/synced-user';
import { busyCpu } from './busy-cpu';
import { expectVerdicts } from './expect-verdicts';

const ROUNDS = 20;

const FAILURES = {
  'half-open': 'The work was lost',
  killed: 'The work was doubled',
  'week-later': 'The work was lost',
  'two-devices': 'did not reach the first device',
  'next-user': "was sent in the next user's session",
};

const test = scratch.extend<object, { busyCpu: void }>({ busyCpu: [busyCpu, { scope: 'worker', auto: true }] });
test.use({ host: { handlers: syncHandlers() } });
signInAlice(test);

for (const [name, failures] of [
  ['careful, on a socket', {}],
  ['five flaws', FAILURES],
] as const) {
  test.describe(`a journey with the synced app "${name}"`, () => {
    test.beforeEach(({ app }) => app.write(SYNCED_NOTES[name]()));
    expectVerdicts(test, failures);

    const under = Object.keys(FAILURES) as JourneyCondition[];
    for (let round = 1; round <= ROUNDS; round += 1) {
      offlineJourney(`round ${round}`, addNotes, { test, under, saved, switchUser, sendTimeoutMs: 4000 });
    }
  });
}
