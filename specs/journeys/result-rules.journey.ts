import { expect, test } from '@playwright/test';
import { notesApp, pageQueue, QUEUES } from '../apps/queues';
import { runJourney } from '../fixtures/journey/run-journey';
import { isFirefox } from './playwright.config';
import { ADD_NOTES, runSynced, SAVED, SWITCH_USER } from './synced-journey';

for (const [title, saved, tag] of [
  ["finds an earlier run's data", "({ page }) => expect(page.getByText('milk')).toBeVisible()", []],
  [
    'does not await its assertion',
    '({ page, unique }) => void expect(page.getByText(unique)).toBeVisible().catch(() => {})',
    '@full',
  ],
] as const) {
  test(`the control fails if saved ${title}`, { tag: tag as string }, async () => {
    const before = `test.beforeEach(({ context }) => context.request.post('/api/notes', { data: [{ text: 'milk' }] }));`;
    const { statuses, said } = await runSynced('never sends', `saved: ${saved}, under: 'offline'`, { before });
    expect(statuses).toEqual({ online: 'failed', offline: 'skipped' });
    expect(said.online).toMatch(/saved holds before the steps have run[^]*unique/);
  });
}

test("the control's work does not make a condition pass, if saved does not look for unique", async () => {
  const saved = "saved: ({ page }) => expect(page.getByText('milk').first()).toBeVisible({ timeout: 2000 })";
  const { statuses, said } = await runSynced('careful', `${saved}, under: ['offline', 'two-devices']`);
  expect(statuses).toEqual({ online: 'passed', offline: 'failed', 'two-devices': 'skipped' });
  expect(said.offline).toContain('saved holds before the steps have run');
});

test('the control fails if the app shows its work and never sends it, and points at the journey', async () => {
  const { statuses, said, results } = await runSynced('never sends', `${SAVED} under: 'offline'`);
  expect(statuses).toEqual({ online: 'failed', offline: 'skipped' });
  expect(said.online).toMatch(
    /The work was lost even on a healthy network[^]*The new device does not show[^]*toHaveText/,
  );
  expect(results[0].errorLocation?.file).toMatch(/notes\.spec\.js$/);
});

test('without saved, a queue that batches fails, and the failure names that option', { tag: '@full' }, async () => {
  const { said } = await runSynced('careful', "under: 'offline'");
  expect(said.offline).toMatch(/A write was lost[^]*judge the result with the saved option/);
});

test('one condition can be run alone with saved', { tag: '@full' }, async () => {
  const { statuses } = await runSynced('replaces the list', SAVED, { args: ['-g', 'two-devices|closed-tab'] });
  expect(statuses).toEqual({ 'closed-tab': 'passed', 'two-devices': 'failed' });
});

test('work that is discarded when the user changes passes next-user, with a note', { tag: '@full' }, async () => {
  const run = (app) => runSynced(app, `${SWITCH_USER} under: 'next-user'`);
  const [discarding, careful] = [await run('discards at sign-in'), await run('careful')];
  expect([discarding.statuses['next-user'], careful.statuses['next-user']]).toEqual(['passed', 'passed']);
  expect(discarding.said['next-user']).toContain('The app may have discarded it');
  expect(careful.said['next-user']).toBe('');
});

test(
  'without saved, the conditions in under are judged by their writes where they can be',
  { tag: '@full' },
  async () => {
    test.skip(isFirefox, 'Time cannot pass in Firefox.');
    const options = "under: ['half-open', 'killed', 'week-later', 'two-devices', 'next-user'], sendTimeoutMs: 3000";
    const careful = await runJourney(QUEUES.careful(), { options, steps: ADD_NOTES });
    expect(Object.values(careful.statuses)).toEqual(['passed', 'passed', 'passed', 'skipped', 'skipped', 'passed']);
    const printed = careful.results.flatMap(({ stdout }) => stdout.map((one) => ('text' in one ? one.text : '')));
    expect(printed).toEqual([
      expect.stringContaining('skipped two-devices. This condition cannot be judged without the option saved'),
      expect.stringContaining('skipped next-user. This condition cannot be judged without the option switchUser'),
    ]);

    const { said } = await runJourney(QUEUES['no key'](), { options: "under: 'killed', sendTimeoutMs: 3000" });
    expect(said.killed).toContain('A write was doubled when the browser was killed');
  },
);

test('without saved, writes that hold unique are still told apart', { tag: '@full' }, async () => {
  const steps =
    "for (const text of [unique, unique + 's']) { await page.getByLabel('Note').fill(text); await page.keyboard.press('Enter'); }";
  const run = (queue) => runJourney(notesApp(queue), { steps, options: "under: 'offline'" });
  expect((await run(pageQueue())).statuses.offline).toBe('passed');
  expect((await run(pageQueue({ onOnline: 'flush((notes) => notes.reverse())' }))).said.offline).toContain(
    'out of order',
  );
});

const SHOW = `const show = (texts) => document.querySelector('ul').replaceChildren(
  ...texts.map((text) => Object.assign(document.createElement('li'), { textContent: text })));`;
/** It leaves out the notes of the client that the query names. */
const LIST_HANDLERS = `...((notes) => [
  http.post('/api/notes', async ({ request }) => HttpResponse.json(notes.push(await request.json()))),
  http.get('/api/notes', ({ request }) =>
    HttpResponse.json(notes.filter(({ client }) => !request.url.includes(client)).map(({ text }) => text))),
])([])`;
const addNote = (text: string) => `await page.getByLabel('Note').fill(${text}); await page.keyboard.press('Enter');`;
const SAVED_ONCE = 'saved: ({ page, unique }) => expect(page.getByText(unique)).toHaveCount(1, { timeout: 2000 })';

for (const [title, identity] of [
  ['the id of its device', "const device = (localStorage.device ??= crypto.randomUUID()), owner = 'all';"],
  ['the id of a guest', 'const device = crypto.randomUUID(), owner = (localStorage.guest ??= crypto.randomUUID());'],
]) {
  test(`an app that stores ${title} on the first visit passes two-devices`, { tag: '@full' }, async () => {
    const app = notesApp(`${identity}
      const url = '/api/notes?owner=' + owner;
      ${SHOW}
      const sync = () => fetch(url, { method: 'PUT', body: JSON.stringify({ [device]: localStorage.text }) })
        .then((response) => response.json()).then((texts) => show([...new Set(texts)]), () => {});
      const send = ({ text }) => ((localStorage.text = text), sync());
      addEventListener('online', sync);
      sync();`);
    const handlers = `((owners) => http.put('/api/notes', async ({ request }) =>
      HttpResponse.json(Object.values(Object.assign((owners[request.url] ??= {}), await request.json())))))({})`;
    const options = `${SAVED_ONCE}, under: 'two-devices'`;
    const { statuses, said } = await runJourney(app, { steps: addNote('unique'), handlers, options });
    expect(statuses, JSON.stringify(said)).toEqual({ online: 'passed', 'two-devices': 'passed' });
  });
}

test("a new device sees work that the server does not send back to its client's id", { tag: '@full' }, async () => {
  const app = notesApp(`${SHOW}
    const client = (localStorage.client ??= crypto.randomUUID());
    const send = ({ text }) => fetch('/api/notes', { method: 'POST', body: JSON.stringify({ client, text }) });
    fetch('/api/notes?client=' + client).then((response) => response.json()).then(show);`);
  const options = `${SAVED_ONCE}, under: 'half-open', sendTimeoutMs: 2000`;
  const { statuses, said } = await runJourney(app, { steps: addNote('unique'), handlers: LIST_HANDLERS, options });
  expect(statuses, JSON.stringify(said)).toEqual({ online: 'passed', 'half-open': 'passed' });
});

test(
  "the control's work does not make a condition pass, if only a second load shows it",
  { tag: '@full' },
  async () => {
    const app = notesApp(`${SHOW}
    const send = ({ text }) => fetch('/api/notes', { method: 'POST', body: JSON.stringify({ text }) }).catch(() => {});
    show(JSON.parse(localStorage.cached ?? '[]'));
    fetch('/api/notes').then((response) => response.text()).then((text) => (localStorage.cached = text), () => {});`);
    const options =
      "saved: ({ page }) => expect(page.getByText('milk')).toBeVisible({ timeout: 2000 }), under: 'offline'";
    const { statuses, said } = await runJourney(app, { steps: addNote("'milk'"), handlers: LIST_HANDLERS, options });
    expect(statuses).toEqual({ online: 'passed', offline: 'failed' });
    expect(said.offline).toContain('saved holds before the steps have run');
  },
);
