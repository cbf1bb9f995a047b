import { Duplex } from 'node:stream';
import { allowCaller } from '../http/cors';
import { answerWith, type Answer, type Incoming } from '../http/exchange';
import { accept } from '../origin/mock-sockets/handshakes';

// What the write guard answers in a server's place.

/** A WebSocket that opens, says nothing, and forwards nothing. */
export function silentSocket(request: Incoming): Answer {
  const { answer, socket } = accept(request);
  socket?.on('error', () => undefined);
  return answer;
}

/** A success, so that the app stops waiting. Many APIs answer a write with its record, so JSON is sent back. */
export function madeUpSuccess(request: Incoming, body: Buffer): Answer {
  const { accept: accepted = '', 'content-type': type = '' } = request.headers;
  // A browser stays on its page after a 204.
  if (accepted.startsWith('text/html')) return answerWith(204, '');
  return allowCaller(
    answerWith(200, type.includes('json') ? body : '{}', { 'content-type': 'application/json' }),
    request,
  );
}

/** `answer`, whose WebSocket drops what the app sends once `isMuted` holds. */
export function mutable(answer: Answer, isMuted: () => boolean): Answer {
  const far = answer.socket;
  if (!far) return answer;
  const socket = new Duplex({
    read: () => undefined,
    write: (chunk: Buffer, _, done) => (isMuted() ? done() : void far.write(chunk, done)),
    final: (done) => void far.end(() => done()),
    destroy(error, done) {
      far.destroy();
      done(error);
    },
  });
  return { ...answer, socket: socket.on('error', () => undefined) };
}
