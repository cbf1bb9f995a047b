import { expect as expectSwoff, swoffTest } from 'swoff';
import { html, swoffWorker } from '../../apps/scratch';
import { expect, serve, test, type Serve } from '../gateway/rig';

const ADA = { username: 'ada', password: 'sésame' };
const BASIC = `Basic ${Buffer.from('ada:sésame').toString('base64')}`;

/** Asks for a password, and then answers with the headers that it got. */
function guarded({ headers }, response) {
  if (!headers.authorization) response.writeHead(401, { 'www-authenticate': 'Basic realm="staging"' });
  else response.writeHead(200, { 'content-type': 'text/javascript', 'service-worker-allowed': '/' });
  response.end(JSON.stringify(headers));
}

test.describe("the harness's own requests", { tag: '@node' }, () => {
  const read = async ({ device }, url: string) => JSON.parse((await device.read(new URL(url))).content);

  test("take the password and the extra headers to the app's origin only", async ({ rig, serve }) => {
    const [app, other] = [await serve(guarded), await serve(guarded)];
    const own = await rig({ url: app.url, httpCredentials: ADA, extraHTTPHeaders: { 'X-Key': 'k' } });
    expect(await read(own, app.url)).toMatchObject({ authorization: BASIC, 'x-key': 'k' });
    expect(Object.keys(await read(own, other.url))).toEqual(['accept', 'accept-encoding', 'host', 'connection']);
    expect((await own.get('/')).status, "a page's request gets nothing added").toBe(401);
  });

  test('use only the credentials that are for that origin', async ({ rig, serve }) => {
    const { url } = await serve(guarded);
    const elsewhere = { username: 'bob', password: 'x', origin: 'https://other.test' };
    expect(await read(await rig({ url, httpCredentials: elsewhere }), url)).not.toHaveProperty('authorization');
    const both = await rig({ url, httpCredentials: [elsewhere, { ...ADA, origin: url }] });
    expect(await read(both, url)).toMatchObject({ authorization: BASIC });
  });

  test("get the server's policies for a replaced file", async ({ rig, serve }) => {
    const { backend, get } = await rig({ url: (await serve(guarded)).url, httpCredentials: ADA });
    backend.release = backend.release.withFiles({ '/js/sw.js': '' });
    expect((await get('/js/sw.js')).headers).toMatchObject({ 'service-worker-allowed': '/' });
  });
});

test("requestHeaders go to the app's origin only, beside the app's own", { tag: '@node' }, async ({ rig, serve }) => {
  const echo = ({ headers }, response) => response.end(JSON.stringify(headers));
  const [app, other] = [await serve(echo), await serve(echo)];
  const requestHeaders = { 'X-Key': 'k', Cookie: 'preview=1', Authorization: BASIC };
  const { get, device } = await rig({ url: app.url, outside: 'allow', requestHeaders });
  const sent = async (url: string, headers = {}) => JSON.parse((await get(url, { headers })).text);
  const all = { 'x-key': 'k', cookie: 'preview=1', authorization: BASIC };
  expect(await sent('/')).toMatchObject(all);
  expect(JSON.parse(String((await device.read(new URL(app.url))).content))).toMatchObject(all);
  expect(await sent('/', { cookie: 'id=7', authorization: 'Bearer own' })).toMatchObject({
    cookie: 'id=7; preview=1',
    authorization: 'Bearer own',
  });
  expect(Object.keys(await sent(`${other.url}/`))).toEqual(['host', 'connection']);
});

function staging({ url, headers }, response) {
  if (!headers.authorization) return response.writeHead(401, { 'www-authenticate': 'Basic realm="x"' }).end();
  if (url === '/login') return response.writeHead(302, { location: '/', 'set-cookie': 'id=7; HttpOnly' }).end();
  if (headers.cookie !== 'id=7' || headers['x-key'] !== 'k') return response.writeHead(403).end();
  const [type, body] = url === '/swoff.js' ? ['text/javascript', swoffWorker(['/'])] : ['text/html', html()];
  response.writeHead(200, { 'content-type': type }).end(body);
}

const onStaging = swoffTest.extend<{ serve: Serve }>({
  serve,
  swoffApp: async ({ serve }, use) => use((await serve(staging)).url),
  httpCredentials: { username: 'ada', password: 'secret' },
  extraHTTPHeaders: { 'X-Key': 'k' },
});

// In Firefox, Playwright does not add its extra headers to the requests that a worker makes.
onStaging('a worker behind a password, a header and a cookie is bumped', { tag: '@chromium' }, async ({ swoff }) => {
  await swoff.open('/login');
  await swoff.bumpCacheName('v2');
  await expectSwoff(swoff).toHaveCacheNames(['v2']);
});
