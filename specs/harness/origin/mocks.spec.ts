import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { bypass, graphql, http, HttpResponse, passthrough } from 'msw';
import { expect, test } from '../gateway/rig';

const API = 'https://api.example.test';
const say = (words) => () => HttpResponse.text(words);

test.describe('msw handlers', { tag: '@node' }, () => {
  test('answer relative paths on the app only, the latest first, with parameters and bodies', async ({ rig }) => {
    const { get, outcome, backend } = await rig({
      handlers: [http.get('/a.txt', say('first')), http.get(`${API}/a`, say('é'))],
    });
    expect((await get('/a.txt')).text).toBe('first');
    backend.mocks.add([
      http.get('/a.txt', say('second')),
      http.post('/notes/:id', async ({ params, request }) =>
        HttpResponse.json([params.id, await request.json()], { status: 201 }),
      ),
      http.put('/echo', ({ request }) => new HttpResponse(request.body)),
      http.delete('/notes/:id', () => new HttpResponse(null, { status: 204 })),
    ]);
    expect((await get('/a.txt')).text).toBe('second');
    expect((await get(`${API}/a`)).text).toBe('é');
    expect(await outcome(`${API}/a.txt`)).toBe('failed');
    expect(await get('/notes/7', { method: 'POST', body: '{"a":1}' })).toMatchObject({
      status: 201,
      text: '["7",{"a":1}]',
    });
    expect((await get('/echo', { method: 'PUT', body: Buffer.alloc(1e6) })).bytes.length).toBe(1e6);
    expect(await outcome('/notes/7', { method: 'DELETE', body: 'x', headers: { 'content-length': 1 } })).toBe(204);
  });

  test('pass a request on whole, also when they have read it', async ({ rig, serve }) => {
    const { url } = await serve(
      (request, response) => void text(request).then((body) => response.end(`${body.length}`)),
    );
    const handlers = [
      http.post('/read', async ({ request }) => (await request.text(), passthrough())),
      http.post('/nothing', () => undefined),
    ];
    const { get } = await rig({ url, handlers });
    for (const path of ['/read', '/nothing', '/unmatched']) {
      expect((await get(path, { method: 'POST', body: 'x'.repeat(300_000) })).text).toBe('300000');
    }
  });

  test('start each test afresh: once, generators and cookies', async ({ rig }) => {
    const handlers = [
      http.get('/a.txt', say('once'), { once: true }),
      http.get('/count', function* () {
        yield HttpResponse.text('1');
        return HttpResponse.text('2');
      }),
      http.get(
        '/login',
        () =>
          new HttpResponse(null, {
            headers: [
              ['set-cookie', 'a=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT'],
              ['set-cookie', 'b=2'],
            ],
          }),
      ),
      http.get('/me', ({ cookies }) => HttpResponse.json(cookies)),
    ];
    for (let round = 0; round < 2; round += 1) {
      const { get } = await rig({ handlers });
      const texts: string[] = [];
      for (const url of ['/a.txt', '/a.txt', '/count', '/count', '/count', '/me']) texts.push((await get(url)).text);
      expect(texts).toEqual(['once', '0123456789', '1', '2', '2', '{}']);
      expect((await get('/login')).headers['set-cookie']).toEqual([
        'a=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT',
        'b=2',
      ]);
      expect((await get('/me', { headers: { cookie: 'a=1; b=2' } })).text).toBe('{"a":"1","b":"2"}');
    }
  });

  test('stream their bodies, and may fail as the network does', async ({ rig }) => {
    let stream!: ReadableStreamDefaultController;
    const { open, outcome, backend } = await rig({
      handlers: [
        http.get('/stream', () => new HttpResponse(new ReadableStream({ start: (given) => void (stream = given) }))),
        http.get('/error', () => HttpResponse.error()),
      ],
    });
    const response = await open('/stream');
    stream.enqueue(Buffer.from('first'));
    expect(String(await once(response, 'data'))).toBe('first');
    stream.error(new Error('broken'));
    await expect(text(response)).rejects.toThrow('aborted');
    expect(await outcome('/error')).toBe('failed');
    expect(backend.errors).toEqual([]);
  });

  test('answer GraphQL, on any endpoint or on a relative link', async ({ rig }) => {
    const { get } = await rig({
      handlers: [
        graphql.link('/graphql').query('Bird', () => HttpResponse.json({ data: { linked: true } })),
        graphql.query('Bird', ({ variables }) => HttpResponse.json({ data: variables })),
      ],
    });
    const body = JSON.stringify({ query: 'query Bird($id: ID) { bird(id: $id) }', variables: { id: 7 } });
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    expect((await get(`${API}/graphql`, init)).text).toBe('{"data":{"id":7}}');
    expect((await get('/graphql', init)).text).toBe('{"data":{"linked":true}}');
  });

  test('leave preflights to the gateway, unless they are for OPTIONS', async ({ rig }) => {
    const { get, outcome } = await rig({
      handlers: [
        http.all(`${API}/all`, say('all'), { once: true }),
        http.get(`${API}/get`, say('get')),
        http.options(`${API}/own`, () => new HttpResponse(null, { status: 403 })),
      ],
    });
    const preflight = {
      method: 'OPTIONS',
      headers: { origin: 'http://localhost', 'access-control-request-method': 'PUT' },
    };
    expect(await get(`${API}/all`, preflight)).toMatchObject({
      status: 204,
      headers: { 'access-control-allow-methods': 'PUT' },
    });
    expect((await get(`${API}/all`, { method: 'PUT' })).text).toBe('all');
    expect(await outcome(`${API}/own`, preflight)).toBe(403);
    expect(await outcome(`${API}/get`, preflight)).toBe('failed');
  });

  test('that throw, or return a spent response, are reported', async ({ rig }) => {
    const shared = HttpResponse.text('shared');
    const { outcome, backend } = await rig({
      handlers: [
        http.get('/throw', () => Promise.reject(new Error('no such bird'))),
        http.get('/shared', () => shared),
      ],
    });
    expect([await outcome('/throw'), await outcome('/shared'), await outcome('/shared')]).toEqual([
      'failed',
      200,
      'failed',
    ]);
    expect(backend.errors.map(String)).toEqual([
      'Error: no such bird',
      expect.stringContaining('whose body has been read'),
    ]);
  });

  test('are refused if they are not handlers of msw', async ({ rig }) => {
    const { backend } = await rig();
    expect(() => backend.mocks.add(['/api' as never])).toThrow(
      "A mock must be an msw handler, such as http.get('/api', …), but it is '/api'.",
    );
  });
});

test('a handler can patch the real response, and answer HEAD with a length', { tag: '@node' }, async ({ rig }) => {
  const patch = http.get('/a.txt', async ({ request }) => {
    const real = await (await fetch(bypass(request))).text();
    return HttpResponse.text(`${real}!`, { headers: { 'content-encoding': 'gzip' } });
  });
  const head = http.head('/a.txt', () => new HttpResponse(null, { headers: { 'content-length': '1270' } }));
  const { get } = await rig({ handlers: [patch, head] });
  const { text, headers } = await get('/a.txt');
  expect([text, headers['content-encoding']]).toEqual(['0123456789!', undefined]);
  expect((await get('/a.txt', { method: 'HEAD' })).headers['content-length']).toBe('1270');
});
