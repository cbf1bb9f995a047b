import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { isAccepted, KEPT_BODY_BYTES } from '../../../harness/gateway/write-log';
import { decodeBody } from '../../../harness/http/decode-body';
import { parseBody } from '../../../harness/http/parse-body';
import { expect, test } from './rig';

test.describe('the log of writes', { tag: '@node' }, () => {
  test('has what a server got, and not what was stopped on the way', async ({ rig, serve }) => {
    const bodies: string[] = [];
    const { url } = await serve((request, response) => {
      void text(request).then((body) => {
        bodies.push(body);
        response.writeHead(201).end('made');
      });
    });
    const { backend, network, outcome } = await rig({ url });
    const put = (body, to = '/a') => outcome(to, { method: 'PUT', body });
    network.fault({ kind: 'status', times: 1 });
    network.fault({ kind: 'lose-response', times: 1 });
    expect([await put('refused'), await put('lost'), await put('heard')]).toEqual([503, 'failed', 201]);
    await put('blocked', 'http://other.test/a');
    await outcome('/a');

    expect(bodies).toEqual(['lost', 'heard', '']);
    expect(backend.writes.entries.map(({ status, bytes }) => `${status} ${String(bytes)}`)).toEqual([
      '201 lost',
      '201 heard',
    ]);
  });

  test('does not count a failure or a sign-in inside a 200 as accepted, and passes the answer on', async ({
    rig,
    serve,
  }) => {
    const answers = {
      saved: { type: 'success', status: 200 },
      next: { type: 'redirect', status: 303, location: '/notes/1' },
      invalid: { type: 'failure', status: 422 },
      expired: { type: 'redirect', status: 303, location: '/login' },
    };
    const { url } = await serve((request, response) => {
      void text(request).then((name) => {
        response.writeHead(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' });
        response.end(gzipSync(JSON.stringify(answers[name])));
      });
    });
    const { backend, device } = await rig({ url });
    for (const [body, answer] of Object.entries(answers)) {
      const headers = { 'x-sveltekit-action': 'true' };
      const request = { method: 'POST', url: new URL('/notes', url), headers, body: [Buffer.from(body)] };
      const passedOn = await backend.answer({ ...request, signal: new AbortController().signal }, device);
      expect(JSON.parse(String(await decodeBody(passedOn)))).toEqual(answer);
    }
    expect(backend.writes.entries.filter(isAccepted).map(({ bytes }) => String(bytes))).toEqual(['saved', 'next']);
  });

  test('has nothing for a server that is down', async ({ rig, serve }) => {
    const { url, close } = await serve();
    await close();
    const { backend, outcome } = await rig({ url });
    expect(await outcome('/a', { method: 'POST', body: 'milk' })).toBe('failed');
    expect(backend.writes.entries).toEqual([]);
  });

  test('keeps the beginning of a large body, and tells two of them apart', async ({ rig }) => {
    const { backend, outcome } = await rig();
    for (const end of 'ab') await outcome('/a', { method: 'POST', body: 'x'.repeat(KEPT_BODY_BYTES) + end });
    const [first, second] = backend.writes.entries;
    expect(first.bytes.length).toBe(KEPT_BODY_BYTES);
    expect(first.digest).not.toBe(second.digest);
  });
});

const part = (name, value) => `--b\r\nContent-Disposition: form-data; ${name}\r\n\r\n${value}`;

for (const [body, type, expected] of [
  ['{"a":[1]}', 'text/plain', { a: [1] }],
  ['a=1&b=x+y&a=2', 'application/x-www-form-urlencoded', { a: ['1', '2'], b: 'x y' }],
  ['a=1', 'text/plain', 'a=1'],
  ['', undefined, ''],
  [
    `${part('name="a"', 'one\r\n\r\ntwo')}\r\n${part('name="f"; filename="f.txt"', 'file')}\r\n--b--\r\n`,
    'multipart/form-data; boundary=b',
    { a: 'one\r\n\r\ntwo', f: 'file' },
  ],
  [part('name="a"', 'cut sh'), 'multipart/form-data; boundary="b"', { a: 'cut sh' }],
] as const) {
  test(`a body of type ${type} is read as ${JSON.stringify(expected)}`, { tag: '@node' }, () => {
    expect(parseBody(Buffer.from(body), type)).toEqual(expected);
  });
}
