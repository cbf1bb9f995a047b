import { expect, test } from '@playwright/test';
import { CONDITION_IDS } from '../../fixtures/journey/options';
import { QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';

const LOST = /A write was lost[^]*Write \d of 2 \(POST \/api\/notes\) was never accepted/;
const DOUBLED = /A write was doubled[^]*Write 1 of 2 \(POST \/api\/notes\) was accepted at [\d.]+ s, and again at/;
const REORDERED = /out of order[^]*Write 1 of 2 \(POST \/api\/notes\) was accepted at [\d.]+ s, after write 2 of 2/;

const FAILURES = {
  careful: {},
  swoff: {},
  'in memory': { 'closed-tab': LOST, restart: LOST },
  'no key': { 'lost-response': DOUBLED },
  '503 is done': { 'server-error': LOST },
  'two senders': { offline: DOUBLED },
  'newest first': { offline: REORDERED },
  workbox: { 'server-error': LOST },
};

for (const [queue, failures] of Object.entries(FAILURES)) {
  test(`the queue "${queue}" fails ${Object.keys(failures).join(' and ') || 'no condition'}`, async () => {
    const { statuses, said } = await runJourney(QUEUES[queue]());
    expect(statuses, JSON.stringify(said, null, 2)).toEqual(
      Object.fromEntries(CONDITION_IDS.map((id) => [id, id in failures ? 'failed' : 'passed'])),
    );
    for (const [id, message] of Object.entries(failures)) expect(said[id]).toMatch(message);
  });
}
