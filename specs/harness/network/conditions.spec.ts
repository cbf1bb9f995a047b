import { http, HttpResponse } from 'msw';
import { WebSocketServer } from 'ws';
import { expect, html, swoffWorker, test as base } from '../../apps/scratch';
import { serve, type Serve } from '../gateway/rig';

const test = base.extend<{ serve: Serve }>({ serve });

test.use({ host: { outside: 'allow' } });

const RELAY = `
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));
  addEventListener('fetch', (event) => event.respondWith(fetch(event.request)));`;

const checkForUpdate = (page) =>
  page.evaluate(async () =>
    (await navigator.serviceWorker.ready).update().then(
      () => 'checked',
      () => 'failed',
    ),
  );

test("conditions reach a worker's own fetches and its update check, and are logged", async ({ app, page, swoff }) => {
  app.write({ 'index.html': html(), 'swoff.js': RELAY, 'a.txt': 'a' });
  await swoff.open();
  await swoff.network.throttle({ latencyMs: 300 });
  expect((await swoff.fetch('/a.txt')).durationMs).toBeGreaterThan(280);
  await swoff.network.reset();

  await swoff.network.offline();
  await expect(swoff).toServe('/a.txt', { from: 'failed' });
  expect(await checkForUpdate(page)).toBe('failed');
  await swoff.network.online();
  expect(await checkForUpdate(page)).toBe('checked');
  await swoff.network.fault({ kind: 'status', url: '/swoff.js' });
  expect(await checkForUpdate(page)).toBe('failed');
  expect(swoff.network.requests()).toContainEqual({ method: 'GET', url: '/a.txt', status: 200 });
  expect(swoff.network.requests()).toContainEqual({ method: 'GET', url: '/swoff.js', status: 503, fault: 'status' });
});

test('a fault set before the first visit breaks the install', async ({ app, swoff }) => {
  app.write({ 'index.html': html(), 'swoff.js': swoffWorker(['/', '/a.txt']), 'a.txt': 'aaaa' });
  const fault = await swoff.network.fault({ kind: 'cut', url: '/a.txt' });
  await expect(swoff.open()).rejects.toThrow(/a\.txt/);
  await fault.remove();
  await swoff.open();
  await expect(swoff).toHaveCached('/a.txt');
});

test('one reset is one failure to the app, on a kept connection and for a large upload', async ({
  app,
  page,
  swoff,
}) => {
  app.write({ 'index.html': html('', null), 'a.txt': 'a' });
  await swoff.mock(http.post('/upload', () => new HttpResponse()));
  await page.goto('/');
  const attempt = (url, bytes = 0) =>
    page.evaluate(
      ({ url, bytes }) =>
        fetch(url, bytes ? { method: 'POST', body: new Blob([new Uint8Array(bytes)]) } : {}).then(
          async (response) => (await response.text(), response.status),
          () => 'failed',
        ),
      { url, bytes },
    );
  for (const [url, bytes] of [
    ['/a.txt', 0],
    ['/upload', 10],
    ['/upload', 12e6],
  ] as const) {
    await swoff.network.fault({ kind: 'reset', url, times: 1 });
    expect([await attempt(url, bytes), await attempt(url, bytes)]).toEqual(['failed', 200]);
  }
  await swoff.network.fault({ kind: 'reset', times: 1 });
  await expect(page.goto('/a.txt')).rejects.toThrow(/ERR_RESPONSE_HEADERS_MULTIPLE_CONTENT_LENGTH|NS_ERROR/);
  expect(swoff.network.requests().filter(({ fault }) => fault)).toHaveLength(4);
});

test('going offline ends downloads, event streams and WebSockets, and the page hears of both changes', async ({
  app,
  page,
  swoff,
  serve,
}) => {
  const live = await serve((request, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'access-control-allow-origin': '*' });
    response.write('data: hello\n\n');
  });
  new WebSocketServer({ server: live.server }).on('connection', (socket) =>
    socket.on('message', (data: Buffer) => socket.send(String(data))),
  );
  app.write({
    'index.html': html(
      `<script type="module">
        const say = (words) => document.body.append(Object.assign(document.createElement('p'), { textContent: words }));
        for (const type of ['offline', 'online']) addEventListener(type, () => say(type + ' event'));
        const events = new EventSource('${live.url}/events');
        events.onmessage = () => say('events open');
        events.onerror = () => (events.close(), say('events ended'));
        const socket = new WebSocket('${live.url.replace('http', 'ws')}');
        socket.onopen = () => socket.send('socket open');
        socket.onmessage = ({ data }) => say(data);
        socket.onclose = () => say('socket ended');
        fetch('${live.url}/download').then((response) => (say('download open'), response.text())).catch(() => say('download ended'));
      </script>`,
      null,
    ),
  });
  const heard = async () => (await page.locator('p').allTextContents()).sort();
  await page.goto('/');
  await expect.poll(heard).toEqual(['download open', 'events open', 'socket open']);

  await swoff.network.offline();
  await expect(page.getByText(/ended|offline event/)).toHaveCount(4);
  await expect.poll(() => live.sockets.size).toBe(0);
  await swoff.network.online();
  await expect(swoff).toServe('/', { from: 'network' });
  await expect(page.getByText('online event')).toHaveCount(1);
});

test.describe('conditions hold', () => {
  test.beforeEach(async ({ app, swoff }) => {
    app.write({ 'index.html': html(), 'swoff.js': swoffWorker(['/', '/a.txt']), 'a.txt': 'a' });
    await swoff.open();
  });

  test('across an update, a reload and a further tab', async ({ context, page, swoff }) => {
    await swoff.network.fault({ kind: 'status', url: '/api', status: 418 });
    await swoff.bumpCacheName();
    await expect(swoff).toServe('/api', { status: 418 });
    await swoff.network.offline();
    await page.reload();
    await expect(swoff).toServe('/api', { from: 'failed' });
    const tab = await context.newPage();
    await tab.goto('/');
    expect(
      await tab.evaluate(() =>
        fetch('/api').then(
          () => 'answered',
          () => 'failed',
        ),
      ),
    ).toBe('failed');
  });

  test('across a restart of the worker', async ({ browserName, swoff }) => {
    test.skip(browserName !== 'chromium', 'Only Chromium can stop a worker.');
    await swoff.network.offline();
    await swoff.stopWorker();
    await expect(swoff).toServe('/a.txt', { from: 'cache' });
  });
});
