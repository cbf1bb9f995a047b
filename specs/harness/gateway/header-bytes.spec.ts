import net from 'node:net';
import { text } from 'node:stream/consumers';
import { http } from 'msw';
import { expect, test } from './rig';

/** Node and `Headers` hold a header as one character for each byte. */
const utf8 = (text: string) => Buffer.from(text).toString('latin1');

const linesOf = (headers: object) =>
  Object.entries(headers)
    .map(([name, value]) => `${name}: ${value}\r\n`)
    .join('');

const DOWNLOAD = { 'content-length': '2', 'content-disposition': utf8('attachment; filename="報告.txt"') };
const NAMES = { 'x-utf8': utf8('Zoë'), 'x-latin1': 'Zo\xeb' };

test.describe('header bytes above 0x7F', { tag: '@node' }, () => {
  test("come unchanged from a server, in a status line, a redirect and a download's name", async ({ rig, serve }) => {
    const headers = { ...DOWNLOAD, ...NAMES, location: utf8('/crème') };
    const { url } = await serve(({ socket, method }) => {
      const body = method === 'HEAD' ? '' : 'ok';
      socket.end(`HTTP/1.1 302 Trouv\xe9\r\nconnection: close\r\n${linesOf(headers)}\r\n${body}`, 'latin1');
    });
    const { open } = await rig({ url });
    for (const method of ['GET', 'HEAD']) {
      const response = await open('/', { method });
      expect([response.statusMessage, response.headers]).toMatchObject(['Trouv\xe9', headers]);
    }
  });

  test('reach a server unchanged', async ({ rig, serve }) => {
    const { url } = await serve(({ headers }, response) => response.end(JSON.stringify(headers)));
    const { port } = await rig({ url });
    const headers = { ...NAMES, ...DOWNLOAD };
    const socket = net.connect(port, '127.0.0.1');
    socket.write(`PUT / HTTP/1.0\r\n${linesOf(headers)}\r\nok`, 'latin1');
    const [, body] = (await text(socket)).split('\r\n\r\n');
    expect(JSON.parse(body)).toMatchObject(headers);
  });

  test('pass through a mock both ways, and its cookies and redirects may be given as text', async ({ rig }) => {
    const echo = http.get('/echo', ({ request }) => {
      const echoed = Object.keys(NAMES).map((name) => [name, request.headers.get(name)!]);
      const texts = { location: '/crème', 'set-cookie': 'who=Zoë' };
      return new Response('ok', { headers: { ...Object.fromEntries(echoed), ...texts } });
    });
    const { get } = await rig({ handlers: [echo] });
    const { headers } = await get('/echo', { headers: NAMES });
    expect(headers).toMatchObject({ ...NAMES, location: utf8('/crème'), 'set-cookie': [utf8('who=Zoë')] });
  });

  test('in swoffApp.headers are the UTF-8 of the text', async ({ rig }) => {
    const { get } = await rig({
      headers: { '/**': { 'X-Name': 'Zoë', 'Content-Disposition': 'inline; filename=報告' } },
    });
    const { headers } = await get('/a.txt');
    expect(headers).toMatchObject({ 'x-name': utf8('Zoë'), 'content-disposition': utf8('inline; filename=報告') });
  });
});
