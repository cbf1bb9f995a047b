import fs from 'node:fs';
import { fullRuntime } from '../apps/scratch';
import { readWorker } from '../harness/cli/run';
import { expect } from '../harness/gateway/rig';
import { Api, FILE_FORM, helperPage, OUTBOX, QUEUED, status, swoffWorker } from '../worker/outbox/api';
import { built } from '../worker/story';
import { test as base, type WebKit } from './webdriver';

const post = (webkit: WebKit, body: string) =>
  webkit.evaluate(
    (body) =>
      fetch('/api/notes', { method: 'POST', body }).then(
        async (response) => `${response.status} ${response.headers.get('swoff-outbox') ?? (await response.text())}`,
      ),
    body,
  );

const expectTitle = (webkit: WebKit, title: string) =>
  expect.poll(() => webkit.evaluate(() => document.title), { timeout: 20_000 }).toBe(title);

const test = base.extend<{ api: Api; app }>({
  api: ({}, use) => use(new Api()),
  app: async ({ api, rig, webkit }, use) => {
    const worker = swoffWorker(['/', OUTBOX], { networkTimeoutMs: 2000 });
    const app = await rig({ files: { 'index.html': helperPage() + FILE_FORM, 'swoff.js': worker } });
    app.backend.mocks.add([api.handler]);
    await webkit.goto(app.backend.origin);
    await expect
      .poll(() => webkit.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 20_000 })
      .toBe('activated');
    await use(app);
  },
});

test('queued writes outlive a reload and go out in order, and a refused one is kept', async ({ api, app, webkit }) => {
  api.answer = ({ text }) => (text === 'bad' ? status(422) : undefined);
  expect(await post(webkit, 'online')).toBe('201 saved');
  app.network.setOffline(true);
  for (const text of ['a', 'bad', 'b']) expect(await post(webkit, text)).toBe(QUEUED);
  await webkit.reload();
  await expectTitle(webkit, '3 pending, 0 failed');
  app.network.setOffline(false);
  await expectTitle(webkit, '0 pending, 1 failed');
  expect(api.texts).toEqual(['online', 'a', 'bad', 'b']);
});

test("a lost answer, 503 and a portal's page are tried again under one key", async ({ api, app, webkit }) => {
  api.answer = () => [Response.error(), status(503)][api.received.length - 1];
  app.network.fault({ kind: 'html', url: '/api/**', times: 1 });
  expect(await post(webkit, 'a')).toBe(QUEUED);
  await expect.poll(() => api.texts, { timeout: 20_000 }).toEqual(['a', 'a', 'a']);
  await expectTitle(webkit, '0 pending, 0 failed');
  expect(api.distinct).toEqual(['a']);
});

test('on a silent network a write is queued at the deadline', async ({ api, app, webkit }) => {
  const endSilence = app.network.fault({ kind: 'hang', url: '/api/**' });
  expect(await post(webkit, 'a')).toBe(QUEUED);
  endSilence();
  await expect.poll(() => api.texts).toEqual(['a']);
});

test('a file from disk is queued and sent whole, by fetch() and by a plain form', async ({ api, app, webkit }) => {
  app.network.setOffline(true);
  await webkit.chooseFile(__filename);
  await webkit.evaluate(async () => {
    await fetch('/api/photos', { method: 'POST', body: new FormData(document.forms[0]) });
    setTimeout(() => document.forms[0].submit());
  });
  await expectTitle(webkit, 'Queued');
  app.network.setOffline(false);
  await expect.poll(() => api.texts, { timeout: 20_000 }).toHaveLength(2);
  for (const text of api.texts) expect(text).toContain(fs.readFileSync(__filename, 'utf8'));
});

test('a built worker with no outbox sends what the last release has queued', async ({ api, app, webkit }) => {
  const endOutage = app.network.fault({ kind: 'reset', url: '/api/**' });
  for (const text of ['a', 'b']) expect(await post(webkit, text)).toBe(QUEUED);
  const root = await built('next', { 'index.html': helperPage() });
  app.backend.release = app.backend.release.withFiles({
    '/swoff.js': readWorker(root),
    '/swoff-full.js': fullRuntime()['swoff-full.js'],
  });
  await webkit.evaluate(async () => {
    const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    await Promise.all([changed, (await navigator.serviceWorker.ready).update()]);
  });
  app.network.setOffline(true);
  await webkit.reload();
  await expectTitle(webkit, '2 pending, 0 failed');
  endOutage();
  app.network.setOffline(false);
  await expectTitle(webkit, '0 pending, 0 failed');
  expect(api.texts).toEqual(['a', 'b']);
});
