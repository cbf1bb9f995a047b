import type { Page } from '@playwright/test';
import { expect, offlineJourney, swoffTest as test } from 'swoff';

const PASSWORDS = { alice: 'avocet', bob: 'bittern' };

async function signIn(page: Page, name: keyof typeof PASSWORDS) {
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Password').fill(PASSWORDS[name]);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeVisible();
}

async function addNote(page: Page, text: string) {
  await page.getByLabel('Note').fill(text);
  await page.getByRole('button', { name: 'Add' }).click();
  await expect(page.getByText(text)).toBeVisible();
}

test.beforeEach(async ({ page }) => {
  await page.goto('/');
  await signIn(page, 'alice');
});

offlineJourney('adds a note', ({ page, unique }) => addNote(page, unique), {
  saved: ({ page, unique }) => expect(page.getByText(unique)).toHaveCount(1),
  async switchUser({ page, to }) {
    await page.getByRole('button', { name: 'Sign out' }).click();
    await signIn(page, to === 'other' ? 'bob' : 'alice');
  },
});

// A journey opens the app again if the work does not come, and that begins a new sync.
test('syncs again with no reload', async ({ page, swoff }) => {
  const laptop = await swoff.newDevice();
  await laptop.page.goto('/');
  await signIn(laptop.page, 'alice');
  const [before, meanwhile] = [crypto.randomUUID(), crypto.randomUUID()];
  await addNote(page, before);
  await expect(laptop.page.getByText(before)).toBeVisible();

  const refusal = page.waitForEvent('requestfailed');
  await swoff.network.offline();
  await addNote(page, meanwhile);
  await refusal;
  await swoff.network.online();
  await expect(laptop.page.getByText(meanwhile), 'the laptop gets the note').toBeVisible({ timeout: 10_000 });
});
