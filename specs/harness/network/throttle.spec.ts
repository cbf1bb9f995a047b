import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { http, HttpResponse } from 'msw';
import { expect, test } from '../gateway/rig';

// A busy machine only adds time, so these assert the least that a transfer takes. The benchmark checks both sides.
test.describe('a throttle', { tag: '@node' }, () => {
  test('shares its bandwidth among connections, down and up', async ({ rig }) => {
    const body = Buffer.alloc(10_000);
    const { network, get } = await rig({
      files: { 'a.bin': body },
      handlers: [http.post('/up', () => new HttpResponse())],
    });
    await get('/up', { method: 'POST' });
    for (const [profile, transfer] of [
      [{ downKbps: 1000 }, () => get('/a.bin')],
      [{ upKbps: 1000 }, () => get('/up', { method: 'POST', body })],
    ] as const) {
      network.throttle(profile);
      const startMs = performance.now();
      await Promise.all([transfer(), transfer(), transfer(), transfer()]);
      expect(performance.now() - startMs).toBeGreaterThan(280);
    }
  });

  test('streams a body, and lets it finish when lifted', async ({ rig }) => {
    const { network, open, log } = await rig({ files: { 'a.txt': Buffer.alloc(1e6) } });
    network.throttle({ downKbps: 8 });
    const response = await open('/a.txt');
    await once(response, 'readable');
    expect(log[0].bytes).toBeLessThan(100_000);
    network.throttle(null);
    expect((await buffer(response)).length).toBe(1e6);
  });

  test('is refused with the value and what is allowed', async ({ rig }) => {
    const { network } = await rig();
    const refusals: [unknown, string | RegExp][] = [
      ['5g', "one of 'slow-3g', 'fast-3g', 'slow-4g', null, but it is '5g'"],
      [{ latencyMs: -1 }, /latencyMs must be a number from 0 .* but it is -1/],
      [{ downKbps: 0 }, 'downKbps must be a number of 0.1 or more, but it is 0.'],
      [{ latency: 100 }, "no option 'latency'. It takes latencyMs, downKbps, upKbps."],
    ];
    for (const [profile, message] of refusals) expect(() => network.throttle(profile as never)).toThrow(message);
    expect(network.isHealthy).toBe(true);
  });
});
