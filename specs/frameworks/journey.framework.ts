import { expect, test } from '@playwright/test';
import { runJourney } from '../fixtures/journey/run-journey';
import { constantsOf } from '../harness/cli/run';
import { testConditions } from '../journeys/test-conditions';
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

function logTwoWalks(root: string, options: string) {
  const handlers = "[http.post('/api/walks', () => HttpResponse.json({}, { status: 201 }))]";
  const app = `{ root: ${JSON.stringify(root)}, spa: true, outside: 'block', handlers: ${handlers} }`;
  return runJourney(
    {},
    { steps: LOG_TWO_WALKS, options: `start: '/logbook', ${options}`, before: `test.use({ swoffApp: ${app} });` },
  );
}

test.describe.configure({ timeout: 5 * 60_000 });

test.describe(VITE.name, () => {
  test('each build keeps the outbox entry of public/swoff.js', () => {
    for (const edition of EDITIONS) {
      expect(constantsOf(releaseOf(VITE, edition)).urls).toContainEqual({ url: '/api/walks/**', outbox: true });
    }
  });

  const previous = `previous: ${JSON.stringify(releaseOf(VITE, 'first'))}`;
  testConditions('a journey that writes', (under) => logTwoWalks(releaseOf(VITE, 'second'), `${under}, ${previous}`), {
    inCi: ['offline', 'old-tab'],
  });
});

test.describe(`${VITE_PLUGIN_PWA.name}, with its own worker`, () => {
  testConditions('backgroundSync', (under) => logTwoWalks(outputOf(VITE_PLUGIN_PWA, 'sound'), under), {
    failures: {
      'server-error': /A write was lost[^]*POST \/api\/walks/,
      'lost-response': /A write was doubled[^]*POST \/api\/walks/,
    },
  });
});
