import { expect } from 'swoff';

// What a user of `synced-notes.ts` does, as the parts of a journey.

const textsOf = (unique: string) => [`${unique} milk`, `${unique} eggs`];

/** Signs Alice in before each test of a file or a `describe`. */
export function signInAlice(test) {
  test.use({
    storageState: ({ baseURL }, use) =>
      use({
        cookies: [],
        origins: [{ origin: new URL(baseURL).origin, localStorage: [{ name: 'user', value: 'alice' }] }],
      }),
  });
  test.beforeEach(({ context }) => context.request.get('/api/sign-in/alice'));
}

export async function addNotes({ page, unique }) {
  for (const text of textsOf(unique)) {
    await page.getByLabel('Note').fill(text);
    await page.getByRole('button', { name: 'Add' }).click();
  }
}

export const saved = ({ page, unique }) =>
  expect(page.getByText(unique)).toHaveText(textsOf(unique), { timeout: 2000 });

export async function switchUser({ page, to }) {
  const user = to === 'other' ? 'bob' : 'alice';
  await page.getByLabel('User').fill(user);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByText(`Signed in as ${user}`)).toBeVisible();
}
