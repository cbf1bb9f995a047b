import zlib from 'node:zlib';
import { expect, swoffTest } from 'swoff';
import { WebSocketServer } from 'ws';
import { html, swoffWorker } from '../../apps/scratch';
import { serve, type Serve } from '../gateway/rig';

function shop(request, response) {
  const send = (type, body, headers = {}) => response.writeHead(200, { 'content-type': type, ...headers }).end(body);
  if (request.url === '/login')
    return response.writeHead(302, { location: '/', 'set-cookie': ['a=1', 'b=2; HttpOnly'] }).end();
  if (request.url === '/me') return send('text/plain', request.headers.cookie);
  if (request.url !== '/swoff.js') return send('text/html', html('<h1>Shop</h1>'));
  send('text/javascript', zlib.gzipSync(swoffWorker(['/'])), { 'content-encoding': 'gzip' });
}

const test = swoffTest.extend<{ serve: Serve; tls: boolean; server: Awaited<ReturnType<Serve>> }>({
  serve,
  tls: [false, { option: true }],
  server: ({ serve, tls }, use) => serve(shop, { tls }).then(use),
  swoffApp: ({ server }, use) => use(server.url),
});

for (const tls of [false, true]) {
  test.describe(`an app on an ${tls ? 'HTTPS' : 'HTTP'} server`, () => {
    test.use({ tls, ignoreHTTPSErrors: tls });

    test('keeps its origin, cookies, redirects and WebSockets, and has its compressed worker bumped', async ({
      page,
      server,
      swoff,
    }) => {
      new WebSocketServer({ server: server.server }).on('connection', (socket, { headers }) =>
        socket.send(headers.cookie!),
      );
      await swoff.open('/login');
      expect([swoff.origin, page.url()]).toEqual([server.url, `${server.url}/`]);
      await expect(swoff).toServe('/me', { text: 'a=1; b=2' });
      const greeting = page.evaluate(
        () =>
          new Promise(
            (resolve) => (new WebSocket(origin.replace('http', 'ws')).onmessage = ({ data }) => resolve(data)),
          ),
      );
      expect(await greeting).toBe('a=1; b=2');

      await swoff.bumpCacheName('v2');
      await expect(swoff).toHaveCacheNames(['v2']);
      await expect(page).toWorkOffline();
    });
  });
}

test.describe('with a storageState', () => {
  const cookie = {
    name: 'saved',
    value: 'yes',
    domain: 'localhost',
    path: '/',
    expires: -1,
    httpOnly: false,
    secure: false,
  };
  test.use({
    storageState: ({ server }, use) =>
      use({
        cookies: [{ ...cookie, sameSite: 'Lax' }],
        origins: [{ origin: server.url, localStorage: [{ name: 'theme', value: 'dark' }] }],
      }),
  });

  test('the app has its cookies and local storage', async ({ page, swoff }) => {
    await swoff.open();
    await expect(swoff).toServe('/me', { text: 'saved=yes' });
    expect(await page.evaluate(() => localStorage.theme)).toBe('dark');
  });
});

test.describe('with a certificate that nobody signed', () => {
  test.use({ tls: true });

  test('open fails with the cause and the remedy', async ({ swoff }) => {
    await expect(swoff.open()).rejects.toThrow(/self.signed certificate[^]*ignoreHTTPSErrors/);
  });
});

test('open fails at once, with the address, when the server is down', async ({ server, swoff }) => {
  await server.close();
  await expect(swoff.open()).rejects.toThrow(`The app's server at ${server.url} cannot be reached`);
});
