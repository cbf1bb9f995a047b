import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import fs from 'node:fs';
import { expect, type Swoff } from 'swoff';
import { bundle } from '../worker/story';
import { expectWorking, NOTES, signIn, test } from './notebook';
import { SERVER_APPS } from './server-apps';

const FULL = { tag: '@full' };
/** Gives the page a handle on the outbox, and names no user. */
const OUTBOX_HANDLE = bundle(`
  import { registerSwoff } from 'swoff/register';
  window.outbox = registerSwoff('/swoff.js').outbox;`);

async function outbox(page: Page, call: string) {
  await page.evaluate(OUTBOX_HANDLE);
  return page.evaluate(`outbox.${call}`);
}

const readStore = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));
const countOf = (title: string, file: string) => readStore(file).notes.filter((note) => note.title === title).length;
const endSessions = (file: string) => fs.writeFileSync(file, JSON.stringify({ ...readStore(file), sessions: {} }));

/** Opens Alice's notes, under a worker whose outbox also lists that page. */
async function openNotes(page: Page, swoff: Swoff, serverUrl: string) {
  const built = await (await fetch(`${serverUrl}/swoff.js`)).text();
  const worker = built.replace('const URL_CACHE_INFO = [', "$&{ url: '/notes', outbox: true },");
  await swoff.mock(
    http.get('/swoff.js', () => new HttpResponse(worker, { headers: { 'Content-Type': 'text/javascript' } })),
  );
  await swoff.open('/login');
  await signIn(page, 'alice');
  await page.goto(NOTES.path);
  await expectWorking(page, NOTES, 'first');
  await expect(swoff).toHaveCached([NOTES.path]);
}

/** Submits the framework's own form. */
async function addNote(page: Page, title: string) {
  await page.getByLabel('New note').fill(title);
  await page.getByRole('button', { name: 'Add' }).click();
}

for (const serverApp of SERVER_APPS.filter(({ name }) => !['Next.js', 'Nuxt'].includes(name))) {
  test.describe(serverApp.name, FULL, () => {
    test.use({ serverApp });

    test.beforeEach(async ({ page, servers, swoff }) => {
      await openNotes(page, swoff, await servers.urlOf('first'));
      await swoff.network.offline();
      await addNote(page, 'Glacier');
      await expect.poll(() => outbox(page, 'list()')).toMatchObject([{ state: 'pending' }]);
    });

    test('a form is queued offline, leaves its page working, and is saved once', async ({ page, servers, swoff }) => {
      await expectWorking(page, NOTES, 'first');
      await expect(page.locator('body')).not.toContainText('queued');

      await swoff.network.online();
      await expect.poll(() => outbox(page, 'list()')).toEqual([]);
      expect(countOf('Glacier', servers.notesFile)).toBe(1);
      await expect(swoff).toHaveWritten('/notes*', { times: 1 });
    });

    test('a queued form outlives its session, and is saved after a sign-in', async ({ page, servers, swoff }) => {
      // A router that is still loading its data after the form would meet the sign-in first, and the write would be held.
      await page.reload();
      await expectWorking(page, NOTES, 'first');
      endSessions(servers.notesFile);
      await swoff.network.online();
      await expect.poll(() => outbox(page, 'list()')).toMatchObject([{ state: 'failed' }]);

      await page.goto('/login');
      await signIn(page, 'alice');
      expect(countOf('Glacier', servers.notesFile)).toBe(0);
      await expect.poll(() => outbox(page, 'list()')).toHaveLength(1);
      await outbox(page, 'retry()');
      await expect.poll(() => outbox(page, 'list()')).toEqual([]);
      expect(countOf('Glacier', servers.notesFile)).toBe(1);
    });
  });
}

test.describe('Next.js', FULL, () => {
  test.use({ serverApp: SERVER_APPS.find(({ name }) => name === 'Next.js') });
  test.beforeEach(async ({ page, servers, swoff }) => openNotes(page, swoff, await servers.urlOf('first')));

  test('an action is left to the browser, and its redirect to a sign-in is no accepted write', async ({
    page,
    servers,
    swoff,
  }) => {
    const warning = page.context().serviceWorkers().at(-1)!.waitForEvent('console');
    await addNote(page, 'Glacier');
    expect((await warning).text()).toMatch(/Server Action .* is not queued.*Route Handler/);
    await expect(page.getByRole('link', { name: 'Glacier' })).toBeVisible();
    expect(swoff.network.writes().at(-1)).not.toHaveProperty('key');

    endSessions(servers.notesFile);
    await addNote(page, 'Delta');
    await expect(page.getByRole('heading')).toHaveText('Sign in');
    await expect(swoff).toHaveWritten('/notes', { times: 1 });
  });

  test('a fetch() to a Route Handler is queued offline, and outlives its session', async ({ page, servers, swoff }) => {
    await swoff.network.offline();
    await page.getByLabel('Quick entry').fill('Glacier');
    await page.getByRole('button', { name: 'Send' }).click();
    await expect(page.getByText('Sent Glacier')).toBeVisible();
    endSessions(servers.notesFile);
    await swoff.network.online();
    await expect.poll(() => outbox(page, 'list()')).toMatchObject([{ state: 'paused' }]);

    await page.goto('/login');
    await signIn(page, 'alice');
    await expect.poll(() => countOf('Glacier', servers.notesFile)).toBe(1);
  });
});
