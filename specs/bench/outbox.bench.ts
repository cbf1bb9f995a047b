import { expect, swoffWorker, test } from '../apps/scratch';
import { Api, helperPage, OUTBOX } from '../worker/outbox/api';
import { inTurns, report } from './figures';

test('draining the outbox', async ({ app, page, swoff }) => {
  test.setTimeout(600_000);
  const api = new Api();
  await swoff.mock(api.handler);
  app.write({ 'index.html': helperPage(), 'swoff.js': swoffWorker(['/', OUTBOX]) });
  await swoff.open('/');

  const drain = (count: number) => async () => {
    const bodies = Array.from({ length: count }, (_, index) => String(index).padEnd(200));
    await swoff.network.offline();
    await page.evaluate(async (bodies) => {
      const post = (body: string) => fetch('/api/notes', { method: 'POST', body });
      while (bodies.length > 0) await Promise.all(bodies.splice(0, 20).map(post));
    }, bodies);
    await expect(page).toHaveTitle(`${count} pending, 0 failed`);
    api.received.length = 0;
    await swoff.network.online();
    await expect(page).toHaveTitle('0 pending, 0 failed', { timeout: 0 });
    expect(api.texts).toEqual(bodies);
    // From the first write's arrival to the last one's. The wait for the first would flatter the ratio.
    return api.received.at(-1)!.atMs - api.received[0].atMs;
  };
  // Ten short drains last as long as the long one, so that a busy moment weighs the same on both sides.
  const meanOfTen = async () => {
    let totalMs = 0;
    for (let turn = 0; turn < 10; turn += 1) totalMs += await drain(100)();
    return totalMs / 10;
  };
  report('Drain 1,000 queued writes, against 100', await inTurns(3, drain(1000), meanOfTen), 'ms', 12);
});
