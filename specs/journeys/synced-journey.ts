import { SYNC_HANDLERS, SYNCED_NOTES } from '../apps/synced-notes';
import { runJourney } from '../fixtures/journey/run-journey';

export const ADD_NOTES = `
  for (const text of [unique + ' milk', unique + ' eggs']) {
    await page.getByLabel('Note').fill(text);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect(page.getByLabel('Note')).toBeEmpty();
  }`;

export const SAVED = `saved: ({ page, unique }) =>
  expect(page.getByText(unique)).toHaveText([unique + ' milk', unique + ' eggs'], { timeout: 2000 }),`;

export const SWITCH_USER = `async switchUser({ page, to }) {
  const user = to === 'other' ? 'bob' : 'alice';
  await page.getByLabel('User').fill(user);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByText('Signed in as ' + user)).toBeVisible();
},`;

/** Alice is signed in when each test begins. */
const SIGN_IN = `
  test.use({ storageState: async ({ baseURL }, use) => use({
    cookies: [], origins: [{ origin: new URL(baseURL).origin, localStorage: [{ name: 'user', value: 'alice' }] }],
  }) });
  test.beforeEach(({ context }) => context.request.get('/api/sign-in/alice'));`;

/** Runs a journey on one of the synced apps. `options` and the rest are as for `runJourney`. */
export function runSynced(
  app: keyof typeof SYNCED_NOTES,
  options: string,
  more: Parameters<typeof runJourney>[1] = {},
) {
  const given = { steps: ADD_NOTES, handlers: SYNC_HANDLERS, before: SIGN_IN, ...more };
  return runJourney(SYNCED_NOTES[app](), { ...given, options: `sendTimeoutMs: 4000, ${options}` });
}
