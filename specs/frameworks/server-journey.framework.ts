import { expect, offlineJourney, type JourneyCondition } from 'swoff';
import { expectWorking, NOTES, signIn, signOut, test } from './notebook';
import { SERVER_APPS } from './server-apps';

const UNDER: Record<string, JourneyCondition[]> = {
  'Next.js': ['offline', 'lost-response', 'half-open', 'killed', 'week-later', 'two-devices', 'next-user'],
  SvelteKit: ['killed', 'week-later', 'next-user'],
};

for (const serverApp of SERVER_APPS.filter(({ name }) => name in UNDER)) {
  test.describe(serverApp.name, { tag: '@full' }, () => {
    test.use({ serverApp });

    test.beforeEach(async ({ page, swoff }) => {
      await swoff.open('/login');
      await signIn(page, 'alice');
    });

    offlineJourney(
      "a signed-in user's note is saved by Swoff's outbox",
      async ({ page, unique }) => {
        await expectWorking(page, NOTES, 'first');
        await page.getByLabel('Quick entry').fill(unique);
        await page.getByRole('button', { name: 'Send' }).click();
      },
      {
        test,
        start: NOTES.path,
        under: UNDER[serverApp.name],
        saved: ({ page, unique }) => expect(page.getByRole('link', { name: unique })).toHaveCount(1, { timeout: 3000 }),
        async switchUser({ page, to }) {
          await signOut(page);
          await signIn(page, to === 'other' ? 'bob' : 'alice');
        },
      },
    );
  });
}
