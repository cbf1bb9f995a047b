import { once } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import type { TLSSocket } from 'node:tls';
import zlib from 'node:zlib';
import { WebSocket, WebSocketServer } from 'ws';
import { readLocation } from '../../../harness/site/release-location';
import { swoffCommand } from '../cli/run';
import { expect, test, type Serve } from '../gateway/rig';

const basic = (login: string) => `Basic ${Buffer.from(login).toString('base64')}`;

/** A server that notes the last request that it got. */
async function listener(serve: Serve, options?: { tls: boolean }) {
  const last: { url?: string; headers?: IncomingHttpHeaders; tlsName?: unknown } = {};
  const server = await serve(({ url, headers, socket }, response) => {
    Object.assign(last, { url, headers, tlsName: (socket as TLSSocket).servername });
    response.end('other');
  }, options);
  return { ...server, last };
}

test.describe('a release on another server', { tag: '@node' }, () => {
  test('sees only its own origin, with its own TLS name, even where other origins are blocked', async ({
    rig,
    serve,
  }) => {
    const other = await listener(serve, { tls: true });
    const url = `https://old.localhost:${other.port}`;
    const { backend, device, get } = await rig({ ignoreHTTPSErrors: true });
    backend.release = await backend.releaseAt(url, device.client);
    const headers = { origin: backend.origin, referer: `${backend.origin}/a`, cookie: 'a=1', 'if-modified-since': 'x' };
    expect(await get('//notes?a=1', { method: 'POST', headers, body: 'a' })).toMatchObject({ text: 'other' });
    expect(other.last).toMatchObject({
      url: '//notes?a=1',
      tlsName: 'old.localhost',
      headers: { host: new URL(url).host, origin: url, referer: `${url}/a`, cookie: 'a=1' },
    });
    expect(other.last.headers).not.toHaveProperty('if-modified-since');

    await get('/notes', { method: 'POST', headers: { origin: 'https://elsewhere.test' } });
    expect(other.last.headers?.origin).toBe('https://elsewhere.test');
  });

  test("names the app's origin in its redirects, cookies and links", async ({ rig, serve }) => {
    const pageOf = (link: string, rest: string) =>
      `<link rel="canonical" href="${rest}/"><meta property="og:url" content="${rest}/"><a title="a > é" href="${link}/a">${rest}</a>` +
      `<form action='${link}'></form><script src="${link}/a.js">"<a href='${rest}'>"</script><img src="${rest}0/a.png">`;
    const other = await serve((_, response) => {
      const headers = {
        location: `http://127.0.0.1:${other.port}/in`,
        'hx-redirect': `${other.url}/in`,
        'set-cookie': ['a=1; Domain=.example.test; Path=/', 'b=2; Domain=localhost'],
        'content-type': 'text/html',
        'content-encoding': 'gzip',
      };
      response.writeHead(303, headers).end(zlib.gzipSync(pageOf(other.url, other.url)));
    });
    const { backend, device, get } = await rig();
    backend.release = await backend.releaseAt(other.url, device.client);
    const { origin } = backend;
    expect(await get('/')).toMatchObject({
      text: pageOf(origin, other.url),
      headers: {
        location: `${origin}/in`,
        'hx-redirect': `${origin}/in`,
        'set-cookie': ['a=1; Path=/', 'b=2; Domain=localhost'],
      },
    });
    expect(await get('/', { method: 'HEAD' })).toMatchObject({ status: 303 });
    expect(String((await device.read(new URL(origin))).content)).toBe(pageOf(origin, other.url));
  });

  test('gets the WebSockets', async ({ rig, serve }) => {
    const other = await listener(serve);
    new WebSocketServer({ server: other.server }).on('connection', (socket, { headers }) =>
      socket.send(headers.origin!),
    );
    const { backend, device } = await rig();
    backend.release = await backend.releaseAt(other.url, device.client);
    const socket = new WebSocket(backend.origin.replace('http', 'ws'), { origin: backend.origin });
    expect(String((await once(socket, 'message'))[0])).toBe(other.url);
    socket.terminate();
  });

  const requestHeaders = { 'X-Key': 'k3y', Cookie: 'given=1', Authorization: basic('app:pw') };
  for (const [app, login, expected] of [
    ['http://localhost:1', '', ['k3y', 'own=1; given=1', basic('app:pw')]],
    ['http://localhost:1', 'old:p%2Fw@', ['k3y', 'own=1; given=1', basic('old:p/w')]],
    ['http://app.test', '', [undefined, 'own=1', undefined]],
    ['http://app.test', 'old:p%2Fw@', [undefined, 'own=1', basic('old:p/w')]],
  ] as const) {
    test(`gets the secrets of ${app} only on the same host, with ${login ? 'its own' : 'no'} login`, async ({
      rig,
      serve,
    }) => {
      const { url, last } = await listener(serve);
      const { backend, device, get } = await rig({ url: app, requestHeaders });
      device.client.credentials.cookiesFor = () => Promise.resolve([{ name: 'own', value: '1' }]);
      const sent = () => ['x-key', 'cookie', 'authorization'].map((name) => last.headers?.[name]);
      backend.release = await backend.releaseAt(url.replace('//', `//${login}`), device.client);
      expect(sent(), "the harness's request").toEqual(expected);
      await get('/', { headers: { cookie: 'own=1' } });
      expect(sent(), "the browser's request").toEqual(expected);
    });
  }

  test("must have the app's paths, and counts as a running server for clicks", async ({ rig, serve }) => {
    const { url } = await listener(serve);
    const { backend, device } = await rig({ base: '/app/' });
    await expect(backend.releaseAt(`${url}/ap`, device.client)).rejects.toThrow(/at the path \/app\/[^]*--base/);
    await expect(backend.releaseAt(backend.origin, device.client)).rejects.toThrow(
      "is where Swoff serves the app's folder",
    );
    expect(backend.hasServer).toBe(false);
    for (const path of ['', '/app', '/app/']) await backend.releaseAt(url + path, device.client);
    expect(backend.hasServer).toBe(true);
  });

  test('is refused without its password if the URL is broken', () => {
    for (const given of ['http://ada:s3cret#1@a.test', 'htps://ada:s3cret@a.test', 'ada:s3cret@a.test']) {
      expect(() => readLocation(given, 'previous', '.')).toThrow(/^(?![^]*s3cret).*ada:\[hidden\]@a.test/);
    }
    expect(() => readLocation('localhost:3001', '--previous')).toThrow(/as --previous[^]*http:\/\/localhost:3001/);
  });

  test('stops the command before any check if it is down', async ({ serve }) => {
    const [app, other] = [await listener(serve), await serve()];
    await other.close();
    const previous = other.url.replace('//', '//ada:s3cret@');
    const { exitCode, stderr } = await swoffCommand('.', 'check', app.url, '--previous', previous);
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(
      new RegExp(`^Error: The other release's server at ${other.url} cannot be reached: .*ECONNREFUSED[^]*Start it`),
    );
    expect(stderr).not.toContain('s3cret');
  });
});
