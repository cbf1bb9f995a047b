import { once } from 'node:events';
import { http, HttpResponse, ws } from 'msw';
import { WebSocketServer } from 'ws';
import { Gateway } from '../../../harness/gateway/gateway';
import { Device } from '../../../harness/site/device';
import { WriteGuard } from '../../../harness/site/write-guard';
import { connect, endOf, expect, soon, test } from '../network/socket-rig';

test.describe('a ws handler', { tag: '@node' }, () => {
  test('gets the URL, its parameters, the subprotocols, text and binary data, and the close', async ({ rig }) => {
    const seen: unknown[] = [];
    const handler = ws.link('/rooms/:room').addEventListener('connection', ({ client, params, info }) => {
      seen.push(client.url.protocol + client.url.search, params.room, info.protocols);
      client.send(new Blob(['blob']));
      client.send('text');
      client.addEventListener('message', ({ data }) => (seen.push(data), client.send(data)));
      client.addEventListener('close', ({ code, reason }) => seen.push(code, reason));
    });
    const app = await connect(await rig({ handlers: [handler] }), '/rooms/hall?a=1', ['v2', 'v1']);
    app.send('a');
    app.send(Buffer.from('b'));
    await soon(() => app.heard).toEqual(['blob', 'text', 'a', 'b']);
    app.close(4000, 'bye');
    await soon(() => seen).toEqual(['ws:?a=1', 'hall', ['v2', 'v1'], 'a', new Uint8Array([98]).buffer, 4000, 'bye']);
    expect(app.protocol).toBe('v2');
  });

  test('answers for another origin over TLS, closes with a code, and leaves other URLs alone', async ({ rig }) => {
    const refuse = ws.link('wss://chat.test').addEventListener('connection', ({ client }) => client.close(4001));
    const started = await rig({ handlers: [refuse, http.get('https://chat.test', () => HttpResponse.text('page'))] });
    const app = await connect(started, 'wss://chat.test', [], { rejectUnauthorized: false });
    await soon(() => app.heard).toEqual(['close 4001']);
    expect((await started.get('https://chat.test/')).text).toBe('page');
    await expect(connect(started, 'ws://other.test')).rejects.toThrow();
    expect(started.log.at(-1)!.faults).toEqual(['blocked']);
  });

  test("broadcasts across devices, under each one's faults, and forgets closed clients", async ({ rig }) => {
    const chat = ws.link('/live');
    const handler = chat.addEventListener('connection', ({ client }) =>
      client.addEventListener('message', ({ data }) => chat.broadcastExcept(client, data)),
    );
    const first = await rig({ handlers: [handler] });
    const gateway = await Gateway.start();
    const { network } = new Device(gateway, first.backend);
    const [ann, bob, cy] = [await connect(first), await connect(first), await connect({ ...first, gateway })];
    expect(chat.clients.size).toBe(3);
    const remove = network.fault({ kind: 'hang' });
    ann.send('hello');
    await soon(() => bob.heard).toEqual(['hello']);
    chat.broadcast('all');
    await soon(() => [ann.heard, bob.heard, cy.heard]).toEqual([['all'], ['hello', 'all'], []]);
    remove();
    await soon(() => cy.heard).toEqual(['hello', 'all']);

    bob.close();
    await soon(() => chat.clients.size).toBe(2);
    network.fault({ kind: 'reset' });
    await soon(() => chat.clients.size).toBe(1);
    first.network.dropOpenConnections();
    await Promise.all([gateway.close(), first.close()]);
    await soon(() => chat.clients.size).toBe(0);
  });

  test('of a later mock() comes first, and can keep a message from the earlier ones', async ({ rig }) => {
    const saying = (word: string) =>
      ws.link('/live').addEventListener('connection', ({ client }) =>
        client.addEventListener('message', (event) => {
          client.send(word);
          if (event.data === 'stop') event.stopPropagation();
        }),
      );
    const started = await rig({ handlers: [saying('earlier')] });
    started.backend.mocks.add([saying('later')]);
    const app = await connect(started);
    for (const word of ['stop', 'go']) app.send(word);
    await soon(() => app.heard).toEqual(['later', 'later', 'earlier']);
  });

  const fail = () => {
    throw new Error('no such room');
  };
  const failLater = () => Promise.resolve().then(fail);
  const THROWERS = {
    'on connection': fail,
    'later on connection': failLater,
    'on a message': ({ client }) => client.addEventListener('message', fail),
    'later on a message': ({ client }) => client.addEventListener('message', failLater),
  };
  for (const [when, listener] of Object.entries(THROWERS)) {
    test(`that throws ${when} closes the socket, and is reported`, async ({ rig }) => {
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- users write async listeners
      const started = await rig({ handlers: [ws.link('/live').addEventListener('connection', listener)] });
      const app = await connect(started);
      app.send('a');
      await soon(() => app.heard).toEqual(['close 1011']);
      expect(started.backend.errors.map(String)).toEqual(['Error: no such room']);
    });
  }

  test('is told to connect before it sends to the server', async ({ rig }) => {
    const started = await rig({
      handlers: [ws.link('/live').addEventListener('connection', ({ server }) => server.send('a'))],
    });
    await connect(started);
    expect(String(started.backend.errors[0])).toContain('Call server.connect() first.');
  });
});

test.describe('server.connect()', { tag: '@node' }, () => {
  const between = ws.link('/live').addEventListener('connection', ({ client, server }) => {
    server.connect();
    server.send('first');
    client.addEventListener('message', (event) => event.data === 'private' && event.preventDefault());
    server.addEventListener('message', (event) => {
      if (event.data !== 'shout') return;
      event.preventDefault();
      client.send('SHOUT');
    });
  });
  const start = async ({ rig, serve }) => {
    const real = await serve();
    const accepted = new Promise<[ReturnType<typeof endOf>, string]>((resolve) =>
      new WebSocketServer({ server: real.server }).on('connection', (socket, { headers }) =>
        resolve([endOf(socket), headers.cookie!]),
      ),
    );
    const started = await rig({ url: real.url, handlers: [between] });
    const guard = (started.device.writeGuard = new WriteGuard(() => false));
    const app = await connect(started, '/live', ['v1'], { headers: { cookie: 'id=1' } });
    const [server, cookie] = await accepted;
    return { started, guard, app, server, cookie };
  };

  test("reaches the real server with the app's cookies, and forwards what is not prevented", async ({ rig, serve }) => {
    const { app, server, cookie } = await start({ rig, serve });
    for (const word of ['private', 'public']) app.send(word);
    await soon(() => server.heard).toEqual(['first', 'public']);
    for (const word of ['shout', 'plain']) server.send(word);
    server.close(4002);
    await soon(() => app.heard).toEqual(['SHOUT', 'plain', 'close 4002']);
    expect([cookie, server.protocol]).toEqual(['id=1', 'v1']);
  });

  test("passes on the app's close, and its going offline", async ({ rig, serve }) => {
    const [closing, cut] = [await start({ rig, serve }), await start({ rig, serve })];
    closing.app.close(4003);
    cut.started.network.setOffline(true);
    await soon(() => [closing.server.heard.at(-1), cut.server.heard.at(-1)]).toEqual(['close 4003', 'close 1006']);
  });

  test('is cut off before a click, like any socket to a real server', async ({ rig, serve }) => {
    const { app, server, guard } = await start({ rig, serve });
    await soon(() => server.heard).toEqual(['first']);
    guard.beforeAction();
    app.send('a write');
    await soon(() => [app.heard, server.heard]).toEqual([['close 1006'], ['first', 'close 1006']]);
  });

  test('breaks the socket if the server is down or blocked', async ({ rig }) => {
    const handler = ws.link('ws://chat.test').addEventListener('connection', ({ server }) => server.connect());
    const started = await rig({ handlers: [handler] });
    const app = await connect(started, 'ws://chat.test');
    await soon(() => app.heard).toEqual(['close 1006']);
    expect(started.backend.errors).toEqual([]);
  });

  test('opens nothing once the app has left, since nobody would close it', async ({ rig }) => {
    let isConnected: unknown;
    const late = ws.link('/live').addEventListener('connection', ({ client, server }) =>
      client.addEventListener('close', () =>
        queueMicrotask(() => {
          server.connect();
          server.send('a');
          isConnected = Reflect.get(server, 'isConnected');
        }),
      ),
    );
    (await connect(await rig({ handlers: [late] }))).close();
    await soon(() => isConnected).toBe(false);
  });

  test('gives up a handshake that the server has not answered when the app leaves', async ({ rig, serve }) => {
    const real = await serve();
    const asked = once(real.server, 'upgrade');
    const app = await connect(await rig({ url: real.url, handlers: [between] }));
    const [, socket] = await asked;
    app.terminate();
    await once(socket.resume(), 'end');
  });
});
