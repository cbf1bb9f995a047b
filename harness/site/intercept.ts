import { Duplex } from 'node:stream';
import { isWriteMethod } from '../../worker/config/write-method';
import { frameReader } from '../gateway/watch-messages';
import { entryFor, type ReceivedWrite } from '../gateway/write-log';
import { bytesOf, Refusal, unlessAborted, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { loseAnswer } from '../network/faults/lose-response';

/** A write, or a message on a WebSocket, that is about to reach the backend. A message has the URL and headers of its socket. */
export interface Sending extends ReceivedWrite {
  isMessage: boolean;
}

/** What becomes of a sending. Where an answer is lost, its connection breaks. Where something hangs, the connection stays open. */
export type Fate = 'arrives' | 'refused' | 'hangs' | 'answer-lost' | 'answer-hangs';

/** Unlike the rule of a fault, it can look at the content. */
export type Interceptor = (sending: Sending) => Fate;

/** Takes `request` to `next`. `intercept` gets a write with its whole body, and each message of a WebSocket. */
export async function intercepted(intercept: Interceptor, request: Incoming, next: Answerer): Promise<Answer> {
  if (!isWriteMethod(request.method)) {
    const answer = await next(request);
    return answer.socket ? interceptedSocket(intercept, request, answer, answer.socket) : answer;
  }
  const bytes = await bytesOf(request.body);
  const fate = intercept({ ...entryFor(request), bytes, isMessage: false });
  const hang = () => unlessAborted(new Promise<never>(() => undefined), request.signal);
  if (fate === 'refused') throw new Refusal('reset');
  if (fate === 'hangs') return hang();
  const answer = await next({ ...request, body: request.body && [bytes] });
  if (fate === 'answer-lost') return loseAnswer(answer);
  return fate === 'answer-hangs' ? hang() : answer;
}

/** A socket keeps its order, so the first message that does not simply arrive decides the fate of all that follows. */
function interceptedSocket(intercept: Interceptor, request: Incoming, answer: Answer, far: Duplex): Answer {
  let fate: Fate = 'arrives';
  const broken = new AbortController();
  const frames = frameReader('sent', answer, (bytes) => {
    if (fate === 'arrives') fate = intercept({ ...entryFor(request), bytes, isMessage: true });
  });
  async function send(chunk: Buffer) {
    await frames.read(chunk);
    if (fate !== 'refused' && fate !== 'hangs') await new Promise((resolve) => far.write(chunk, resolve));
    if (fate === 'refused') broken.abort(new Refusal('reset'));
    if (fate === 'answer-lost') broken.abort(new Refusal('lose-response'));
  }
  async function* receive() {
    for await (const chunk of answer.body ?? []) if (fate === 'arrives') yield chunk;
  }
  async function* untilBroken(chunks: AsyncGenerator<Uint8Array, void>) {
    for (;;) {
      const { done, value } = await unlessAborted(chunks.next(), broken.signal);
      if (done) return;
      yield value;
    }
  }
  const socket = new Duplex({
    read: () => undefined,
    write: (chunk: Buffer, _, done) => void send(chunk).then(() => done(), done),
    final: (done) => void far.end(() => done()),
    destroy(error, done) {
      frames.close();
      // A reset could make the server discard the message that it is meant to get.
      if (fate === 'answer-lost') far.end();
      else far.destroy();
      done(error);
    },
  });
  return { ...answer, socket, body: untilBroken(receive()) };
}
