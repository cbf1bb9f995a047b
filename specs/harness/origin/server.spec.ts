import dns from 'node:dns';
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import zlib from 'node:zlib';
import { expect, test } from '../gateway/rig';

const echo = (request, response) =>
  void text(request).then((body) => response.end(JSON.stringify({ url: request.url, body, ...request.headers })));

test.describe('a running server', { tag: '@node' }, () => {
  test('gets each request as it was sent, with its own host', async ({ rig, serve }) => {
    const { url, port } = await serve(echo);
    const { get } = await rig({ url });
    for (const framing of [{}, { 'transfer-encoding': 'chunked' }]) {
      const headers = { cookie: 'a=1; b=2', 'proxy-connection': 'keep-alive', ...framing };
      const seen = JSON.parse((await get('/a%2Fb?q=%20', { method: 'PUT', body: 'héllo', headers })).text);
      expect(seen).toMatchObject({ url: '/a%2Fb?q=%20', body: 'héllo', cookie: 'a=1; b=2', host: `localhost:${port}` });
      expect(seen).not.toHaveProperty('proxy-connection');
    }
  });

  test('has its redirects, cookies and compressed bodies passed on untouched', async ({ rig, serve }) => {
    const packed = zlib.brotliCompressSync('packed');
    const headers = { location: '/next', 'set-cookie': ['a=1', 'b=2'], 'content-encoding': 'br' };
    const { url } = await serve((_, response) => response.writeHead(307, headers).end(packed));
    expect(await (await rig({ url })).get('/')).toMatchObject({ status: 307, headers, bytes: packed });
  });

  test('streams, and either end hears when the other breaks off', async ({ rig, serve }) => {
    let far!: ServerResponse;
    const { url } = await serve((_, response) => (far = response).flushHeaders());
    const { open } = await rig({ url });
    const left = await open('/');
    far.write('first');
    expect(String(await once(left, 'data'))).toBe('first');
    left.destroy();
    await once(far, 'close');

    const broken = await open('/');
    far.destroy();
    await expect(text(broken)).rejects.toThrow('aborted');
  });

  test('may answer before it has read an upload', async ({ rig, serve }) => {
    const { url } = await serve((_, response) => response.writeHead(413).end('too large'));
    const { send } = await rig({ url });
    const request = send('/', { method: 'POST', headers: { connection: 'keep-alive' } });
    request.write('the start');
    const [response] = await once(request, 'response');
    expect(response.statusCode).toBe(413);
    // As a browser does, which reads the answer only when it has sent everything.
    await new Promise((resolve) => request.end(Buffer.alloc(30e6), () => resolve(undefined)));
    expect(await text(response)).toBe('too large');
  });

  test('is named, with the remedy, when it is down', async ({ rig, serve }) => {
    const stopped = await serve();
    const { outcome, device } = await rig({ url: stopped.url });
    await stopped.close();
    expect(await outcome('/')).toBe('failed');
    expect(device.unreachable()?.message).toMatch(new RegExp(`at ${stopped.url} cannot be reached: [^]*webServer`));
  });

  test('has its certificate verified, unless ignoreHTTPSErrors is set', async ({ rig, serve }) => {
    const { url } = await serve(echo, { tls: true });
    const strict = await rig({ url });
    expect(await strict.outcome('/')).toBe('failed');
    expect(await strict.outcome('/', { method: 'POST', body: 'x' })).toBe('failed');
    expect(strict.device.unreachable()?.message).toMatch(/self.signed certificate[^]*ignoreHTTPSErrors/);
    expect(await (await rig({ url, ignoreHTTPSErrors: true })).outcome('/')).toBe(200);
  });
});

test.describe('another origin', { tag: '@node' }, () => {
  test("is refused with no lookup and no connection under outside: 'block'", async ({ rig, serve }) => {
    const other = await serve(echo);
    const [blocked, allowed] = [await rig(), await rig({ outside: 'allow' })];
    const { lookup } = dns;
    const names: string[] = [];
    Object.assign(dns, { lookup: (...args) => (names.push(args[0]), Reflect.apply(lookup, dns, args)) });
    try {
      expect(await blocked.outcome(other.url)).toBe('failed');
      const tunnel = net.connect(blocked.port, '127.0.0.1');
      tunnel.write(`CONNECT localhost:${other.port} HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\nHost: localhost\r\n\r\n`);
      await text(tunnel);
      expect(blocked.log.map(({ faults }) => faults)).toEqual([['blocked'], ['blocked']]);
      expect([names, other.sockets.size]).toEqual([[], 0]);
      expect(await allowed.outcome(other.url)).toBe(200);
      expect(names).toEqual(['localhost']);
    } finally {
      Object.assign(dns, { lookup });
    }
  });

  test("is reached through the user's proxy, with its credentials, unless bypassed", async ({ rig, serve }) => {
    const [plain, secure, direct] = [await serve(echo), await serve(echo, { tls: true }), await serve(echo)];
    const proxy = await serve(echo);
    const tunnels: unknown[] = [];
    proxy.server.on('connect', (request, socket) => {
      tunnels.push([request.url, request.headers['proxy-authorization']]);
      socket.on('error', () => socket.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(net.connect(secure.port, '127.0.0.1').on('error', () => socket.destroy())).pipe(socket);
    });
    const settings = {
      server: `localhost:${proxy.port}`,
      username: 'me',
      password: 'p@ss',
      bypass: `localhost:${direct.port}`,
    };
    const { get } = await rig({ outside: 'allow', ignoreHTTPSErrors: true, proxy: settings });
    const seen = async (url, init?) => JSON.parse((await get(url, init)).text);
    const credentials = `Basic ${btoa('me:p@ss')}`;

    expect(await seen(`${plain.url}/a`, { method: 'POST', body: 'b' })).toMatchObject({
      url: `${plain.url}/a`,
      body: 'b',
      'proxy-authorization': credentials,
    });
    expect(await seen(`${secure.url}/a`)).toMatchObject({ url: '/a' });
    expect(tunnels).toEqual([[`localhost:${secure.port}`, credentials]]);
    expect(await seen(`${direct.url}/a`)).toMatchObject({ url: '/a' });
    expect(await (await rig({ outside: 'allow', proxy: settings })).outcome(secure.url)).toBe('failed');
  });

  test('cannot be reached through a SOCKS proxy, and the error says so', async ({ rig, serve }) => {
    const { port } = await serve();
    const { backend } = await rig();
    const proxy = { server: `socks5://me:secret@localhost:${port}` };
    expect(() => backend.newClient({ proxy })).toThrow(`Swoff cannot chain the proxy socks5://localhost:${port}.`);
  });
});
