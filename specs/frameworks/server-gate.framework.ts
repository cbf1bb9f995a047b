import fs from 'node:fs';
import type { Page, TestInfo } from '@playwright/test';
import { expect } from 'swoff';
import { runJourney } from '../fixtures/journey/run-journey';
import { swoffCommand } from '../harness/cli/run';
import { HOME, NOTES, RIDGE, signIn, test } from './notebook';
import { SERVER_APPS, type ServerApp } from './server-apps';

/** The other conditions test the outbox, which is the same under every server. */
const CONDITIONS = ['offline', 'server-error', 'old-tab'];

/** A button does nothing until the page's code has started. */
const SEND_TWO_NOTES = `
  await expect(async () => {
    await page.getByRole('button', { name: 'Show tip' }).click();
    await expect(page.getByRole('complementary')).toContainText('edition', { timeout: 500 });
  }).toPass();
  for (const title of ['milk', 'eggs']) {
    await page.getByLabel('Quick entry').fill(title);
    await page.getByRole('button', { name: 'Send' }).click();
    await expect(page.getByText('Sent ' + title)).toBeVisible({ timeout: 10_000 });
  }`;

/** Resolves to the file, which has the name that the recipes give it. */
async function saveSignIn(page: Page, testInfo: TestInfo) {
  const path = testInfo.outputPath('state.json');
  await page.goto('/login');
  await signIn(page, 'alice');
  await page.context().storageState({ path });
  await page.close();
  return path;
}

/** Runs the recipe's command on the server at `url`, and resolves to the ids of the checks that passed, and to their coverage. */
async function expectGateToPass({ recipe }: ServerApp, url: string, flags: string[], testInfo: TestInfo) {
  const args = recipe.checkArgs.map((arg) => arg.replace('http://localhost:3000', url));
  expect(args).toContain('--strict');
  const common = ['--json', '--block-outside', '--workers', '1', '--report', 'report'];
  const { exitCode, stdout, stderr } = await swoffCommand(testInfo.outputPath(), ...args, ...flags, ...common);
  expect(exitCode, stderr).toBe(0);
  const { checks, coverage } = JSON.parse(stdout);
  return { passed: checks.filter(({ status }) => status === 'pass').map(({ id }) => id), coverage };
}

test.describe.configure({ timeout: 10 * 60_000 });

for (const serverApp of SERVER_APPS) {
  test.describe(`${serverApp.name} on a server`, { tag: serverApp.tag }, () => {
    test.use({ serverApp });

    test('a dynamic route passes the check offline', async ({ page, servers }, testInfo) => {
      await saveSignIn(page, testInfo);
      const flags = ['--page', RIDGE.path, '--only', 'offline'];
      const { passed } = await expectGateToPass(serverApp, await servers.urlOf('first'), flags, testInfo);
      expect(passed).toEqual(['offline']);
    });

    test('the second release passes the whole gate', { tag: '@full' }, async ({ page, servers }, testInfo) => {
      await saveSignIn(page, testInfo);
      const flags = ['--page', HOME.path, '--previous', await servers.urlOf('first')];
      const { passed } = await expectGateToPass(serverApp, await servers.urlOf('second'), flags, testInfo);
      expect(passed).toEqual(expect.arrayContaining(['offline', 'clicks', 'update', 'interrupted-update', 'old-tab']));
    });

    test(
      'typing and coming back find nothing, and write nothing',
      { tag: '@full' },
      async ({ page, servers }, testInfo) => {
        await saveSignIn(page, testInfo);
        const notes = fs.readFileSync(servers.notesFile, 'utf8');
        const ids = ['forms', 'reconnect', 'later', 'signed-out'];
        const flags = ['--page', NOTES.path, '--only', ids.join(), '--click'];
        const { passed, coverage } = await expectGateToPass(serverApp, await servers.urlOf('first'), flags, testInfo);
        expect(passed).toEqual(ids);
        expect(coverage.forms).toMatchObject({ used: serverApp.name === 'Nuxt' ? 1 : 2, left: 0 });
        expect(fs.readFileSync(servers.notesFile, 'utf8')).toBe(notes);
      },
    );

    test('a journey that writes passes', { tag: '@full' }, async ({ page, servers }, testInfo) => {
      const storageState = await saveSignIn(page, testInfo);
      const use = { storageState, swoffApp: { url: await servers.urlOf('second') } };
      const previous = await servers.urlOf('first');
      const options = JSON.stringify({ start: NOTES.path, previous, under: CONDITIONS }).slice(1, -1);
      const before = `test.use(${JSON.stringify(use)});`;
      const { statuses, said } = await runJourney({}, { steps: SEND_TWO_NOTES, options, before });
      expect(new Set(Object.values(statuses)), JSON.stringify(said, null, 2)).toEqual(new Set(['passed']));
    });
  });
}
