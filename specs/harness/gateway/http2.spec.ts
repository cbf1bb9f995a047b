import { once } from 'node:events';
import http2, { type Http2ServerRequest, type Http2ServerResponse, type SecureServerOptions } from 'node:http2';
import net, { type AddressInfo, type Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import { expect, swoffTest } from 'swoff';
import { WebSocketServer } from 'ws';
import { identityFor } from '../../../harness/gateway/certificates';
import { html, swoffWorker } from '../../apps/scratch';
import { test as rigTest } from './rig';

/** Firefox cannot stream an upload. */
const STREAMS = { tag: '@chromium' };

const LARGE = Buffer.alloc(3 * 2 ** 20, 'x');

/** An origin that speaks only HTTP/2, unless `options` say otherwise. Its WebSockets echo. */
async function startOrigin(options: SecureServerOptions = {}) {
  const { certificate: cert, key } = await identityFor('localhost');
  const seen = { uploads: [] as string[], events: [] as Http2ServerResponse[], sockets: new Set<Socket>() };
  const answer = async (request: Http2ServerRequest, response: Http2ServerResponse) => {
    const send = (type: string, body: string | Buffer) => response.writeHead(200, { 'content-type': type }).end(body);
    response.setHeader('access-control-allow-origin', '*');
    switch (request.method === 'POST' ? 'upload' : request.url) {
      case '/':
        return send('text/html', html());
      case '/swoff.js':
        return send('text/javascript', swoffWorker(['/']));
      case '/large':
        return send('text/plain', LARGE);
      case '/none':
        return response.writeHead(204).end();
      case '/cookies':
        return response.writeHead(200, { 'set-cookie': ['a=1', 'b=2'] }).end(request.headers.cookie ?? '');
      case '/broken':
        return response.write('half', () => request.stream.session!.destroy());
      case '/events':
        seen.events.push(response.writeHead(200, { 'content-type': 'text/event-stream' }));
        return response.write('data: first\n\n');
      case 'upload': {
        const body = String(await buffer(request).catch(String));
        seen.uploads.push(request.stream.rstCode ? 'broken' : body);
        return send('text/plain', body);
      }
      default:
        return send('text/plain', `HTTP/${request.httpVersion}`);
    }
  };
  const server = http2.createSecureServer({ cert, key, ...options }, (...given) => void answer(...given));
  server.on('connection', (socket: Socket) => seen.sockets.add(socket));
  const sockets = new WebSocketServer({ noServer: true });
  server.on('upgrade', (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (one) => one.on('message', (data: Buffer) => one.send(String(data)))),
  );
  // RFC 8441. The frame is the text "hi".
  server.on('connect', ({ stream }: Http2ServerRequest) => {
    stream.on('error', () => undefined).respond({ ':status': 200 });
    stream.once('data', () => stream.write(Buffer.from([0x81, 2, 0x68, 0x69])));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of seen.sockets) socket.destroy();
    server.close();
  };
  return { ...seen, url: `https://localhost:${(server.address() as AddressInfo).port}`, [Symbol.dispose]: close };
}

const test = swoffTest.extend<{ speaks: SecureServerOptions; origin: Awaited<ReturnType<typeof startOrigin>> }>({
  speaks: [{}, { option: true }],
  origin: async ({ speaks }, use) => {
    using origin = await startOrigin(speaks);
    await use(origin);
  },
  swoffApp: ({ origin }, use) => use({ url: origin.url, outside: 'allow' }),
});
test.use({ ignoreHTTPSErrors: true });

const read = (page: Page, url: string) =>
  page.evaluate(
    (url) =>
      fetch(url)
        .then(async (response) => (await response.text()).replace(/x{100,}/, ({ length }) => `${length} bytes`))
        .catch(() => 'failed'),
    url,
  );

const streamTo = (page: Page, url: string) =>
  page.evaluate(
    (url) =>
      fetch(url, { method: 'POST', body: new Blob(['milk']).stream(), duplex: 'half' } as RequestInit).then(
        (response) => response.text(),
        () => 'failed',
      ),
    url,
  );

const echo = (page: Page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        const socket = new WebSocket(`wss://${location.host}/live`);
        socket.onopen = () => socket.send('hi');
        socket.onmessage = ({ data }) => resolve(data);
        socket.onerror = () => resolve('failed');
      }),
  );

test.describe('in a browser', () => {
  test('an app on an origin with only HTTP/2 works offline, and can be deployed', async ({ page, swoff }) => {
    await swoff.open('/');
    await expect(page).toWorkOffline();
    await swoff.deploy({ files: { '/new.txt': 'new' } });
    expect(await read(page, '/new.txt')).toBe('new');
    expect(await read(page, '/none')).toBe('');
    await read(page, '/cookies');
    expect(await read(page, '/cookies')).toBe('a=1; b=2');
    expect(await read(page, '/broken')).toBe('failed');
    expect(await (await page.request.get('/version')).text()).toBe('HTTP/2.0');
    expect(swoff.network.requests()).toContainEqual({ method: 'GET', url: '/none', status: 204 });
  });

  test('a fault strikes its own requests, once, and no other on the connection', async ({ page, swoff, origin }) => {
    await page.goto('/version');
    await page.evaluate(() => {
      new EventSource('/events').onmessage = ({ data }) => (document.title += data);
    });
    await expect(page).toHaveTitle('first');
    const stall = await swoff.network.fault({ kind: 'stall', url: '/large', times: 1 });
    const stalled = read(page, '/large');
    await expect.poll(() => swoff.network.requests().at(-1)).toMatchObject({ fault: 'stall', status: 200 });
    for (const kind of ['reset', 'cut', 'lose-response'] as const) {
      await swoff.network.fault({ kind, url: '/version', times: 1 });
      expect([await read(page, '/version'), await read(page, '/version')], kind).toEqual(['failed', 'HTTP/2.0']);
    }
    await stall.remove();
    expect(await stalled).toBe(`${LARGE.length} bytes`);
    origin.events[0].write('data: second\n\n');
    await expect(page).toHaveTitle('firstsecond');

    const closed = once(origin.events[0], 'close');
    await swoff.network.offline();
    await closed;
  });

  test('a navigation that is reset ends in an error, and not as one that was given up', async ({ page, swoff }) => {
    await swoff.network.fault({ kind: 'reset' });
    await expect(page.goto('/')).rejects.toThrow(/ERR_HTTP2_PROTOCOL_ERROR|NS_ERROR/);
  });

  test('requests that hang do not use up the connections', async ({ page, swoff }) => {
    await page.goto('/version');
    await swoff.network.fault({ kind: 'hang', url: '/held/*' });
    await page.evaluate(() => [...'0123456789'].forEach((digit) => void fetch(`/held/${digit}`)));
    expect(await read(page, '/version')).toBe('HTTP/2.0');
  });

  test('an upload is streamed to the app and to another origin, and is logged', STREAMS, async ({ page, swoff }) => {
    using other = await startOrigin();
    await page.goto('/version');
    await swoff.network.throttle({ latencyMs: 1, upKbps: 1000 });
    expect(await streamTo(page, '/notes')).toBe('milk');
    await expect(swoff).toHaveWritten('/notes', { body: 'milk', times: 1 });
    expect(await streamTo(page, `${other.url}/notes`)).toBe('milk');
  });

  test(
    'an upload that is cut off does not reach the origin as a whole one',
    STREAMS,
    async ({ page, swoff, origin }) => {
      await page.goto('/version');
      await page.evaluate(() => {
        const body = new ReadableStream({ start: (sink) => sink.enqueue(new TextEncoder().encode('mi')) });
        fetch('/notes', { method: 'POST', body, duplex: 'half' } as RequestInit).catch(String);
      });
      await expect.poll(() => swoff.network.writes()).toMatchObject([{ body: 'mi' }]);
      await read(page, '/version');
      await swoff.network.offline();
      await expect.poll(() => origin.uploads).toEqual(['broken']);
    },
  );

  const SERVERS: [string, SecureServerOptions, { upload: string; socket: string }][] = [
    ['both versions', { allowHTTP1: true }, { upload: 'milk', socket: 'hi' }],
    ['WebSockets in HTTP/2', { settings: { enableConnectProtocol: true } }, { upload: 'milk', socket: 'hi' }],
    ['only HTTP/2', {}, { upload: 'milk', socket: 'failed' }],
    ['only HTTP/1.1', { allowHTTP1: true, ALPNCallback: () => 'http/1.1' }, { upload: 'failed', socket: 'hi' }],
  ];
  for (const [title, speaks, expected] of SERVERS) {
    test.describe(() => {
      test.use({ speaks });
      test(`an origin with ${title} gives what it gives without Swoff`, STREAMS, async ({ page, browser, origin }) => {
        await using direct = await browser.newContext({ proxy: undefined });
        for (const one of [await direct.newPage(), page]) {
          await one.goto(`${origin.url}/version`);
          expect({ upload: await streamTo(one, '/notes'), socket: await echo(one) }).toEqual(expected);
        }
      });
    });
  }
});

/** Answers a proxy's CONNECT. */
function openTunnel(socket: Socket, url: string) {
  const far = net.connect(Number(new URL(url).port), '127.0.0.1').on('error', () => socket.destroy());
  socket.on('error', () => far.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
  socket.pipe(far).pipe(socket);
}

rigTest(
  "the harness reads over HTTP/2 through the user's proxy, and after a restart",
  { tag: '@node' },
  async ({ rig, serve }) => {
    using origin = await startOrigin();
    const proxy = await serve();
    proxy.server.on('connect', (_, socket: Socket) => openTunnel(socket, origin.url));
    const { device } = await rig({ url: origin.url, ignoreHTTPSErrors: true, proxy: { server: proxy.url } });
    const version = async () => String((await device.read(new URL('/version', origin.url))).content);
    expect(await Promise.all([version(), version()])).toEqual(['HTTP/2.0', 'HTTP/2.0']);
    expect(proxy.sockets.size).toBe(1);
    for (const socket of origin.sockets) socket.destroy();
    expect(await version()).toBe('HTTP/2.0');
  },
);

rigTest(
  'a tunnel that the proxy never opens holds up no later request',
  { tag: ['@node', '@full'] },
  async ({ rig, serve }) => {
    using origin = await startOrigin();
    const proxy = await serve();
    const { outcome } = await rig({ url: origin.url, ignoreHTTPSErrors: true, proxy: { server: proxy.url } });
    proxy.server.once('connect', () =>
      proxy.server.on('connect', (_, socket: Socket) => openTunnel(socket, origin.url)),
    );
    expect(await outcome('/version')).not.toBe(200);
    expect(await outcome('/version')).toBe(200);
  },
);

rigTest(
  'the connection for a write is closed if its client has left before it opened',
  { tag: '@node' },
  async ({ rig, serve }) => {
    using origin = await startOrigin();
    const proxy = await serve();
    const { send, log } = await rig({ url: origin.url, ignoreHTTPSErrors: true, proxy: { server: proxy.url } });
    const request = send('/notes', { method: 'POST' })
      .on('error', () => undefined)
      .end('milk');
    const [, socket] = await once(proxy.server, 'connect');
    request.destroy();
    await expect.poll(() => log[0].endMs).toBeDefined();
    openTunnel(socket, origin.url);
    await expect.poll(() => [...origin.sockets].map(({ destroyed }) => destroyed)).toEqual([true]);
    expect(origin.uploads).toEqual([]);
  },
);
