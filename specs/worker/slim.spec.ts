import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { filesIn, QUEUE_VERSION_1, writeFiles } from '../apps/scratch';
import { readWorker, swoffBuild } from '../harness/cli/run';
import { OUTBOX } from './outbox/api';
import { built, checkForUpdate, html, requestsFor, shown } from './story';
import {
  APP_PAGE,
  expect,
  expectReport,
  get,
  list,
  openTab,
  post,
  QUEUED,
  QUICK,
  setSession,
  setUser,
  signIn,
  stopWorker,
  test,
  workerWith,
} from './users/accounts';

const FULL = '/swoff-full.js';

const constants = (urls = '', options = '') =>
  `const CACHE_NAME = 'app';\nconst URL_CACHE_INFO = [${urls}];\nconst SWOFF_OPTIONS = {${options}};\n`;

/** The files that `swoff build` leaves of the app, given the entries and options of its own `swoff.js`. */
const build = async (name: string, urls?: string, options?: string) =>
  filesIn(await built(name, { 'index.html': APP_PAGE, 'name.txt': name, 'swoff.js': constants(urls, options) }));

const STATIC_AND_LAZY = { static: '', lazy: "{ url: '/api/me' }" };

test('a rebuild gives the worker the parts that its entries need', { tag: '@node' }, async () => {
  const root = await built('app', { 'index.html': APP_PAGE }, '--spa');
  const source = readWorker(root);
  // 1.25 times the benchmark's Workbox.
  expect(gzipSync(source, { level: 9 }).length).toBeLessThan(13_600);
  expect(source).not.toContain("url: './swoff-full.js'");

  fs.rmSync(path.join(root, FULL));
  expect((await swoffBuild(root, '--check')).exitCode).toBe(1);
  await swoffBuild(root, '--exclude', 'swoff-full.js');
  expect(readWorker(root)).not.toContain('importScripts');
  writeFiles(root, { 'swoff.js': source.replace('URL_CACHE_INFO = [', "$& { url: '/api/**', outbox: true },") });
  await swoffBuild(root);
  expect(readWorker(root)).toContain('idempotency-key');
  expect(fs.existsSync(path.join(root, FULL))).toBe(false);
});

for (const [runtime, urls] of Object.entries(STATIC_AND_LAZY)) {
  test(`a visitor of the ${runtime} runtime downloads no other, and the page's helper works`, async ({
    app,
    page,
    swoff,
  }) => {
    app.write(await build('first', urls));
    await swoff.open('/');
    await signIn(page, 'alice');
    await expectReport(page, { pending: 0, failed: 0 });
    await page.evaluate('Promise.all([helper.outbox.resume(), helper.outbox.discard(), helper.purge()])');
    expect(await list(page)).toEqual([]);
    expect(await page.evaluate('helper.outbox.read(1).catch(String)')).toContain('holds no write with the id 1');
    expect(await page.evaluate("helper.download(['/name.txt', '/other']).catch(String)")).toMatch(
      /stored 1 of 2 URLs\.\s+\/other is not in URL_CACHE_INFO/,
    );
    expect(requestsFor(swoff, FULL)).toBe(0);

    await swoff.deploy({ files: await build('second', urls) });
    await swoff.network.offline();
    await stopWorker(swoff);
    expect(await get(page, '/name.txt')).toBe('second');
    expect(requestsFor(swoff, FULL)).toBe(0);
  });

  test(`the ${runtime} runtime sends what an earlier release has queued, even after its install`, async ({
    app,
    page,
    server,
    swoff,
  }) => {
    app.write({ 'index.html': APP_PAGE, ...workerWith([OUTBOX], QUICK, QUEUE_VERSION_1) });
    await swoff.open('/');
    await setSession(page, 'alice');
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    await swoff.deploy({ files: await build('next', urls, "activate: 'on-request'"), reload: false });
    for (const text of ['one', 'two']) expect(await post(page, text)).toBe(QUEUED);
    const keys = (await list(page)).map(({ key }) => key);

    await page.evaluate(async () => {
      const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
      (await navigator.serviceWorker.ready).waiting!.postMessage({ type: 'swoff:activate' });
      await changed;
    });
    expect(await list(page)).toHaveLength(2);
    await swoff.network.fault({ kind: 'reset', url: FULL });
    await stopWorker(swoff);
    expect(await list(page)).toHaveLength(2);
    await swoff.network.reset();
    await page.reload();
    await expect.poll(() => list(page), { timeout: 15_000 }).toEqual([]);
    expect(server.saved).toEqual(['alice: one', 'alice: two']);
    expect(server.attempts.map(({ headers }) => headers.get('idempotency-key'))).toEqual(keys);
  });
}

test("two static releases later, a user's writes and responses are still kept from the next user", async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [OUTBOX, { url: '/api/me' }]);
  await get(page, '/api/me');
  await expect(swoff).toHaveCached(['/api/me']);
  await swoff.network.fault({ kind: 'reset', url: '/api/**' });
  expect(await post(page, 'hers')).toBe(QUEUED);
  for (const name of ['second', 'third']) await swoff.deploy({ files: await build(name), reload: false });

  expect(await get(page, '/api/me')).toBe('alice');
  await signIn(page, 'bob');
  expect(await get(page, '/api/me')).toBe('network error');
  await swoff.network.reset();
  await page.evaluate('helper.outbox.resume()');
  expect(await list(page)).toEqual([]);
  await signIn(page, 'alice');
  await expect.poll(() => server.saved).toEqual(['alice: hers']);
});

test.describe('after a restart of the browser', { tag: '@full' }, () => {
  test.use({ swoffProfile: 'persistent' });
  test.beforeEach(() => test.slow());

  test('a worker that has imported the full runtime has it, even offline', async ({ openAs, page, server, swoff }) => {
    await openAs('alice', [OUTBOX]);
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    expect(await post(page, 'hers')).toBe(QUEUED);
    await swoff.deploy({ files: await build('next'), reload: false });
    await swoff.network.offline();
    page = await swoff.restartBrowser();
    await page.goto('/');
    expect(await list(page)).toHaveLength(1);
    await swoff.network.reset();
    await swoff.network.online();
    await expect.poll(() => server.saved, { timeout: 20_000 }).toEqual(['alice: hers']);
  });

  test('a worker that has not imported it does not ask for it', async ({ app, swoff }) => {
    app.write(await build('first'));
    await swoff.open('/');
    const page = await swoff.restartBrowser();
    await page.goto('/');
    expect(await list(page)).toEqual([]);
    expect(requestsFor(swoff, FULL)).toBe(0);
  });
});

test(
  'a queue that has outlasted the kill switch is sent',
  { tag: '@full' },
  async ({ openAs, page, server, swoff }) => {
    await openAs('alice', [OUTBOX]);
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    expect(await post(page, 'hers')).toBe(QUEUED);
    await swoff.deploy({ files: workerWith([], { unregister: true }), reload: false });
    await page.goto('about:blank');
    await swoff.deploy({ files: await build('next'), reload: false });
    await swoff.open('/');
    expect(await list(page)).toHaveLength(1);
    await swoff.network.reset();
    await expect.poll(() => server.saved, { timeout: 15_000 }).toEqual(['alice: hers']);
  },
);

test('if the full runtime is not deployed, the release with the outbox stays in charge', async ({
  app,
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', [OUTBOX]);
  const failure = page.evaluate(
    () =>
      new Promise((resolve) =>
        navigator.serviceWorker.addEventListener('message', ({ data }) => resolve(data.message)),
      ),
  );
  app.write(await build('next'));
  fs.rmSync(path.join(app.root, FULL));
  await checkForUpdate(page);
  expect(await failure).toMatch(/swoff-full\.js could not be imported[^]*Deploy it beside the worker/);
  await swoff.network.offline();
  expect(await post(page, 'hers')).toBe(QUEUED);
});

test('a tab that named its user to the static runtime stays theirs when a release adds an outbox', async ({
  app,
  page,
  server,
  swoff,
}) => {
  app.write(await build('first'));
  await swoff.open('/');
  await signIn(page, 'alice');
  const tab = await openTab(page);
  await signIn(tab, 'bob');
  await swoff.deploy({ files: await build('second', "{ url: '/api/**', outbox: true }"), reload: false });

  expect(await post(page, 'hers')).toBe(QUEUED);
  expect(await post(tab, 'his')).toBe('201 saved');
  await signIn(tab, 'alice');
  await expect.poll(() => server.saved).toEqual(['bob: his', 'alice: hers']);
});

test.describe('on a host that marks each file private', () => {
  test.use({ host: { headers: { '/**': { 'Cache-Control': 'private, no-cache' } } } });

  test('the bytes of the build need no other runtime', { tag: '@full' }, async ({ app, swoff }) => {
    app.write(await build('first'));
    await swoff.open('/');
    expect(requestsFor(swoff, FULL)).toBe(0);
  });

  test('a file that the host has written for one user is kept from the next', async ({ app, page, swoff }) => {
    app.write({ ...(await build('first')), 'name.txt': 'alice' });
    await swoff.open('/');
    await signIn(page, 'alice');
    await swoff.network.offline();
    await stopWorker(swoff);
    expect(await get(page, '/name.txt')).toBe('alice');
    await setUser(page, 'bob');
    expect(await get(page, '/name.txt')).toBe('network error');
    await page.reload();
    await expect(shown(page)).toHaveText('Home');
  });
});

test('an entry that is added to a built worker by hand works', async ({ app, page, swoff }) => {
  const files = await build('first');
  app.write({ ...files, 'swoff.js': files['swoff.js'].replace('URL_CACHE_INFO = [', `$&${JSON.stringify(OUTBOX)},`) });
  await swoff.open('/');
  await swoff.network.offline();
  await stopWorker(swoff);
  expect(await post(page, 'one')).toBe(QUEUED);
});

test('a hashed script that the cache has lost is stored again at its next use', async ({ app, page, swoff }) => {
  const script = 'main.3f2a1b9c.js';
  const files = {
    'index.html': html(`<h1></h1><script src="/${script}"></script>`),
    [script]: "document.querySelector('h1').append('ran')",
  };
  app.write(filesIn(await built('app', files)));
  await swoff.open('/');
  await page.evaluate(async (url) => (await caches.open((await caches.keys())[0])).delete(url), `/${script}`);
  await page.reload();
  await expect(swoff).toHaveCached([`/${script}`]);
  await swoff.network.offline();
  await page.reload();
  await expect(shown(page)).toHaveText('ran');
});
