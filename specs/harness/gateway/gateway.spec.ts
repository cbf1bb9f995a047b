import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { http, HttpResponse } from 'msw';
import { expect, test } from './rig';

test.describe('the gateway', { tag: '@node' }, () => {
  test('answers plain requests on a port of its own, and logs them without their secrets', async ({ rig }) => {
    const [one, two] = [await rig(), await rig()];
    expect(one.port).not.toBe(two.port);
    const response = await fetch(`${one.gateway.origin}/a.txt`, {
      headers: { cookie: 'secret', authorization: 'secret' },
    });
    expect(await response.text()).toBe('0123456789');
    expect(response.headers.get('server-timing')).toBe('swoff;desc="1"');
    expect(one.log).toMatchObject([{ method: 'GET', url: `${one.gateway.origin}/a.txt`, status: 200, bytes: 10 }]);
    expect(JSON.stringify(one.log)).not.toContain('secret');
    expect(two.log).toEqual([]);
  });

  test('listens on loopback only', async ({ rig }) => {
    test.skip(process.platform !== 'linux', "Reads the kernel's table of sockets.");
    const port = (await rig()).port.toString(16).toUpperCase().padStart(4, '0');
    const table = ['tcp', 'tcp6'].map((name) => `/proc/net/${name}`).filter((file) => fs.existsSync(file));
    const listening = new RegExp(`\\w+(?=:${port} 0+:0000 0A)`, 'g');
    expect(table.flatMap((file) => fs.readFileSync(file, 'utf8').match(listening) ?? [])).toEqual(['0100007F']);
  });

  test('refuses malformed requests, and goes on serving', async ({ rig }) => {
    const { port, outcome } = await rig();
    for (const request of [
      '\x00\x01 nonsense\r\n\r\n',
      'GET http://[/ HTTP/1.1\r\nHost: localhost\r\n\r\n',
      'GET ftp://localhost/ HTTP/1.1\r\nHost: localhost\r\n\r\n',
      'OPTIONS * HTTP/1.1\r\nHost: localhost\r\n\r\n',
      'POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: -1\r\n\r\n',
      'CONNECT localhost:99999 HTTP/1.1\r\n\r\n',
      `CONNECT localhost:${port} HTTP/1.1\r\n\r\n\x00 nonsense\r\n\r\n`,
    ]) {
      const socket = net.connect(port, '127.0.0.1');
      socket.write(request);
      expect(await text(socket), request).toContain('HTTP/1.1 400');
    }
    expect(await outcome('/%E0%A4%A')).toBe(404);
    expect(await outcome('/a.txt%00')).toBe(404);
    expect(await outcome('/a.txt')).toBe(200);
  });

  test('survives sockets that are reset at every stage', async ({ rig }) => {
    const { port, outcome, log, network } = await rig({ files: { 'a.txt': 'a', 'big.bin': Buffer.alloc(6e6) } });
    network.fault({ kind: 'hang', url: '/held' });
    for (const [request, isAnswered] of [
      ['GET /a.t', false],
      ['POST /held HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nhalf', false],
      ['GET /held HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n', false],
      ['GET /big.bin HTTP/1.1\r\nHost: localhost\r\n\r\n', true],
      [`CONNECT localhost:${port} HTTP/1.1\r\n\r\n`, true],
      [`CONNECT localhost:${port} HTTP/1.1\r\n\r\n\x16\x03\x01 no handshake`, true],
    ] as const) {
      const socket = net.connect(port, '127.0.0.1').on('error', () => socket.destroy());
      await new Promise((resolve) => socket.write(request, resolve));
      if (isAnswered) await once(socket, 'data');
      expect(await outcome('/a.txt')).toBe(200);
      socket.resetAndDestroy();
    }
    await expect.poll(() => log.filter(({ endMs }) => endMs === undefined)).toEqual([]);
    expect(log.find(({ method }) => method === 'POST')?.error).toBe('the client left');
  });

  test('leaves no socket, timer or open file when it closes on hanging requests', async ({ rig, serve }, testInfo) => {
    const silent = await serve(() => undefined);
    const proxy = await serve();
    proxy.server.on('connect', (_, socket) => socket.resume().on('end', () => socket.destroy()));
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
    const sockets = () => process.getActiveResourcesInfo().filter((name) => name.startsWith('TCP')).length;
    const openFiles = () =>
      (process.platform === 'linux' ? fs.readdirSync('/proc/self/fd') : [])
        .map((fd) => `/proc/self/fd/${fd}`)
        .filter((link) => fs.existsSync(link) && fs.readlinkSync(link).startsWith(testInfo.outputDir));
    const before = { timers: timers(), sockets: sockets() };

    let isCancelled = false;
    const endless = () => new ReadableStream({ cancel: () => void (isCancelled = true) });
    const { network, outcome, log, close } = await rig({
      files: { 'big.bin': Buffer.alloc(2e6), 'huge.txt': Buffer.alloc(9e6) },
      handlers: [http.get('/endless', () => new HttpResponse(endless()))],
      outside: 'allow',
      proxy: { server: proxy.url, bypass: `localhost:${silent.port}` },
    });
    network.throttle({ downKbps: 8 });
    network.fault({ kind: 'hang', url: '/hang' });
    network.fault({ kind: 'delay', url: '/delay', delayMs: 600_000 });
    network.fault({ kind: 'stall', url: '/*?stall', afterBytes: 1 });
    const streams = ['/big.bin', '/huge.txt', '/big.bin?stall', '/huge.txt?stall', '/endless'];
    const urls = ['/hang', '/delay', silent.url, `https://localhost:${proxy.port}/`, ...streams];
    const outcomes = Promise.all(urls.map((url) => outcome(url)));
    await expect
      .poll(() => [log.filter(({ status }) => status).length, silent.sockets.size, proxy.sockets.size])
      .toEqual([5, 1, 1]);

    await close();
    expect(await outcomes).toEqual(urls.map(() => 'failed'));
    await expect.poll(() => [silent.sockets.size, proxy.sockets.size, openFiles()]).toEqual([0, 0, []]);
    await expect.poll(sockets).toBeLessThanOrEqual(before.sockets);
    expect(timers()).toBeLessThanOrEqual(before.timers);
    expect(isCancelled).toBe(true);
  });
});
