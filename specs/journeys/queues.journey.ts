import { QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';
import { testConditions } from './test-conditions';

const LOST = /A write was lost[^]*Write \d of 2 \(POST \/api\/notes\) was never accepted/;
const DOUBLED = /A write was doubled[^]*Write 1 of 2 \(POST \/api\/notes\) was accepted at [\d.]+ s, and again at/;
const REORDERED = /out of order[^]*Write 1 of 2 \(POST \/api\/notes\) was accepted at [\d.]+ s, after write 2 of 2/;

const EXPECTED = {
  careful: {},
  // apps/field-guide.spec.ts takes Swoff's outbox through every condition.
  swoff: { inCi: ['offline', 'lost-response'] },
  'in memory': { failures: { 'closed-tab': LOST, restart: LOST } },
  'no key': { failures: { 'lost-response': DOUBLED } },
  '503 is done': { failures: { 'server-error': LOST } },
  'two senders': { failures: { offline: DOUBLED } },
  'newest first': { failures: { offline: REORDERED } },
  workbox: { failures: { 'server-error': LOST } },
};

for (const [queue, expected] of Object.entries(EXPECTED)) {
  testConditions(`the queue "${queue}"`, (under) => runJourney(QUEUES[queue](), { options: under }), expected);
}
