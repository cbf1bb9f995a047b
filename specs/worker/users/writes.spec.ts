import { QUEUE_VERSION_1 } from '../../apps/scratch';
import { OUTBOX } from '../outbox/api';
import { shown } from '../story';
import {
  APP_PAGE,
  digestOf,
  expect,
  expectReport,
  list,
  loadAs,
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
} from './accounts';

const SAVED = '201 saved';

test("a user's writes are held from everybody else, and go when that user is back", async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [OUTBOX]);
  await swoff.network.offline();
  for (const text of ['one', 'two']) expect(await post(page, text)).toBe(QUEUED);
  const [{ id }] = await list(page);

  await test.step('her session ends, with no logout', async () => {
    await setSession(page, null);
    await swoff.network.online();
    await expectReport(page, { pending: 2, failed: 0, blocked: { id, status: 401, attempts: expect.any(Number) } });
  });

  await test.step('Bob signs in', async () => {
    await stopWorker(swoff);
    await loadAs(page, 'bob');
    await expect.poll(() => page.evaluate('reports')).toEqual([{ pending: 0, failed: 0 }]);
    expect(await post(page, 'his')).toBe(SAVED);
    expect(await list(page)).toEqual([]);
    expect(await page.evaluate(`helper.outbox.read(${id}).catch(({ message }) => message)`)).toContain('no write');
    await page.evaluate(`Promise.all([helper.outbox.discard(${id}), helper.outbox.discard(), helper.outbox.retry()])`);
  });

  await loadAs(page, 'alice');
  await expect.poll(() => server.saved).toEqual(['bob: his', 'alice: one', 'alice: two']);
  const owners = server.attempts.slice(-3).map(({ headers }) => headers.get('swoff-user'));
  expect(owners).toEqual(['bob', 'alice', 'alice'].map(digestOf));
});

test("a write of the last user's tab, by fetch or by form, is that user's", async ({ openAs, page, server }) => {
  await openAs('alice', [OUTBOX]);
  const bobs = await openTab(page);
  await signIn(bobs, 'bob');
  expect(await post(page, 'hers')).toBe(QUEUED);
  await expectReport(page, { pending: 1, failed: 0, blocked: { id: expect.any(Number), attempts: 0 } });
  await page.evaluate(`helper.outbox.resume({ headers: { Authorization: 'his-token' } })`);
  await page.bringToFront();
  await page.getByText('Send').click();
  await expect(page.locator('h1')).toHaveText('Queued');

  expect(await post(bobs, 'his')).toBe(SAVED);
  await expectReport(bobs, { pending: 0, failed: 0 });
  await signIn(bobs, 'alice');
  await expect.poll(() => server.saved).toEqual(['bob: his', 'alice: hers', 'alice: text=form']);
  expect(server.attempts.filter(({ headers }) => headers.has('authorization'))).toEqual([]);
});

test("a dedicated worker writes as its page's user", async ({ app, openAs, page, server }) => {
  const code = `onmessage = ({ data }) => fetch('/api/notes', { method: 'POST', body: data }).then(({ status }) => postMessage(status))`;
  const write = (text: string) =>
    page.evaluate(`new Promise((resolve) => {
      (window.writer ??= new Worker('/writer.js')).onmessage = ({ data }) => resolve(data);
      writer.postMessage('${text}');
    })`);
  app.write({ 'writer.js': code });
  await openAs('alice', [OUTBOX]);
  expect(await write('first')).toBe(201);
  await signIn(page, 'bob');
  expect(await write('second')).toBe(201);
  await signIn(await openTab(page), 'alice');
  expect(await write('third')).toBe(202);
  expect(server.saved).toEqual(['alice: first', 'bob: second']);
});

test("a write of the last user's that hangs is not in the next user's way", async ({ openAs, page, server }) => {
  await openAs('alice', [OUTBOX]);
  const { arrived } = server.hold('alice');
  const hers = post(page, 'hers');
  await arrived;
  await signIn(page, 'bob');
  expect([await hers, await post(page, 'his')]).toEqual([QUEUED, SAVED]);
});

test('a page that is waiting gets its 401, and its next write goes at once', async ({ openAs, page, server }) => {
  await openAs('alice', [OUTBOX]);
  await setSession(page, null);
  expect(await post(page, 'first')).toBe('401 sign in');
  await expect.poll(() => list(page)).toEqual([]);
  await setSession(page, 'alice');
  expect(await post(page, 'first')).toBe(SAVED);
  expect(server.saved).toEqual(['alice: first']);
});

test('after a navigation that the network answered, writes wait until a page vouches for the session', async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [OUTBOX]);
  await swoff.network.fault({ kind: 'reset', url: '/api/**' });
  await post(page, 'hers');
  const [{ id }] = await list(page);
  // This page names nobody, as the page after a sign-in might not.
  await page.evaluate('delete localStorage.user');
  await page.goto('/');
  await expectReport(page, { pending: 1, failed: 0, blocked: { id, attempts: expect.any(Number) } });
  await swoff.network.reset();
  await stopWorker(swoff);
  // A new write wakes the sender, and is answered when that has done what it can.
  expect(await post(page, 'later')).toBe(QUEUED);
  expect(server.saved).toEqual([]);

  await page.evaluate('helper.outbox.resume()');
  await expect.poll(() => server.saved).toEqual(['alice: hers', 'alice: later']);
});

test('a page from the cache marks its writes, and does not vouch for the session', async ({
  openAs,
  page,
  server,
  swoff,
}) => {
  await openAs('alice', [{ url: '/account' }, OUTBOX]);
  await loadAs(page, 'alice', '/account');
  await expect(swoff).toHaveCached(['/account']);
  await page.evaluate('delete localStorage.user');
  await setSession(page, 'bob');
  await page.goto('/');

  await swoff.network.offline();
  await page.goto('/account');
  await expect(shown(page)).toHaveText('alice');
  await post(page, 'hers');
  await swoff.network.online();
  expect(await post(page, 'hers too')).toBe(QUEUED);
  await loadAs(page, 'bob', '/account');
  expect(await post(page, 'his')).toBe(SAVED);
  await loadAs(page, 'alice', '/account');
  await expect.poll(() => server.saved).toEqual(['bob: his', 'alice: hers', 'alice: hers too']);
});

test("a write under null is nobody's, and is never held", async ({ openAs, page, server, swoff }) => {
  await openAs(null, [OUTBOX]);
  await swoff.network.offline();
  await post(page, 'feedback');
  await signIn(page, 'bob');
  await swoff.network.online();
  await expect.poll(() => server.saved).toEqual(['bob: feedback']);
  expect(server.attempts[0].headers.has('swoff-user')).toBe(false);
});

test("the queue of a worker without users goes to the first user, and that worker sends nobody else's", async ({
  app,
  page,
  server,
  swoff,
}) => {
  const [old, current] = [workerWith([OUTBOX], QUICK, QUEUE_VERSION_1), workerWith([OUTBOX])];
  app.write({ 'index.html': APP_PAGE, ...old });
  await swoff.open('/');
  await setSession(page, 'alice');
  await swoff.network.fault({ kind: 'reset', url: '/api/**' });
  await post(page, 'hers');
  await swoff.deploy({ files: current, reload: false });
  await setUser(page, 'alice');
  await signIn(page, 'bob');
  await post(page, 'his');

  await test.step('a rollback', async () => {
    await swoff.deploy({ files: old, reload: false });
    await swoff.network.reset();
    await expect.poll(() => list(page), { timeout: 15_000 }).toEqual([]);
    expect(server.saved).toEqual(['bob: his']);
    await page.evaluate('helper.outbox.discard()');
  });

  await swoff.deploy({ files: current, reload: false });
  await signIn(page, 'alice');
  await expect.poll(() => server.saved).toEqual(['bob: his', 'alice: hers']);
});
