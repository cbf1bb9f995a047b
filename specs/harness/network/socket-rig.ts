import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { WebSocket, WebSocketServer, type ClientOptions } from 'ws';
import { expect, test as base, type startRig } from '../gateway/rig';

export { expect };

export const soon = <T>(read: () => T) => expect.poll(read, { intervals: [5] });

type Rig = Awaited<ReturnType<typeof startRig>>;

/** One end of a socket, with all that it has heard: its messages, then `close` and the code. */
export function endOf(socket: WebSocket) {
  const heard: string[] = [];
  socket.on('message', (data: Buffer) => heard.push(String(data)));
  socket.on('close', (code) => heard.push(`close ${code}`)).on('error', () => undefined);
  return Object.assign(socket, { heard });
}

/** Opens a socket as a browser does, through a tunnel of the gateway. */
export async function connect(
  { gateway, backend }: Rig,
  url = '/live',
  protocols: string[] = [],
  options?: ClientOptions,
) {
  const agent = new HttpsProxyAgent(gateway.proxyServer);
  const socket = endOf(new WebSocket(new URL(url, backend.origin), protocols, { agent, ...options }));
  await once(socket, 'open');
  return socket;
}

function liveApp(rig: Rig, { server }: { server: Server }) {
  const sockets = new WebSocketServer({ server, perMessageDeflate: { threshold: 0 } });
  return {
    ...rig,
    /** Both ends of a new socket. */
    socket: async (url?: string, options: ClientOptions = { perMessageDeflate: false }) => {
      const accepted = new Promise<ReturnType<typeof endOf>>((resolve) =>
        sockets.once('connection', (socket) => resolve(endOf(socket))),
      );
      return { app: await connect(rig, url, [], options), server: await accepted };
    },
    /** Both ends of a new event stream. */
    events: async (method = 'GET') => {
      const asked = once(server, 'request');
      const app = await rig.open('/events', { method });
      const heard: string[] = [];
      app.on('data', (chunk) => heard.push(String(chunk)));
      app.on('end', () => heard.push('end')).on('error', () => heard.push('broken'));
      return { app: Object.assign(app, { heard }), server: (await asked)[1] as ServerResponse };
    },
    /** A whole exchange takes more turns than a message, so what was sent before it and is not held has arrived. */
    roundTrip: async () => void (await rig.get('/other', { method: 'OPTIONS', headers: PREFLIGHT })),
  };
}

/** No rule strikes a preflight unless it names the method. */
const PREFLIGHT = { origin: 'http://localhost', 'access-control-request-method': 'GET' };

/** `live` is a running server behind a gateway. It takes sockets anywhere, streams `/events`, and never answers `/poll`. */
export const test = base.extend<{ live: ReturnType<typeof liveApp> & { http: Server } }>({
  live: async ({ rig, serve }, use) => {
    const started = await serve(({ url }, response) => {
      if (url === '/events') response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
      else if (url !== '/poll') response.end('ok');
    });
    await use({ ...liveApp(await rig({ url: started.url }), started), http: started.server });
  },
});
