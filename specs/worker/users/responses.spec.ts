import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import { QUEUE_VERSION_1 } from '../../apps/scratch';
import { OUTBOX } from '../outbox/api';
import { built, checkForUpdate, shown } from '../story';
import {
  APP_PAGE,
  digestOf,
  expect,
  get,
  html,
  loadAs,
  openTab,
  post,
  QUICK,
  setSession,
  setUser,
  signIn,
  stopWorker,
  test,
  workerWith,
} from './accounts';

const cachedText = (page: Page, url: string) =>
  page.evaluate(`caches.match('${url}', { ignoreVary: true }).then((one) => one?.text() ?? '')`);

const LAZY = { url: '/api/**' };
const CACHE_FIRST = { ...LAZY, strategy: 'cache-first' };

test("a change of user removes the last user's responses, and keeps what is the same for all", async ({
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', [{ url: '/api/map', shared: true }, LAZY]);
  for (const next of ['bob', null]) {
    await swoff.network.online();
    await Promise.all([get(page, '/api/me'), get(page, '/api/map')]);
    await expect(swoff).toHaveCached(['/api/me', '/api/map']);
    await stopWorker(swoff);
    await swoff.network.offline();
    await signIn(page, next);
    expect(await get(page, '/api/me')).toBe('network error');
    await expect(swoff).not.toHaveCached(['/api/me']);
    await expect(swoff).toHaveCached(['/', '/api/map']);
  }
});

test(
  'a worker that is stopped in a change of user finishes it before it answers',
  { tag: '@chromium' },
  async ({ context, openAs, page, server, swoff }) => {
    await openAs('alice', [CACHE_FIRST, OUTBOX]);
    await get(page, '/api/me');
    await expect(swoff).toHaveCached(['/api/me']);
    await swoff.network.offline();
    await post(page, 'hers');
    const stuck = context
      .serviceWorkers()[0]
      .evaluate(`new Promise((resolve) => (Cache.prototype.delete = () => (resolve(), new Promise(() => {}))))`);
    await setSession(page, 'bob');
    await page.evaluate(`void helper.setUser('bob').catch(() => {})`);
    await stuck;
    await swoff.stopWorker();

    expect(await get(page, '/api/me')).toBe('network error');
    await swoff.network.online();
    await post(page, 'his');
    expect(server.saved).toEqual(['bob: his']);
  },
);

test('the same user keeps their responses with a new token, and only a digest of the id is stored', async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  server.intercept = (_, user) => HttpResponse.text(user, { headers: { Vary: 'Authorization' } });
  await openAs('alice', [LAZY]);
  await get(page, '/api/me', { headers: { Authorization: 'old-token' } });
  await expect(swoff).toHaveCached(['/api/me']);
  await swoff.network.offline();
  await loadAs(page, 'alice');
  expect(await get(page, '/api/me', { headers: { Authorization: 'new-token' } })).toBe('alice');

  const stored = await page.evaluate<string>(`(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const records = await done((await done(indexedDB.open('swoff'))).transaction('scopes').objectStore('scopes').getAll());
    return JSON.stringify([records, (await (await caches.open('v1')).keys()).map(({ headers }) => [...headers])]);
  })()`);
  expect(stored).toContain(digestOf('alice'));
  expect(stored).not.toMatch(/alice|old-token/);
});

test('with no user named, a response that varies by Authorization answers only the same value', async ({
  page,
  server,
  start,
  swoff,
}) => {
  server.intercept = ({ headers }) =>
    HttpResponse.text(`for ${headers.get('authorization')}`, { headers: { Vary: 'Accept, Authorization' } });
  const as = (Authorization: string) => get(page, '/api/me', { headers: { Authorization } });
  await start([{ ...LAZY, strategy: 'stale-while-revalidate' }]);
  expect([await as('alice'), await as('bob')]).toEqual(['for alice', 'for bob']);
  await swoff.deploy({ cacheName: 'v2' });
  await swoff.network.offline();
  expect([await as('alice'), await get(page, '/api/me'), await as('bob')]).toEqual([
    'network error',
    'network error',
    'for bob',
  ]);
});

test("a response that comes after a change of user is not stored, and the last user's copy does not answer", async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [LAZY]);
  await get(page, '/api/known');
  await expect(swoff).toHaveCached(['/api/known']);

  const late = server.hold('alice');
  await page.evaluate(`void (window.late = fetch('/api/late').then((response) => response.text()))`);
  await late.arrived;
  let fail!: (response: Response) => void;
  const asked = new Promise<void>((arrive) => {
    server.intercept = () => (arrive(), new Promise((resolve) => (fail = resolve)));
  });
  // Bob has signed in, and his page has not said so yet.
  await setSession(page, 'bob');
  await page.evaluate(`void (window.known = fetch('/api/known').then(({ status }) => status))`);
  await asked;
  await setUser(page, 'bob');
  fail(new HttpResponse(null, { status: 503 }));
  late.release();
  expect(await page.evaluate('Promise.all([late, known])')).toEqual(['alice', 503]);

  await swoff.network.offline();
  expect(await get(page, '/api/late')).toBe('network error');
});

test('a tab that the last user left open neither reads nor fills the cache, and changes nothing', async ({
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', [CACHE_FIRST]);
  const bobs = await openTab(page);
  await signIn(bobs, 'bob');
  await get(bobs, '/api/me');
  await swoff.deploy({ cacheName: 'v2', reload: false });
  await stopWorker(swoff);
  await get(page, '/api/other');
  await expect(page.evaluate(`helper.download('/api/saved')`)).rejects.toThrow();

  await swoff.network.offline();
  expect(await get(page, '/api/me')).toBe('network error');
  expect(await Promise.all(['me', 'other', 'saved'].map((name) => get(bobs, `/api/${name}`)))).toEqual([
    'bob',
    'network error',
    'network error',
  ]);
});

test("a page's first requests do not get the last user's responses, and are cached for its own user", async ({
  app,
  openAs,
  page,
  swoff,
}) => {
  const early = APP_PAGE.replace('<h1>', `<script>early = fetch('/api/me').then((one) => one.text())</script><h1>`);
  app.write({ 'early.html': early });
  await openAs('alice', [{ url: '/early.html', cacheAsap: true, strategy: 'cache-first' }, CACHE_FIRST]);
  await get(page, '/api/me');
  await expect(swoff).toHaveCached(['/api/me']);
  await stopWorker(swoff);
  await loadAs(page, 'bob', '/early.html');
  expect(await page.evaluate('early')).toBe('bob');
  await swoff.network.offline();
  expect(await get(page, '/api/me')).toBe('bob');
});

test('a private page is stored for the user whom it names, and goes with that user', async ({
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', [{ url: '/account*' }]);
  await loadAs(page, 'alice', '/account-a');
  await expect(swoff).toHaveCached(['/account-a']);
  await loadAs(page, 'bob', '/account-b');
  await expect(swoff).toHaveCached(['/account-b']);
  await expect(swoff).not.toHaveCached(['/account-a']);
  await swoff.network.offline();
  await page.reload();
  await expect(shown(page)).toHaveText('bob');
});

test('a precached private page is removed with its user, and fetched for the next one', async ({
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', []);
  await swoff.deploy({ files: workerWith(['/account'], { cacheName: 'v2' }) });
  await expect(swoff).toHaveCached(['/account']);
  await swoff.network.offline();
  await signIn(page, 'bob');
  await expect(swoff).not.toHaveCached(['/account']);

  await swoff.network.online();
  await loadAs(page, 'bob');
  await expect(swoff).toHaveCached(['/', '/account']);
  await swoff.network.offline();
  await page.goto('/account');
  await expect(shown(page)).toHaveText('bob');
});

test('a private page that was precached for nobody is fetched again for the first user', async ({
  openAs,
  page,
  swoff,
}) => {
  await openAs(null, ['/account']);
  await signIn(page, 'alice');
  await expect.poll(() => cachedText(page, '/account')).toContain('<h1>alice');
  await swoff.network.offline();
  await page.goto('/account');
  await expect(shown(page)).toHaveText('alice');
});

test('a private page that signs its user out, or another in, is stored for neither', async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [{ url: '/account*' }, LAZY]);
  await page.evaluate('delete localStorage.user');
  server.intercept = ({ url }) =>
    url.includes('/account') ? HttpResponse.html(APP_PAGE, { headers: { 'Cache-Control': 'private' } }) : undefined;
  for (const [url, next, followsWrite] of [
    ['/account-1', 'bob', true],
    ['/account-2', null, false],
  ] as const) {
    await page.goto(url);
    if (followsWrite) await post(page, next, {}, '/api/login');
    await page.evaluate(`helper.setUser(${JSON.stringify(next)})`);
    // The worker stores this after it has decided about the page.
    await get(page, '/api/me');
    await expect(swoff).toHaveCached(['/api/me']);
    expect(await cachedText(page, url)).toBe('');
  }
});

test("an update that is installing during a change of user brings none of the last user's responses", async ({
  app,
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [LAZY]);
  await get(page, '/api/me');
  await expect(swoff).toHaveCached(['/api/me']);
  const download = server.hold('alice');
  app.write(workerWith(['/account', LAZY], { cacheName: 'v2' }));
  void checkForUpdate(page);
  await download.arrived;
  await signIn(page, 'bob');
  download.release();
  await expect.poll(() => cachedText(page, '/account')).toContain('<h1>bob');
  await swoff.network.offline();
  expect(await get(page, '/api/me')).toBe('network error');
});

test('what a worker without users stored belongs to the first user who is not null', async ({ app, page, swoff }) => {
  app.write({ 'index.html': APP_PAGE, ...workerWith([LAZY], QUICK, QUEUE_VERSION_1) });
  await swoff.open('/');
  await setSession(page, 'alice');
  await get(page, '/api/me', { headers: { Authorization: 'token' } });
  await expect(swoff).toHaveCached(['/api/me']);
  // The old worker does not understand this. The next one is told when it takes over.
  await page.evaluate('void (window.told = helper.setUser(null))');
  await swoff.deploy({ files: workerWith([LAZY]), reload: false });
  await page.evaluate('told');
  await swoff.network.offline();
  await setUser(page, 'alice');
  expect(await get(page, '/api/me')).toBe('alice');
  await setUser(page, 'bob');
  expect(await get(page, '/api/me')).toBe('network error');
});

test('data-user names the user, and the files of a build stay although the host marks them private', async ({
  app,
  page,
  swoff,
}) => {
  const worker = `const CACHE_NAME = 'v1';\nconst URL_CACHE_INFO = [{ url: '/api/**' }];\n`;
  const root = await built(
    'built',
    { 'index.html': html('<h1>Home</h1>', null), 'a.txt': 'a', 'swoff.js': worker },
    '--register',
  );
  for (const name of fs.readdirSync(root)) app.write({ [name]: fs.readFileSync(path.join(root, name)) });
  const pageOf = (user: string) => html(`<script defer src="/swoff-register.js" data-user="${user}"></script>`, null);
  await swoff.mock(
    http.get('/a.txt', () => HttpResponse.text('a', { headers: { 'Cache-Control': 'no-store' } })),
    http.get('/as/:user?', ({ params }) => HttpResponse.html(pageOf(String(params.user ?? '')))),
  );
  await swoff.open('/as/alice');
  for (const next of ['/as/bob', '/as/']) {
    await get(page, '/api/me');
    await expect(swoff).toHaveCached(['/api/me']);
    await page.goto(next);
    await expect(swoff).not.toHaveCached(['/api/me']);
  }
  await expect(swoff).toHaveCached(['/a.txt']);
});

test('an id that is no string is refused with the remedy', async ({ openAs, page }) => {
  await openAs('alice', []);
  const errors = await page.evaluate(
    `Promise.all([42, undefined, ''].map((id) => helper.setUser(id).catch(({ message }) => message)))`,
  );
  const remedy = "Give the user's id as a string, or null for nobody.";
  expect(errors).toEqual(
    ['of the type number', 'of the type undefined', 'an empty string'].map((what) => `The user is ${what}. ${remedy}`),
  );
});
