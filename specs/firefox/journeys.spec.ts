import { expect, test } from '@playwright/test';
import { QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';

const CONDITIONS = ['lost-response', 'closed-tab'];

const FAILURES = {
  careful: {},
  'no key': { 'lost-response': 'A write was doubled' },
  'in memory': { 'closed-tab': 'A write was lost' },
};

// Swoff's outbox goes through every condition in apps/field-guide.spec.ts.
test.describe('in a journey in Firefox', { tag: '@firefox' }, () => {
  test.describe.configure({ timeout: 120_000 });

  for (const [queue, failures] of Object.entries(FAILURES)) {
    test(`the queue "${queue}" fails ${Object.keys(failures).join() || 'no condition'}`, async () => {
      const { statuses, said } = await runJourney(QUEUES[queue](), { options: `under: ${JSON.stringify(CONDITIONS)}` });
      expect(statuses, JSON.stringify(said, null, 2)).toEqual(
        Object.fromEntries(['online', ...CONDITIONS].map((id) => [id, id in failures ? 'failed' : 'passed'])),
      );
      for (const [id, message] of Object.entries(failures)) expect(said[id]).toContain(message);
    });
  }
});
