import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { test as base } from '@playwright/test';
import { identityFor } from '../../../harness/gateway/certificates';
import { Gateway } from '../../../harness/gateway/gateway';
import { baseUrlOf, readAppOptions } from '../../../harness/site/app-options';
import { Backend, type BackendOptions } from '../../../harness/site/backend';
import { Device } from '../../../harness/site/device';
import { writeFiles } from '../../apps/scratch';

export { expect } from '@playwright/test';

type Init = { method?: string; headers?: http.OutgoingHttpHeaders; body?: string | Uint8Array };

/** A gateway and its backend, with a Node client in the browser's place. */
export async function startRig({ root, url, base, requestHeaders, ...options }: Partial<BackendOptions>) {
  const gateway = await Gateway.start();
  const app = readAppOptions({ root, url, base, requestHeaders }, '.');
  const baseUrl = baseUrlOf(app, gateway.origin)!;
  const backend = new Backend({ seed: 1, outside: 'block', ...options, ...app, baseUrl });
  const device = new Device(gateway, backend);
  const port = Number(new URL(gateway.origin).port);

  /** Sends `url` as it is written, so that a `..` reaches the gateway. */
  const send = (url: string, { method, headers }: Init = {}) => {
    const path = url.startsWith('/') ? backend.origin + url : url;
    return http.request({ host: '127.0.0.1', port, path, method, headers, agent: false });
  };
  const open = (url: string, init: Init = {}) =>
    new Promise<http.IncomingMessage>((resolve, reject) =>
      send(url, init).on('response', resolve).on('error', reject).end(init.body),
    );
  const get = async (url: string, init?: Init) => {
    const response = await open(url, init);
    const bytes = await buffer(response);
    return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
  };
  const outcome = (url: string, init?: Init) =>
    get(url, init).then(
      ({ status }) => status,
      () => 'failed',
    );
  const close = async () => {
    await gateway.close();
    backend.close();
  };
  return {
    gateway,
    backend,
    device,
    network: device.network,
    log: gateway.log.entries,
    port,
    send,
    open,
    get,
    outcome,
    close,
  };
}

/** A real server on loopback. With `tls`, its certificate is for localhost, and signed by nobody. */
export async function startServer(listener?: http.RequestListener, { tls = false } = {}) {
  const identity = tls && (await identityFor('localhost'));
  const server = identity
    ? https.createServer({ cert: identity.certificate, key: identity.key }, listener)
    : http.createServer(listener);
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = async () => {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  };
  return { server, sockets, port, url: `${tls ? 'https' : 'http'}://localhost:${port}`, close };
}

export type Serve = typeof startServer;

/** The `serve` fixture: servers that end with the test. */
export async function serve({}, use: (serve: Serve) => Promise<void>) {
  const servers: { close(): Promise<void> }[] = [];
  await use(async (...args) => {
    const started = await startServer(...args);
    servers.push(started);
    return started;
  });
  await Promise.all(servers.map((server) => server.close()));
}

type RigOptions = Partial<BackendOptions> & { files?: Record<string, string | Uint8Array> };

export const test = base.extend<{ serve: Serve; rig: (options?: RigOptions) => ReturnType<typeof startRig> }>({
  serve,
  rig: async ({}, use, testInfo) => {
    const rigs: { close(): Promise<void> }[] = [];
    await use(async ({ files = { 'a.txt': '0123456789' }, ...options } = {}) => {
      const root = options.url ? undefined : writeFiles(testInfo.outputPath(`app-${rigs.length}`), files);
      const rig = await startRig({ root, ...options });
      rigs.push(rig);
      return rig;
    });
    await Promise.all(rigs.map((rig) => rig.close()));
  },
});
