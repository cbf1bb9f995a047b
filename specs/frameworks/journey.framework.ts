import { expect, test } from '@playwright/test';
import { CONDITION_IDS } from '../../fixtures/journey/options';
import { runJourney } from '../fixtures/journey/run-journey';
import { constantsOf } from '../harness/cli/run';
import { outputOf } from './build-twins';
import { EDITIONS, FRAMEWORKS, releaseOf } from './frameworks';
import { OWN_WORKER_APPS } from './own-worker-apps';

const VITE = FRAMEWORKS.find(({ folder }) => folder === 'vite')!;
const VITE_PLUGIN_PWA = OWN_WORKER_APPS.find(({ folder }) => folder === 'vite-plugin-pwa')!;

const LOG_TWO_WALKS = `
  for (const name of ['Ridge', 'Lake']) {
    await page.getByLabel('Walk').fill(name);
    await page.getByRole('button', { name: 'Log' }).click();
    await expect(page.getByRole('listitem').last()).toHaveText(name);
  }`;

function logTwoWalks(root: string, options = '') {
  const handlers = "[http.post('/api/walks', () => HttpResponse.json({}, { status: 201 }))]";
  const app = `{ root: ${JSON.stringify(root)}, spa: true, outside: 'block', handlers: ${handlers} }`;
  return runJourney(
    {},
    { steps: LOG_TWO_WALKS, options: `start: '/logbook', ${options}`, before: `test.use({ swoffApp: ${app} });` },
  );
}

const failingOnly = (...failed: string[]) =>
  Object.fromEntries(CONDITION_IDS.map((id) => [id, failed.includes(id) ? 'failed' : 'passed']));

test.describe.configure({ timeout: 5 * 60_000 });

test.describe(VITE.name, () => {
  test('each build keeps the outbox entry of public/swoff.js', () => {
    for (const edition of EDITIONS) {
      expect(constantsOf(releaseOf(VITE, edition)).urls).toContainEqual({ url: '/api/walks/**', outbox: true });
    }
  });

  test('a journey that writes passes under every condition', async () => {
    const previous = `previous: ${JSON.stringify(releaseOf(VITE, 'first'))}`;
    const { statuses, said } = await logTwoWalks(releaseOf(VITE, 'second'), previous);
    expect(statuses, JSON.stringify(said, null, 2)).toEqual(failingOnly());
  });
});

test.describe(`${VITE_PLUGIN_PWA.name}, with its own worker`, () => {
  test('backgroundSync loses a write that gets 503, and doubles one whose answer is lost', async () => {
    const { statuses, said } = await logTwoWalks(outputOf(VITE_PLUGIN_PWA, 'sound'));
    expect(statuses, JSON.stringify(said, null, 2)).toEqual(failingOnly('server-error', 'lost-response'));
    expect(said['server-error']).toMatch(/A write was lost[^]*POST \/api\/walks/);
    expect(said['lost-response']).toMatch(/A write was doubled[^]*POST \/api\/walks/);
  });
});
