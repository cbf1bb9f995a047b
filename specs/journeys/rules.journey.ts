import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { notesApp, pageQueue, QUEUES } from '../apps/queues';
import { html } from '../apps/scratch';
import { cacheFirst, STORES_NOTHING } from '../apps/workers';
import { ADD_TWO_NOTES, runJourney } from '../fixtures/journey/run-journey';

const under = (...conditions: string[]) => `under: ${JSON.stringify(conditions)}, sendTimeoutMs: 3000,`;

test('a journey that fails online is skipped under the other conditions, and fails a run without the control', async () => {
  const steps = "await expect(page.getByRole('heading')).toHaveText('Other', { timeout: 100 })";
  const all = await runJourney(QUEUES.careful(), { steps });
  expect(Object.values(all.statuses)).toEqual(['failed', ...Array(8).fill('skipped')]);
  expect(all.said.restart).toContain('The journey fails online');

  const one = await runJourney(QUEUES.careful(), { steps, args: ['-g', 'server-down'] });
  expect(one.statuses).toEqual({ 'server-down': 'failed' });
  expect(one.said['server-down']).toMatch(/toHaveText[^]*The journey fails on a healthy network/);
  expect(one.exitCode).toBe(1);
});

test('one condition can be run alone, with the mocks and the cookies of the hooks', { tag: '@full' }, async () => {
  const before = `test.beforeEach(async ({ swoff, context }) => {
    await context.addCookies([{ name: 'sid', value: 'abc', url: swoff.origin }]);
    await swoff.mock(http.post('/api/notes', ({ cookies }) => new HttpResponse(null, { status: cookies.sid ? 204 : 401 })));
  });`;
  const run = await runJourney(QUEUES['no key'](), { before, handlers: '', args: ['-g', 'lost-response|restart'] });
  expect(run.statuses).toEqual({ 'lost-response': 'failed', restart: 'passed' });
  expect(run.said['lost-response']).toContain('A write was doubled');
});

test("what is not the user's write does not count, so a journey that only reads skips three conditions", async () => {
  const app = notesApp(`
    const tell = (url, body) => fetch(url, { method: 'POST', body: JSON.stringify(body) }).catch(() => {});
    tell('/api/visit', { at: Date.now() });
    function send() {
      navigator.sendBeacon('/api/seen', new Blob(['{}'], { type: 'application/json' }));
      tell('/api/visit', { at: Date.now() });
      tell('/api/analytics', {});
      tell('/api/graphql', { query: '{ notes { id } }' });
      tell('/api/search', { text: 'milk' });
    }`);
  const options = `${under('offline', 'lost-response', 'closed-tab', 'restart')} ignore: '/api/search'`;
  const { statuses, said, results } = await runJourney(app, { options });
  expect(Object.values(statuses)).toEqual(['passed', 'passed', 'skipped', 'skipped', 'skipped']);
  expect(results[0].stdout).toEqual([{ text: expect.stringContaining('the journey "adds notes" checked no writes') }]);
  expect(said.restart).toMatch(/The journey writes nothing.*POST \/api\/seen \(a beacon\)/);
});

test("a hook's write does not hide the user's", async () => {
  const app = notesApp(
    "const send = () => fetch('/api/items', { method: 'POST', body: 'SKU-20002' }).catch(() => {});",
  );
  const before = "test.beforeEach(({ request }) => request.post('/api/items', { data: 'SKU-10001' }));";
  const { statuses } = await runJourney(app, { before, options: under('offline') });
  expect(statuses).toEqual({ online: 'passed', offline: 'failed' });
});

test(
  'a write that looks like analytics counts if it is included, and an app with no queue loses it',
  { tag: '@full' },
  async () => {
    const app = notesApp("const send = () => fetch('/api/track', { method: 'POST' }).catch(() => {});");
    const { said } = await runJourney(app, { options: `${under('server-down')} include: '/api/track'` });
    expect(said['server-down']).toMatch(
      /A write was lost when the server was down[^]*POST \/api\/track failed \(reset\)/,
    );
  },
);

test('writeKey names what the server knows a resend by', { tag: '@full' }, async () => {
  const options = `${under('lost-response')} writeKey: ({ body }, headers) => headers['content-type'] && JSON.parse(body).id`;
  const steps = `${ADD_TWO_NOTES}
    if (condition === 'lost-response') await expect(swoff).toHaveWritten('/api/notes', { times: 4, timeout: 15000 });`;
  const { statuses } = await runJourney(QUEUES['no key'](), { options, steps });
  expect(statuses).toEqual({ online: 'passed', 'lost-response': 'passed' });
});

for (const [title, late, tag] of [
  ['a timer', "setTimeout(() => post(note, 'late'), 1500)"],
  ['the next page load', 'localStorage.again = JSON.stringify(note)', '@full'],
]) {
  test(`a late duplicate from ${title} is seen, and no body is kept`, { tag }, async () => {
    const app = notesApp(`
      document.forms[0].oninput = ({ target }) => fetch('/api/analytics?q=' + target.value, { method: 'POST' }).catch(() => {});
      caches.open('me').then((cache) => cache.put('/me?token=' + btoa('private'), new Response()));
      if (localStorage.again) post(JSON.parse(localStorage.again), 'late');
      const send = (note) => post(note).catch(() => addEventListener('online', () => post(note).then(() => { ${late} })));`);
    const steps = "await page.getByLabel('Note').fill(btoa('private')); await page.getByLabel('Note').press('Enter');";
    const { said, root } = await runJourney(app, { steps, options: under('offline') });
    expect(said.offline).toContain('A write was doubled');

    // Playwright's own snapshot of the page, in error-context.md, shows what the page shows.
    const files = fs.readdirSync(path.join(root, 'test-results'), { recursive: true, withFileTypes: true });
    const kept = files.filter((file) => file.isFile() && /\.(json|html)$/.test(file.name));
    expect(kept.map(({ name }) => name)).toContain('swoff-timeline.html');
    const texts = kept.map((file) => fs.readFileSync(path.join(file.parentPath, file.name), 'utf8'));
    expect([said.offline, ...texts].join()).not.toContain(btoa('private').replace(/=+/, ''));
  });
}

for (const [title, key, expected] of [
  ['with no key fails', 'null', 'failed'],
  ['with a key passes', 'note.id', 'passed'],
]) {
  test(`a queue that tries again only on the online event, and ${title} lost-response`, { tag: '@full' }, async () => {
    const again = `addEventListener('online', () => post(note, ${key}))`;
    const app = notesApp(`const send = (note) => post(note, ${key}).catch(() => ${again});`);
    const { statuses } = await runJourney(app, { options: under('lost-response') });
    expect(statuses).toEqual({ online: 'passed', 'lost-response': expected });
  });
}

for (const [queue, flaws, expected] of [
  ['careful', {}, /^$/],
  ['careless', { isDone: 'true' }, /Write 1 of 2 \(POST \/api\/notes\) was never accepted/],
] as const) {
  test(`a slow heartbeat is not the user's write, beside a ${queue} queue`, { tag: '@full' }, async () => {
    const app = notesApp(
      `${pageQueue(flaws)} setInterval(() => fetch('/api/alive', { method: 'POST' }).catch(() => {}), 2500);`,
    );
    const steps = `${ADD_TWO_NOTES} await page.waitForRequest('**/api/alive');`;
    const { said } = await runJourney(app, { steps, options: under('server-error') });
    expect(said.online).toContain('/api/alive');
    expect(said['server-error']).toMatch(expected);
  });
}

test('a step that fails says what became of the writes', { tag: '@full' }, async () => {
  const app = notesApp("const send = (note) => post(note).then(() => (document.title = 'Saved'));");
  const steps = `${ADD_TWO_NOTES} await expect(page).toHaveTitle('Saved', { timeout: 2000 });`;
  const { said } = await runJourney(app, { steps, args: ['-g', 'silent-network'] });
  expect(said['silent-network']).toMatch(
    /toHaveTitle[^]*POST \/api\/notes has not been answered[^]*add 'online' to -g/,
  );
});

test('a step that fails after a failed write says to queue that write', { tag: '@full' }, async () => {
  const app = notesApp("const send = (note) => post(note).then(() => (document.title = 'Saved'));");
  const steps = `${ADD_TWO_NOTES} await expect(page).toHaveTitle('Saved', { timeout: 2000 });`;
  const { said } = await runJourney(app, { steps, args: ['-g', 'offline'] });
  expect(said.offline).toMatch(/toHaveTitle[^]*A write failed in the page[^]*outbox: true/);
});

const ROUTE =
  "test.beforeEach(({ context }) => context.route('**/api/notes', (route) => route.fulfill({ json: {} })));";
const HEARTBEAT = `${pageQueue()} let beat = 0; setInterval(() => fetch('/api/alive', { method: 'POST', body: beat++ }), 500);`;

for (const [title, app, given, message] of [
  ['nothing accepts its writes', QUEUES.none(), { handlers: '' }, 'POST /api/notes answered 405'],
  ['a Playwright route answers its writes', QUEUES.none(), { before: ROUTE }, 'Move the mock behind the worker'],
  [
    'nothing accepts one of them',
    notesApp("const send = (note) => post(note).then(() => fetch('/draft', { method: 'DELETE' }));"),
    {},
    'DELETE /draft answered 405',
  ],
  ['two writes share a key', notesApp(pageQueue({ key: "'k'" })), {}, 'have the same Idempotency-Key'],
  ['the app never stops writing', notesApp(HEARTBEAT), {}, 'POST /api/alive'],
  ['the app has no worker', { 'index.html': html('<h1>Notes</h1>', null) }, {}, 'register'],
] as const) {
  test(`the control fails if ${title}`, { tag: title === 'nothing accepts its writes' ? [] : '@full' }, async () => {
    const { statuses, said } = await runJourney(app, { ...given, options: under('offline') });
    expect(statuses).toEqual({ online: 'failed', offline: 'skipped' });
    expect(said.online).toContain(message);
  });
}

test('a page that is not cached fails before the steps', async () => {
  const { said } = await runJourney(notesApp(pageQueue(), STORES_NOTHING), {
    options: under('offline', 'server-error'),
  });
  expect(said.offline).toContain('The page / failed to load when the user was offline, so the steps could not begin.');
  expect(said['server-error']).toContain('The page / was answered with 503');
});

for (const waits of [false, true]) {
  test(`a worker that ${waits ? 'waits passes' : "drops an old tab's chunk fails"} old-tab`, async () => {
    const app = {
      'index.html': html(
        '<h1>Notes</h1><button>More</button><script type="module" src="/main-B7x2Kq9d.js"></script>',
        '/sw.js',
      ),
      'main-B7x2Kq9d.js': "document.querySelector('button').onclick = () => import('./more-C4z8Lp1e.js');",
      'more-C4z8Lp1e.js': "document.querySelector('h1').textContent = 'More notes';",
      'sw.js': cacheFirst(['/', '/main-B7x2Kq9d.js', '/more-C4z8Lp1e.js'], { waits }),
    };
    const steps = "await page.getByRole('button').click(); await expect(page.locator('h1')).toHaveText('More notes');";
    const { statuses, said } = await runJourney(app, { steps, options: under('old-tab') });
    expect(statuses).toEqual({ online: 'passed', 'old-tab': waits ? 'passed' : 'failed' });
    if (!waits) expect(said['old-tab']).toContain('could not load /more-C4z8Lp1e.js');
  });
}

for (const [who, clicks, expected] of [
  ['a page sends together may arrive in any order', 1, 'passed'],
  ['the user makes in a row must keep their order, even if they overlap online', 2, 'failed'],
] as const) {
  test(`writes that ${who}`, async () => {
    const app = notesApp(`
      const texts = ['a', 'b'];
      const failed = [];
      const send = () => texts.splice(0, ${2 / clicks}).map((text) => post({ text }, text).catch(() => failed.push(text)));
      addEventListener('online', async () => {
        for (const text of failed.sort().reverse()) await post({ text }, text);
      });`);
    const steps = "await page.getByRole('button').click();".repeat(clicks);
    const handlers = "http.post('/api/notes', () => require('msw').delay(700).then(() => HttpResponse.json({})))";
    const { statuses } = await runJourney(app, { steps, handlers, options: under('offline') });
    expect(statuses).toEqual({ online: 'passed', offline: expected });
  });
}
