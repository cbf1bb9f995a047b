import { once } from 'node:events';
import type { IncomingMessage, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import type { Answer, Answerer, Incoming } from '../../http/exchange';
import { relay, writeRawHead } from '../../http/wire';
import { socketPair } from './socket-pair';

/** It agrees to the first subprotocol that the app offers, as msw does. */
const acceptor = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: 0 });

export const protocolsOf = ({ headers }: Incoming): string[] =>
  headers['sec-websocket-protocol']?.match(/[^,\s]+/g) ?? [];

/** Takes a handshake in a server's place. There is no `socket` if the handshake is malformed. */
export function accept({ method, headers, signal }: Incoming): { answer: Answer; socket?: WebSocket } {
  const [own, far] = socketPair();
  let socket: WebSocket | undefined;
  acceptor.handleUpgrade({ method, headers } as IncomingMessage, own, Buffer.alloc(0), (opened) => (socket = opened));
  // `ws` has written its response, and nothing else yet.
  const [statusLine = '', ...lines] = String(far.read()).split('\r\n\r\n')[0]!.split('\r\n');
  if (!socket) return { answer: { status: Number(statusLine.split(' ')[1]), headers: {} } };
  signal.addEventListener('abort', () => far.destroy(), { once: true });
  const fields = lines.map((line) => line.split(/: (.*)/)).map(([name = '', value]) => [name.toLowerCase(), value]);
  return {
    socket,
    answer: { status: 101, headers: Object.fromEntries(fields) as Answer['headers'], body: far, socket: far },
  };
}

/** Repeats the app's handshake to `next`, so that the real server gets its cookies and its origin. */
export function connectThrough(next: Answerer, request: Incoming): WebSocket {
  const forward = async (far: Duplex, key: string) => {
    // The request that `ws` has written. The app's own goes in its place.
    await once(far, 'readable');
    far.read();
    const headers = { ...request.headers, 'sec-websocket-key': key, 'sec-websocket-extensions': undefined };
    // It outlasts the app's socket by its closing handshake, so it has a signal of its own.
    const closed = new AbortController();
    far.once('close', () => closed.abort());
    const breakOff = () => (closed.abort(), void far.destroy());
    const answer = await next({ ...request, headers, signal: closed.signal, breakOff });
    writeRawHead(far, answer);
    await Promise.race([relay(answer.body ?? [], far), ...(answer.socket ? [relay(far, answer.socket)] : [])]);
  };
  const createConnection = ({ headers }: RequestOptions) => {
    const [own, far] = socketPair();
    const key = (headers as Record<string, string>)['Sec-WebSocket-Key']!;
    const close = () => far.destroy();
    // A close frame that is still on its way gets through first.
    own.once('close', () => far.readableLength === 0 && close());
    forward(far, key).then(close, close);
    return own as Socket;
  };
  const options = { createConnection: createConnection as never, perMessageDeflate: false, maxPayload: 0 };
  return new WebSocket(request.url, protocolsOf(request), options);
}
