import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { ClientHttp2Session, ClientHttp2Stream } from 'node:http2';
import { unlessAborted, type Answer, type Incoming } from '../http/exchange';
import { readStream, resetStream, toHttp2, withoutPseudoHeaders } from '../http/http2';
import { writeBody } from '../http/wire';

/** From RFC 6455. */
const WEBSOCKET_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

/** Sends a request on a stream of `session`. A WebSocket goes as RFC 8441 says, and is answered as in HTTP/1.1. */
export async function askOverHttp2(
  session: ClientHttp2Session,
  incoming: Incoming,
  onClose?: () => void,
): Promise<Answer> {
  const { method, url, body, signal } = incoming;
  const { upgrade, 'sec-websocket-key': key, ...headers } = incoming.headers;
  signal.throwIfAborted();
  const stream = session.request(
    {
      ...toHttp2(headers),
      ...(upgrade ? { ':method': 'CONNECT', ':protocol': upgrade } : { ':method': method }),
      ':scheme': 'https',
      ':authority': url.host,
      ':path': url.pathname + url.search,
    },
    { endStream: !body && !upgrade },
  );
  const closed = new AbortController();
  const reset = () => resetStream(stream);
  signal.addEventListener('abort', reset, { once: true });
  stream.once('close', () => {
    closed.abort();
    onClose?.();
    signal.removeEventListener('abort', reset);
  });
  // A server may answer and close the stream with the upload unread.
  if (body) {
    writeBody(body, stream, closed.signal).then(
      () => stream.end(),
      () => stream.closed || reset(),
    );
  }

  const head = await unlessAborted(headOf(stream), signal);
  const answer = { status: Number(head[':status']), headers: withoutPseudoHeaders(head), body: readStream(stream) };
  if (!upgrade) return answer;
  if (answer.status !== 200) return (stream.end(), answer);
  const accept = createHash('sha1').update(`${key}${WEBSOCKET_GUID}`).digest('base64');
  const switching = { connection: 'Upgrade', upgrade, 'sec-websocket-accept': accept };
  return { ...answer, status: 101, headers: { ...answer.headers, ...switching }, socket: stream };
}

function headOf(stream: ClientHttp2Stream): Promise<IncomingHttpHeaders> {
  return new Promise((resolve, reject) => {
    stream.once('response', resolve).on('error', reject);
    stream.once('close', () => reject(new Error('the server closed the stream without an answer')));
  });
}
