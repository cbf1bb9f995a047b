import fs from 'node:fs';
import path from 'node:path';

const readme = fs.readFileSync(path.join(__dirname, '../../README.md'), 'utf8');

const CONSTANTS = `const URL_CACHE_INFO = [
  { url: '/', cacheAsap: true },
  { url: '/app.js', cacheAsap: true },
  { url: '/report.json' },
];`;

// A handler crosses from the project's copy of msw, in either format, to Swoff's, as a value and as a type.
const MOCK_SPEC = `
import { http, HttpResponse, ws } from 'msw';
import { createRequire } from 'node:module';
import { swoffTest as test, expect } from 'swoff';

test.use({ swoffApp: { root: 'dist', handlers: [http.get('/api/all', () => HttpResponse.text('for all'))] } });

test('msw handlers answer behind the worker', async ({ swoff }) => {
  await swoff.mock(http.get('/report.json', () => HttpResponse.json({ mocked: true })));
  await swoff.open('/');
  await expect(swoff).toServe('/api/all', { text: 'for all' });
  await expect(swoff).toServe('/report.json', { from: 'network', text: /mocked/ });
  await swoff.network.offline();
  await expect(swoff).toServe('/report.json', { from: 'cache', text: /mocked/ });
});

const chat = ws.link('/chat');
const greeter = chat.addEventListener('connection', ({ client }) => {
  client.addEventListener('message', ({ data }) => chat.broadcast(String(data) + ' to ' + chat.clients.size));
});

test('a ws handler answers, and forgets a client that has gone', async ({ page, swoff }) => {
  await swoff.mock(greeter);
  await page.goto('/');
  const answer = await page.evaluate(() => new Promise((resolve) => {
    const socket = new WebSocket('ws://' + location.host + '/chat');
    socket.onopen = () => socket.send('hello');
    socket.onmessage = ({ data }) => resolve(data);
  }));
  expect(answer).toBe('hello to 1');
  await swoff.network.offline();
  await expect.poll(() => chat.clients.size).toBe(0);
});

test('import and require give one instance', async () => {
  const imported = await import('swoff');
  expect(imported.swoffTest).toBe(createRequire(test.info().file)('swoff').swoffTest);
});
`;

// The command loads this, and its handler crosses to Swoff's msw. The handler breaks the app, which shows that it ran.
const CONFIG = `
import { http, HttpResponse } from 'msw';
import { defineConfig } from 'swoff/config';

export default defineConfig({
  app: 'dist',
  handlers: [http.get('/app.js', () => HttpResponse.text("navigator.serviceWorker.register('/gone.js')"))],
  check: { only: ['worker-installs'], page: '/', blockOutside: true, json: true },
});
`;

// Types that had decayed to `any` would accept the examples too.
const WRONG_TYPES = `
import { defineConfig as definePlaywrightConfig } from '@playwright/test';
import { offlineGate, swoffTest as test, expect } from 'swoff';
import { defineConfig } from 'swoff/config';
import config from '../broken.config.js';

offlineGate(config);
offlineGate(config.check);
definePlaywrightConfig({ webServer: config.webServer });
// @ts-expect-error No such check.
defineConfig({ check: { only: ['ofline'] } });

test('is refused by the type checker', async ({ swoff }) => {
  // @ts-expect-error No such profile.
  await swoff.network.throttle('warp');
  // @ts-expect-error No such source.
  await expect(swoff).toServe('/', { from: 'nowhere' });
  // @ts-expect-error Not a handler.
  await swoff.mock('/api');
});
`;

/** What a new user writes, given the text of the installed `swoff/swoff.js`. The first spec is the README's own. */
export function projectFiles(worker: string) {
  const compilerOptions = { module: 'nodenext', target: 'es2023', types: ['node'], strict: true, noEmit: true };
  return {
    'dist/index.html': '<!doctype html><title>App</title><h1>App</h1><script src="/app.js"></script>',
    'dist/app.js': `navigator.serviceWorker.register('/swoff.js');`,
    'dist/report.json': '{}',
    'dist/swoff.js': worker.replace(/^const URL_CACHE_INFO = \[[^]*?^\];/m, CONSTANTS),
    'tests/readme.spec.ts': /^```ts\n([^]*?)^```/m.exec(readme)![1]!,
    'tests/mock.spec.ts': MOCK_SPEC,
    'tests/wrong-types.ts': WRONG_TYPES,
    'broken.config.ts': CONFIG,
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['tests', 'examples'] }),
  };
}
