import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';
import { test } from '../../apps/scratch';
import { expect, test as rigTest } from './rig';

const OK = 'HTTP/1.1 200 OK\r\n';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n`;
const WHOLE = '200 - body';

/** What a server writes, in one packet or several, and what the app gets: the status, the header X-A and the body. */
const RESPONSES: Record<string, [string | string[], string]> = {
  'bare line feeds': ['HTTP/1.1 200 OK\nX-A: 1\n\nbody', '200 1 body'],
  'a head in pieces': [['HT', 'TP/1.1 200 OK\nX-', 'A: 1\r\n\r', '\nbo', 'dy'], '200 1 body'],
  'a blank line before the status': [`\r\n${OK}\r\nbody`, WHOLE],
  'a status line in lower case, with wide gaps': ['http/1.1  404  Gone\r\n\r\nbody', '404 - body'],
  'no status': ['HTTP/1.1\r\n\r\nbody', WHOLE],
  'an unknown version': ['HTTP/1.7 200\r\n\r\nbody', WHOLE],
  'early hints with bare line feeds': [`HTTP/1.1 103 Early Hints\nX-A: 1\n\n${OK}\nbody`, WHOLE],
  'a space before a colon': [`${OK}X-A : 1\r\n\r\nbody`, '200 1 body'],
  'a folded header': [`${OK}X-A: 1\r\n\t 2\r\n\r\nbody`, '200 1 2 body'],
  'lines that are no headers': [`${OK}oops\r\n more\r\nX B: 1\r\n: 1\r\nX-A: 1\r\n\r\nbody`, '200 1 body'],
  'a control character in a value': [`${OK}X-B: \x01a\x7f\r\n\r\nbody`, WHOLE],
  'no empty line after the head': [`${OK}X-A: 1\r\n`, '200 1 '],
  'the same length twice': [`${OK}Content-Length: 4\r\nContent-Length: 4\r\n\r\nbody`, WHOLE],
  'the same length as a list': [`${OK}Content-Length: 4, 4\r\n\r\nbody`, WHOLE],
  'a length that is no number': [`${OK}Content-Length: -1\r\n\r\nbody`, WHOLE],
  'a body that is longer than its length': [`${OK}Content-Length: 4\r\n\r\nbody and more`, WHOLE],
  'a body after 204': ['HTTP/1.1 204 No Content\r\nContent-Length: 4\r\n\r\nbody', '204 - '],
  'a length beside chunks': [`${CHUNKED}Content-Length: 1\r\n\r\n4\r\nbody\r\n0\r\n\r\n`, WHOLE],
  'chunks with bare line feeds and spaces': [`${CHUNKED}\r\n2 \r\nbo\r\n2\ndy\n0\r\n\r\n`, WHOLE],
  'an unknown transfer encoding': [`${OK}Transfer-Encoding: identity\r\nContent-Length: 4\r\n\r\nbody`, WHOLE],
  'chunks claimed in HTTP/1.0': ['HTTP/1.0 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nbody', WHOLE],
  'two different lengths': [`${OK}Content-Length: 4\r\nContent-Length: 3\r\n\r\nbody`, 'failed'],
  'two different locations': [`${OK}Location: /a\r\nLocation: /b\r\n\r\nbody`, 'failed'],
  'two different dispositions': [`${OK}Content-Disposition: a\r\nContent-Disposition: b\r\n\r\nbody`, 'failed'],
  'a NUL in a value': [`${OK}X-A: 1\x002\r\n\r\nbody`, 'failed'],
  'no status line': ['<h1>Only a body</h1>\r\n\r\n', 'failed'],
  'a body that is shorter than its length': [`${OK}Content-Length: 9\r\n\r\nbody`, 'failed'],
  'chunks with no end': [`${CHUNKED}\r\n4\r\nbody\r\n`, 'failed'],
  'a chunk with no size': [`${CHUNKED}\r\nzz\r\nbody\r\n0\r\n\r\n`, 'failed'],
};

/** Answers `/N` with the Nth response, and anything else with a page. */
async function startRawServer() {
  const server = net.createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => undefined);
    const answer = async (request: Buffer) => {
      const index = Number(/^GET \/(\d+) /.exec(String(request))?.[1]);
      const [written] = Object.values(RESPONSES)[index] ?? [`${OK}Content-Type: text/html\r\n\r\n<h1>Home</h1>`];
      for (const piece of [written].flat()) {
        socket.write(piece, 'latin1');
        for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
      }
      socket.end();
    };
    socket.once('data', (request) => void answer(request));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, [Symbol.dispose]: () => void server.close() };
}

test.describe(() => {
  test.use({ host: { outside: 'allow' } });

  test(
    'an app gets from a sloppy server what it gets without Swoff',
    { tag: '@chromium' },
    async ({ page, browser }) => {
      using server = await startRawServer();
      await using direct = await browser.newContext({ proxy: undefined });
      const expected = Object.fromEntries(Object.entries(RESPONSES).map(([title, [, outcome]]) => [title, outcome]));
      for (const one of [await direct.newPage(), page]) {
        await one.goto(server.url);
        const outcomes = await one.evaluate(async (titles) => {
          const read = async (got: Response) => `${got.status} ${got.headers.get('x-a') ?? '-'} ${await got.text()}`;
          const all: Record<string, string> = {};
          for (const [index, title] of titles.entries()) {
            all[title] = await fetch(`/${index}`)
              .then(read)
              .catch(() => 'failed');
          }
          return all;
        }, Object.keys(RESPONSES));
        expect(outcomes, one === page ? 'through the gateway' : 'without it').toEqual(expected);
      }
    },
  );
});

rigTest('the log says why a response was refused', { tag: '@node' }, async ({ rig }) => {
  using server = await startRawServer();
  const { outcome, log } = await rig({ url: server.url });
  expect(await outcome(`/${Object.keys(RESPONSES).indexOf('two different lengths')}`)).toBe('failed');
  expect(log[0].error).toBe('its response has two different values for content-length');
});
