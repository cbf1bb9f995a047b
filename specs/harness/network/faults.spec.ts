import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from '../gateway/rig';

test.describe('a fault', { tag: '@node' }, () => {
  test('answers in place of the origin: reset, status, html, redirect', async ({ rig }) => {
    const { network, get, outcome, log } = await rig();
    network.fault({ kind: 'reset', times: 1 });
    network.fault({ kind: 'status', times: 1 });
    network.fault({ kind: 'status', status: 204, times: 1 });
    network.fault({ kind: 'html', times: 1 });
    network.fault({ kind: 'redirect', to: '/a.txt' });
    expect([await outcome('/b'), await outcome('/b'), await outcome('/b')]).toEqual(['failed', 503, 204]);
    expect(await get('/b')).toMatchObject({
      status: 200,
      text: expect.stringContaining('Sign in'),
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
    expect(await get('/b')).toMatchObject({ status: 302, headers: { location: expect.stringMatching(/\/a\.txt$/) } });
    expect(await outcome('/a.txt')).toBe(200);
    expect(log.map(({ faults }) => faults.join())).toEqual(['reset', 'status', 'status', 'html', 'redirect', '']);
  });

  test('cuts a body after so many bytes, half by default, also one that would have been a 304', async ({ rig }) => {
    const { network, open, get } = await rig();
    const headers = { 'if-none-match': (await get('/a.txt')).headers.etag };
    for (const [afterBytes, expected] of [
      [undefined, '01234'],
      [3, '012'],
      [0, ''],
    ] as const) {
      network.fault({ kind: 'cut', afterBytes, times: 1 });
      const response = await open('/a.txt', { headers });
      let received = '';
      response.on('data', (chunk) => (received += chunk));
      await expect(once(response, 'end')).rejects.toThrow('aborted');
      expect(received).toBe(expected);
    }
  });

  test('stalls a body until it is removed', async ({ rig }) => {
    const { network, open, log, outcome } = await rig();
    const remove = network.fault({ kind: 'stall', afterBytes: 4, times: 1 });
    const body = text(await open('/a.txt'));
    await outcome('/a.txt');
    expect([log[0].bytes, log[0].endMs]).toEqual([4, undefined]);
    remove();
    expect(await body).toBe('0123456789');
  });

  test('holds requests until it is removed, or the network is reset', async ({ rig }) => {
    const { network, outcome, log } = await rig();
    const remove = network.fault({ kind: 'hang', url: '/a.txt?hang' });
    network.fault({ kind: 'delay', delayMs: 600_000, url: '/a.txt?delay' });
    const [hung, delayed] = [outcome('/a.txt?hang'), outcome('/a.txt?delay')];
    await expect.poll(() => log.length).toBe(2);
    await outcome('/a.txt');
    expect(log.map(({ status }) => status)).toEqual([0, 0, 200]);
    remove();
    expect(await hung).toBe(200);
    network.throttle({ latencyMs: 600_000 });
    const slowed = outcome('/a.txt');
    await expect.poll(() => log.length).toBe(4);
    network.reset();
    expect([await delayed, await slowed, network.isHealthy]).toEqual([200, 200, true]);
  });

  test('acts in the documented order, whatever the order of the rules', async ({ rig }) => {
    const { network, outcome, log } = await rig();
    network.fault({ kind: 'cut' });
    network.fault({ kind: 'status' });
    network.fault({ kind: 'html' });
    network.fault({ kind: 'delay', delayMs: 50 });
    network.fault({ kind: 'delay', delayMs: 50 });
    network.throttle({ latencyMs: 50 });
    expect(await outcome('/a.txt')).toBe('failed');
    expect(log[0]).toMatchObject({ status: 503, faults: ['delay', 'delay', 'status', 'cut'] });
    expect(log[0].headMs! - log[0].startMs).toBeGreaterThan(140);
    network.setOffline(true);
    await outcome('/a.txt');
    expect(log[1]).toMatchObject({ status: 0, faults: ['offline'] });
  });

  test('strikes by method, and reports a predicate that throws', async ({ rig }) => {
    const { network, outcome, backend } = await rig();
    network.fault({ kind: 'status', method: 'post' });
    expect([await outcome('/a.txt'), await outcome('/a.txt', { method: 'POST' })]).toEqual([200, 503]);
    network.fault({ kind: 'reset', url: (url) => JSON.parse(url.pathname) });
    expect(await outcome('/a.txt')).toBe(200);
    expect(backend.errors).toEqual([expect.any(SyntaxError)]);
  });

  test('with a probability depends on the seed, the request and its count, not on order or port', async ({ rig }) => {
    const urls = Array.from({ length: 30 }, (_, index) => `/a.txt?${index}`);
    const run = async (seed, order) => {
      const { network, outcome } = await rig({ seed });
      network.fault({ kind: 'status', probability: 0.3 });
      const struck: string[] = [];
      for (const count of [1, 2])
        for (const url of order) if ((await outcome(url)) === 503) struck.push(`${url} ${count}`);
      return struck.sort();
    };
    const struck = await run(1, urls);
    expect(await run(1, urls.toReversed())).toEqual(struck);
    expect(await run(2, urls)).not.toEqual(struck);
    expect(struck.length).toBeGreaterThan(8);
    expect(struck.length).toBeLessThan(30);
    expect(new Set(struck.map((one) => one.split(' ')[0])).size).toBeGreaterThan(struck.length / 2);
  });

  test('is refused with the value and what is allowed', async ({ rig }) => {
    const { network } = await rig();
    const refusals: [unknown, string | RegExp][] = [
      ['reset', "an object such as { kind: 'reset' }, but it is 'reset'"],
      [{ kind: 'drop' }, /one of 'reset', 'hang', .*'lose-response', but it is 'drop'/],
      [{ kind: 'reset', probability: 5 }, 'probability must be a number from 0 to 1, but it is 5.'],
      [{ kind: 'reset', times: 0.5 }, 'times must be a whole number of 1 or more, but it is 0.5.'],
      [{ kind: 'reset', method: 'GTE' }, "but it is 'GTE'"],
      [{ kind: 'reset', delayMs: 5 }, "A 'reset' fault has no option 'delayMs'"],
      [{ kind: 'reset', url: 'http://' }, "a path, glob, RegExp or function, but it is 'http://'"],
      [{ kind: 'delay' }, /delayMs must be a number .* but it is undefined/],
      [{ kind: 'status', status: 99 }, 'from 200 to 599, but it is 99'],
      [{ kind: 'cut', afterBytes: -1 }, 'of 0 or more, but it is -1'],
      [{ kind: 'redirect' }, 'to must be the path or URL'],
    ];
    for (const [rule, message] of refusals) expect(() => network.fault(rule as never)).toThrow(message);
    expect(network.isHealthy).toBe(true);
  });
});
