import { expect, test } from '@playwright/test';
import { socketNotes } from '../apps/socket-notes';
import { runJourney } from '../fixtures/journey/run-journey';
import { isFirefox } from './playwright.config';

const OPTIONS = `sendTimeoutMs: 4000,
  saved: ({ page, unique }) => expect(page.getByText(unique)).toHaveCount(1, { timeout: 2000 }),
  switchUser: ({ page, to }) =>
    page.evaluate((user) => (localStorage.user = user), to === 'other' ? 'bob' : 'alice').then(() => page.reload()),`;

function run(under: string, app: Parameters<typeof socketNotes>[0] = {}, server = {}) {
  return runJourney(socketNotes(app), {
    steps: "await page.getByLabel('Note').fill(unique); await page.keyboard.press('Enter');",
    options: `${OPTIONS} under: '${under}'`,
    handlers: `require(${JSON.stringify(require.resolve('../apps/socket-notes'))}).socketHandler(${JSON.stringify(server)})`,
  });
}

async function expectPass(running: ReturnType<typeof run>) {
  const { statuses, said } = await running;
  expect(new Set(Object.values(statuses)), JSON.stringify(said, null, 2)).toEqual(new Set(['passed']));
}

test.describe('on a socket', { tag: '@full' }, () => {
  test('a heartbeat that waits for the close event passes half-open', async () => {
    test.skip(isFirefox, 'Time cannot pass in Firefox.');
    await expectPass(run('half-open'));
  });

  test('lost-response finds a duplicate of work that is unreadable, and is not the first message', async () => {
    const app = { isReadable: false };
    const { said } = await run('lost-response', app, { keeps: 'each copy' });
    expect(said['lost-response']).toMatch(
      /The work was doubled[^]*the socket \/socket closes[^]*the socket \/socket opens/,
    );
    await expectPass(run('lost-response', app));
  });

  test("next-user finds work in the account of a user whom the socket's first message names", async () => {
    const { said } = await run('next-user', { queueName: "'queue'" });
    expect(said['next-user']).toMatch(/was shown to the next user[^]*the queue belongs to the device/);
    await expectPass(run('next-user'));
  });

  test('the control fails if the server relays the work, and does not keep it', async () => {
    const { said } = await run('online', {}, { keeps: 'nothing', relays: true });
    expect(said.online).toContain('the server may not have kept it');
    await expectPass(run('online', {}, { relays: true }));
  });
});
