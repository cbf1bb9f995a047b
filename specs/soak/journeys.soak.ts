import { http, HttpResponse } from 'msw';
import { expect, offlineJourney, type JourneyOptions } from 'swoff';
import { QUEUES } from '../apps/queues';
import { test as scratch } from '../apps/scratch';
import { busyCpu } from './busy-cpu';
import { expectVerdicts } from './expect-verdicts';
import { roundsOf } from './mix';

const test = scratch.extend<object, { busyCpu: void }>({ busyCpu: [busyCpu, { scope: 'worker', auto: true }] });
test.use({ host: { handlers: [http.post('/api/notes', () => HttpResponse.json({}, { status: 201 }))] } });

function soak(queue: keyof typeof QUEUES, rounds: string[], failures = {}, under?: JourneyOptions['under']) {
  test.describe(`a journey with the queue "${queue}"`, () => {
    test.beforeEach(({ app }) => app.write(QUEUES[queue]()));
    expectVerdicts(test, failures);

    for (const round of rounds) {
      offlineJourney(
        round,
        async ({ page }) => {
          for (const text of ['milk', 'eggs']) {
            await page.getByLabel('Note').fill(text);
            await page.getByRole('button', { name: 'Add' }).click();
            await expect(page.getByRole('listitem').last()).toHaveText(text);
          }
        },
        { test, under },
      );
    }
  });
}

soak('swoff', roundsOf('outboxJourneys'));
soak('no key', roundsOf('carelessJourneys'), { 'lost-response': 'A write was doubled' }, ['offline', 'lost-response']);
soak('503 is done', roundsOf('carelessJourneys'), { 'server-error': 'A write was lost' }, ['offline', 'server-error']);
