import { PerMessageDeflate, Receiver } from 'ws';
import type { Answer, Body } from '../http/exchange';
import type { Direction, StreamLog } from './stream-log';

/** A message is held in memory until it is whole. After a larger one, chunks are logged in place of messages. */
const LARGEST_MESSAGE_BYTES = 100 * 2 ** 20;

/** Yields one direction of the stream that `answer` has opened, unchanged, and notes its messages in `log`. */
export async function* watchMessages(body: Body, direction: Direction, answer: Answer, log: StreamLog) {
  const onMessage = (data: Buffer) => log.add(direction, data.length);
  const frames =
    answer.socket && frameReader(direction, answer, onMessage, (code) => (log.close ??= { direction, code }));
  try {
    for await (const chunk of body) {
      if (!(await frames?.read(chunk)) && chunk.length > 0) log.add(direction, chunk.length);
      yield chunk;
    }
  } finally {
    frames?.close();
  }
}

/** Finds the messages in one direction of the WebSocket that an answer has opened. */
export function frameReader(
  direction: Direction,
  { headers }: Answer,
  onMessage: (data: Buffer) => void,
  onClose: (code: number) => void = () => undefined,
) {
  const side = { isServer: direction === 'sent', maxPayload: LARGEST_MESSAGE_BYTES };
  const isCompressed = String(headers['sec-websocket-extensions']).includes('permessage-deflate');
  // The defaults keep the largest window, and so can inflate whatever the two ends have agreed on.
  const deflate = isCompressed ? Object.assign(new PerMessageDeflate(side), { params: {} }) : undefined;
  const extensions = { ...(deflate && { 'permessage-deflate': deflate }) };
  const receiver = new Receiver({ ...side, extensions, skipUTF8Validation: true })
    .on('message', onMessage)
    .on('conclude', onClose)
    .on('error', () => undefined);
  return {
    /** Resolves to false if the bytes are not frames that `ws` can read. The two ends may still understand them. */
    read: (chunk: Uint8Array) =>
      new Promise<boolean>((resolve) => {
        if (receiver.writableEnded) return resolve(true);
        // The receiver unmasks in place, so it gets a copy.
        receiver.write(Buffer.from(chunk), (error) => resolve(!error));
      }),
    close: () => deflate?.cleanup(),
  };
}
