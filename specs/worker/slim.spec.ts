import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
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

/** Resolves to the message of the next install that fails. */
const nextFailure = (page: Page) =>
  page.evaluate(
    () =>
      new Promise((resolve) =>
        navigator.serviceWorker.addEventListener('message', ({ data }) => resolve(data.message)),
      ),
  );

/** Looks for an update until a page gets `name.txt` of that release from the cache. */
const expectUpdateTo = (page: Page, name: string) =>
  expect
    .poll(async () => {
      await checkForUpdate(page).catch(() => {});
      return page.evaluate(async () => {
        const { active, installing, waiting } = await navigator.serviceWorker.ready;
        return !installing && !waiting && active!.state === 'activated' && (await caches.match('/name.txt'))?.text();
      });
    })
    .toBe(name);

const withoutFull = ({ 'swoff-full.js': _, ...files }: Record<string, string>) => files;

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

const IS_ONE_FILE = {
  "script-src 'self'": false,
  "require-trusted-types-for 'script'": false,
  "script-src 'sha256-abc='": true,
  "default-src 'self'; script-src 'nonce-abc' 'strict-dynamic'": true,
  "require-trusted-types-for 'script'; trusted-types app": true,
};

test('a policy in _headers that forbids the import gives one file', { tag: ['@node', '@full'] }, async () => {
  for (const [text, isOneFile] of Object.entries(IS_ONE_FILE)) {
    const files = { 'index.html': APP_PAGE, _headers: `/*\n  Content-Security-Policy: ${text}\n` };
    const root = writeFiles(test.info().outputPath('app'), files);
    const { stdout } = await swoffBuild(root);
    expect([stdout.includes('It is one file'), !readWorker(root).includes('importScripts')], text).toEqual([
      isOneFile,
      isOneFile,
    ]);
  }
});

test('a compressed copy of an earlier full runtime is reported', { tag: '@node' }, async () => {
  const root = await built('app', { 'index.html': APP_PAGE });
  writeFiles(root, { 'swoff-full.js': 'old', 'swoff-full.js.gz': gzipSync('old') });
  expect((await swoffBuild(root)).stdout).toMatch(/out of date[^]*swoff-full\.js\.gz/);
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

test('a visitor of a release with no outbox gets a slim worker, and no other runtime', async ({ app, page, swoff }) => {
  app.write({ 'index.html': APP_PAGE, ...workerWith([], {}, QUEUE_VERSION_1) });
  await swoff.open('/');
  await swoff.deploy({ files: await build('next') });
  await swoff.network.offline();
  expect(await get(page, '/name.txt')).toBe('next');
  expect(requestsFor(swoff, FULL)).toBe(0);
});

test(
  'a queue that the last release makes anew while a slim worker waits is sent',
  { tag: '@full' },
  async ({ app, page, server, swoff }) => {
    app.write({ 'index.html': APP_PAGE, ...workerWith([OUTBOX], QUICK, QUEUE_VERSION_1) });
    await swoff.open('/');
    await setSession(page, 'alice');
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    await list(page);
    await page.evaluate(
      () =>
        new Promise((resolve) => (indexedDB.deleteDatabase(`swoff outbox ${location.origin}/`).onsuccess = resolve)),
    );
    await swoff.deploy({ files: await build('next', '', "activate: 'on-request'"), reload: false });
    expect(await post(page, 'hers')).toBe(QUEUED);
    await page.evaluate(async () =>
      (await navigator.serviceWorker.ready).waiting!.postMessage({ type: 'swoff:activate' }),
    );
    await expectUpdateTo(page, 'next');
    await swoff.network.reset();
    await page.reload();
    await expect.poll(() => server.saved, { timeout: 15_000 }).toEqual(['alice: hers']);
  },
);

const policy = (text: string) => ({ headers: { '/swoff.js': { 'Content-Security-Policy': text } } });

const NO_IMPORT: Record<string, { host?: object; isModule?: boolean; isDeployed?: boolean }> = {
  'the full runtime is not deployed': {},
  'the host answers for the full runtime with a page': { host: { spa: true } },
  'the worker is a module': { isModule: true, isDeployed: true },
  'the policy has only a nonce': { host: policy("script-src 'nonce-abc'"), isDeployed: true },
  'the policy trusts no URL': {
    host: policy("require-trusted-types-for 'script'; trusted-types app"),
    isDeployed: true,
  },
};

for (const [index, [cause, { host = {}, isModule, isDeployed }]] of Object.entries(NO_IMPORT).entries()) {
  test.describe(`if ${cause}`, { tag: index > 0 ? '@full' : [] }, () => {
    test.use({ host });

    test('the release with the outbox stays until its queue is empty', async ({ app, page, server, swoff }) => {
      const home = isModule ? APP_PAGE.replace('<script>', "$&named = { type: 'module' };") : APP_PAGE;
      app.write({ 'index.html': home, ...workerWith([OUTBOX], QUICK, QUEUE_VERSION_1) });
      await swoff.open('/');
      await setSession(page, 'alice');
      await swoff.network.fault({ kind: 'reset', url: '/api/**' });
      expect(await post(page, 'hers')).toBe(QUEUED);
      const files = await build('next', '', "activate: 'on-request'");
      const failure = nextFailure(page);
      app.write(isDeployed ? files : withoutFull(files));
      await checkForUpdate(page);
      expect(await failure).toMatch(/unsent writes, and swoff-full\.js could not be imported[^]*--exclude swoff-full/);

      await swoff.network.reset();
      await page.evaluate('helper.outbox.retry()');
      await expect.poll(() => list(page)).toEqual([]);
      expect(server.saved).toEqual(['alice: hers']);
      // It does not wait to be asked, since the last worker would go on taking writes.
      await expectUpdateTo(page, 'next');
    });
  });
}

test(
  'a write that is held for another user keeps the release with the outbox too',
  { tag: '@full' },
  async ({ app, openAs, page, swoff }) => {
    await openAs('alice', [OUTBOX]);
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    expect(await post(page, 'hers')).toBe(QUEUED);
    await signIn(page, 'bob');
    const failure = nextFailure(page);
    app.write(withoutFull(await build('next')));
    await checkForUpdate(page);
    expect(await failure).toContain('unsent writes');
  },
);

test("with no full runtime, the last release's responses are kept from the next user", async ({
  app,
  openAs,
  page,
  swoff,
}) => {
  await openAs('alice', [{ url: '/api/me' }]);
  await get(page, '/api/me');
  await expect(swoff).toHaveCached(['/api/me']);
  app.write(withoutFull(await build('next')));
  await expectUpdateTo(page, 'next');
  await swoff.network.offline();
  expect(await get(page, '/api/me')).toBe('network error');
});

test.describe('under Trusted Types', () => {
  test.use({ host: policy("require-trusted-types-for 'script'; trusted-types swoff") });

  test('the full runtime is imported, by a URL with its hash', async ({ openAs, page, swoff }) => {
    await openAs('alice', [OUTBOX]);
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    expect(await post(page, 'hers')).toBe(QUEUED);
    const files = await build('next');
    await swoff.deploy({ files, reload: false });
    await stopWorker(swoff);
    expect(await list(page)).toHaveLength(1);
    const hash = createHash('sha256').update(files['swoff-full.js']).digest('hex').slice(0, 12);
    expect(swoff.network.requests().find(({ url }) => url.includes(FULL))!.url).toContain(`${FULL}?v=${hash}`);
  });
});

test.describe('on a host that lets browsers keep the full runtime', () => {
  test.use({ host: { headers: { [FULL]: { 'Cache-Control': 'max-age=31536000' } } } });

  test('a bad answer for it does not outlast the deploy', { tag: '@full' }, async ({ app, openAs, page, swoff }) => {
    await openAs('alice', [OUTBOX]);
    await swoff.network.fault({ kind: 'reset', url: '/api/**' });
    expect(await post(page, 'hers')).toBe(QUEUED);
    const files = await build('next');
    const failure = nextFailure(page);
    app.write({ ...files, 'swoff-full.js': '<!doctype html>' });
    await checkForUpdate(page);
    await failure;
    app.write(files);
    await expectUpdateTo(page, 'next');
    expect(await list(page)).toHaveLength(1);
  });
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

  test('with no full runtime, a file that the host has written goes with its user', async ({ app, page, swoff }) => {
    app.write({ ...withoutFull(await build('first')), 'name.txt': 'alice' });
    await swoff.open('/');
    await signIn(page, 'alice');
    await swoff.network.offline();
    expect(await get(page, '/name.txt')).toBe('alice');
    await setUser(page, 'bob');
    expect(await get(page, '/name.txt')).toBe('network error');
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
  const [live] = Object.keys(await swoff.caches());
  await page.evaluate(async ([name, url]) => (await caches.open(name)).delete(url), [live, `/${script}`]);
  await page.reload();
  // The file is in another cache first, while the worker checks for an update. Firefox holds that check back.
  await expect.poll(async () => (await swoff.caches())[live], { timeout: 20_000 }).toContain(`/${script}`);
  await swoff.network.offline();
  await page.reload();
  await expect(shown(page)).toHaveText('ran');
});
