import { once } from 'node:events';
import { StreamLog } from '../../../harness/gateway/stream-log';
import { WriteGuard } from '../../../harness/site/write-guard';
import { expect, soon, test } from './socket-rig';

test.describe('an open WebSocket', { tag: '@node' }, () => {
  test('passes nothing under hang, and then all of it in order', async ({ live }) => {
    const { app, server } = await live.socket();
    const remove = live.network.fault({ kind: 'hang' });
    for (const word of ['a', 'b', 'c']) for (const end of [app, server]) end.send(word);
    await live.roundTrip();
    expect([app.heard, server.heard]).toEqual([[], []]);
    remove();
    await soon(() => [app.heard.join(), server.heard.join()]).toEqual(['a,b,c', 'a,b,c']);
    expect(live.log[0].faults).toEqual(['hang']);
  });

  for (const [closer, other] of [
    ['app', 'server'],
    ['server', 'app'],
  ] as const) {
    for (const [how, code] of [
      ['close', 1005],
      ['terminate', 1006],
    ] as const) {
      test(`holds the ${closer}'s ${how}() under hang, behind its last message`, async ({ live }) => {
        const ends = await live.socket();
        live.network.fault({ kind: 'hang' });
        await new Promise((resolve) => ends[closer].send('last', resolve));
        ends[closer][how]();
        await live.roundTrip();
        ends[other].send('to nobody');
        await live.roundTrip();
        expect(ends[other].heard).toEqual([]);
        live.network.reset();
        await soon(() => ends[other].heard).toEqual(['last', `close ${code}`]);
        await soon(() => live.network.dropOpenConnections()).toBe(0);
      });
    }
  }

  test('delays each message by the duration, and the delays do not add up', async ({ live }) => {
    const { app, server } = await live.socket();
    live.network.fault({ kind: 'delay', delayMs: 200 });
    const lateMs: number[] = [];
    for (const end of [app, server])
      end.on('message', (sent: Buffer) => lateMs.push(performance.now() - +String(sent)));
    // One after the other, these would outlast the test.
    const sent: string[] = [];
    for (let count = 0; count < 200; count += 1) {
      sent.push(String(performance.now()));
      for (const end of [app, server]) end.send(sent[count]);
      await new Promise(setImmediate);
    }
    await soon(() => [app.heard, server.heard]).toEqual([sent, sent]);
    expect(Math.min(...lateMs)).toBeGreaterThanOrEqual(200);
  });

  test('gets a delayed message as soon as the rule is removed', async ({ live }) => {
    const { app, server } = await live.socket();
    const remove = live.network.fault({ kind: 'delay', delayMs: 3_600_000 });
    server.send('a');
    await live.roundTrip();
    expect(app.heard).toEqual([]);
    remove();
    await soon(() => app.heard).toEqual(['a']);
  });

  for (const how of ['reset', 'offline'] as const) {
    test(`is broken at both ends by ${how}, and what was held or sent later is lost`, async ({ live }) => {
      const { app, server } = await live.socket();
      live.network.fault({ kind: 'hang' });
      app.send('held');
      await live.roundTrip();
      if (how === 'reset') live.network.fault({ kind: 'reset' });
      else live.network.setOffline(true);
      for (const end of [app, server]) end.send('late');
      live.network.reset();
      await soon(() => [app.heard, server.heard]).toEqual([['close 1006'], ['close 1006']]);
      expect(live.log[0]).toMatchObject({ status: 101, faults: ['hang', how] });
    });
  }

  test('is closed before a click even under hang, as it was for the same click online', async ({ live }) => {
    const guard = (live.device.writeGuard = new WriteGuard(() => false));
    const { app, server } = await live.socket();
    live.network.fault({ kind: 'hang' });
    guard.beforeAction();
    await soon(() => [app.heard, server.heard]).toEqual([['close 1006'], ['close 1006']]);
  });

  test('is slowed by a throttle in both directions', async ({ live }) => {
    const { app, server } = await live.socket();
    live.network.throttle({ downKbps: 1, upKbps: 1 });
    for (const end of [app, server]) end.send('x'.repeat(100_000));
    await live.roundTrip();
    expect([app.heard, server.heard]).toEqual([[], []]);
    live.network.reset();
    await soon(() => [app.heard.length, server.heard.length]).toEqual([1, 1]);
  });

  test('makes a sender wait once much is held, and loses nothing', async ({ live }) => {
    const { app, server } = await live.socket();
    const remove = live.network.fault({ kind: 'hang' });
    let written = 0;
    for (let count = 0; count < 48; count += 1) app.send(Buffer.alloc(2 ** 20), () => (written += 1));
    await soon(() => live.log[0].stream!.messages.length).toBeGreaterThanOrEqual(15);
    await live.roundTrip();
    expect(live.log[0].stream!.messages.length).toBeLessThan(20);
    remove();
    await soon(() => [written, server.heard.length]).toEqual([48, 48]);
  });

  const SELECTIONS: [rule: (origin: string) => object, broken: string[]][] = [
    [() => ({ url: '/a' }), ['a']],
    [(origin) => ({ url: `${origin.replace('http', 'ws')}/b` }), ['b']],
    [() => ({ url: ({ pathname }) => pathname === '/b' }), ['b']],
    [() => ({ url: /^wss?:.*a$/ }), ['a']],
    [() => ({ method: 'GET' }), ['a', 'b']],
    [() => ({ method: 'POST' }), []],
    [() => ({ url: '/a', times: 1 }), ['a']],
    [(origin) => ({ url: origin.replace('http', 'ws'), times: 1 }), ['a']],
    [() => ({ url: '/*', times: 1 }), []],
    [(origin) => ({ url: origin, times: 1 }), []],
    [() => ({ times: 1 }), []],
    [() => ({ probability: 0 }), []],
  ];
  for (const [rule, broken] of SELECTIONS) {
    test(`is chosen by ${String(rule).replace(/\s+/g, ' ')}`, async ({ live }) => {
      for (const url of ['/a', '/b']) await live.socket(url);
      live.network.fault({ kind: 'reset', ...rule(live.backend.origin) });
      expect(live.log.filter(({ faults }) => faults.length > 0).map(({ url }) => url.at(-1))).toEqual(broken);
    });
  }

  test('is not held by a rule that was for the next request, and met its handshake', async ({ live }) => {
    live.network.fault({ kind: 'delay', delayMs: 300, times: 1 });
    const { app, server } = await live.socket();
    app.send('a');
    await live.roundTrip();
    expect(server.heard).toEqual(['a']);
  });

  test('counts once for a rule, so the next socket works after a reset with times: 1', async ({ live }) => {
    const first = await live.socket();
    live.network.fault({ kind: 'reset', url: '/live', times: 1 });
    await once(first.app, 'close');
    live.network.fault({ kind: 'delay', delayMs: 0, url: '/live', times: 2 });
    for (let count = 0; count < 3; count += 1) await live.socket();
    expect(live.log.map(({ faults }) => faults.join())).toEqual(['reset', 'delay', 'delay', '']);
  });
});

test.describe('an open event stream', { tag: '@node' }, () => {
  test('passes neither events nor its end under hang', async ({ live }) => {
    const { app, server } = await live.events('POST');
    const remove = live.network.fault({ kind: 'hang', method: 'POST' });
    server.end('a');
    await live.roundTrip();
    expect(app.heard).toEqual([]);
    remove();
    await soon(() => app.heard).toEqual(['a', 'end']);
  });

  test('does not tell its server under hang that the app has left', async ({ live }) => {
    const { app, server } = await live.events();
    const remove = live.network.fault({ kind: 'hang' });
    app.destroy();
    await soon(() => live.log[0].endMs).toBeDefined();
    await live.roundTrip();
    expect(server.closed).toBe(false);
    remove();
    await once(server, 'close');
  });

  test('is delayed, and broken by reset', async ({ live }) => {
    const { app, server } = await live.events();
    live.network.fault({ kind: 'delay', delayMs: 50 });
    const sentMs = performance.now();
    server.write('a');
    await once(app, 'data');
    expect(performance.now() - sentMs).toBeGreaterThanOrEqual(50);
    live.network.fault({ kind: 'reset' });
    await soon(() => [app.heard, server.closed]).toEqual([['a', 'broken'], true]);
  });
});

test.describe('dropped connections', { tag: '@node' }, () => {
  test('pass nothing for good, while new ones work, until the device goes offline', async ({ live }) => {
    const { network, roundTrip } = live;
    const [socket, events] = [await live.socket(), await live.events()];
    const outcomes: unknown[] = [];
    void live.outcome('/poll').then((outcome) => outcomes.push(outcome));
    const [, poll] = await once(live.http, 'request');
    network.fault({ kind: 'hang', method: 'POST' });
    void live.outcome('/write', { method: 'POST', body: 'a' }).then((outcome) => outcomes.push(outcome));
    await soon(() => live.log.length).toBe(4);

    expect([network.dropOpenConnections(), network.dropOpenConnections()]).toEqual([4, 0]);
    network.fault({ kind: 'reset' });
    network.reset();
    for (const end of [socket.app, socket.server]) end.send('lost');
    socket.app.close();
    events.server.destroy();
    poll.end('lost');
    const next = await live.socket();
    next.app.send('new');
    await roundTrip();
    expect([socket.app.heard, socket.server.heard, events.app.heard, outcomes]).toEqual([[], [], [], []]);
    expect([next.server.heard, live.backend.writes.entries]).toEqual([['new'], []]);

    network.setOffline(true);
    await soon(() => [socket.app.heard, socket.server.heard, events.app.heard, outcomes].flat()).toEqual([
      ...['close 1006', 'close 1006', 'broken', 'failed', 'failed'],
    ]);
  });

  test('do not tell the server that the app has left', async ({ live }) => {
    const { app, server } = await live.socket();
    live.network.dropOpenConnections();
    app.terminate();
    await soon(() => live.log[0].endMs).toBeDefined();
    await live.roundTrip();
    expect(server.heard).toEqual([]);
    await live.gateway.close();
    await once(server, 'close');
  });
});

test.describe("a stream's log", { tag: '@node' }, () => {
  for (const perMessageDeflate of [false, { threshold: 0 }]) {
    test(`has each ${perMessageDeflate ? 'compressed' : 'plain'} message, and no ping or pong`, async ({ live }) => {
      const { app, server } = await live.socket('/live', { perMessageDeflate });
      app.ping();
      await once(app, 'pong');
      app.send('sec', { fin: false });
      app.send('ret');
      app.send('secret');
      await soon(() => server.heard).toEqual(['secret', 'secret']);
      server.send(Buffer.alloc(200_000));
      server.close(4000);
      await soon(() => live.log[0].endMs).toBeDefined();
      expect(live.log[0].stream).toMatchObject({
        kind: 'websocket',
        messages: [
          { direction: 'sent', count: 1, bytes: 6 },
          { direction: 'sent', count: 1, bytes: 6 },
          { direction: 'received', count: 1, bytes: 200_000 },
        ],
        close: { direction: 'received', code: 4000 },
      });
      expect(JSON.stringify(live.log)).not.toContain('secret');
    });
  }

  test('stays small, and keeps the totals and the time of the last message', () => {
    const log = new StreamLog('websocket');
    for (let atMs = 1; atMs <= 100_000; atMs += 1) log.add(atMs % 4 ? 'received' : 'sent', 2, atMs);
    const sent = log.messages.filter(({ direction }) => direction === 'sent');
    expect(log.messages.length).toBeLessThanOrEqual(600);
    expect([sent.reduce((sum, { bytes }) => sum + bytes, 0), sent.at(-1)!.lastMs]).toEqual([50_000, 100_000]);
  });
});
