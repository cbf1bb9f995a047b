import { PassThrough } from 'node:stream';
import { once } from 'node:events';
import type { Body } from '../http/exchange';

/** A chunk of a body, or else its end, with the time at which it was read. */
export interface Piece {
  sentMs: number;
  chunk?: Uint8Array;
  failure?: { error: unknown };
}

/** Beyond either of these the sender has to wait, as it does when TCP's window is full. */
const WINDOW = { bytes: 16 * 2 ** 20, pieces: 65_536 };

export async function* readOnDemand(body: Body): AsyncGenerator<Piece> {
  try {
    for await (const chunk of body) yield { sentMs: performance.now(), chunk };
    yield { sentMs: performance.now() };
  } catch (error) {
    yield { sentMs: performance.now(), failure: { error } };
  }
}

/** Goes on reading while earlier pieces are held, so that each has its own time and delays do not add up. */
export async function* readAhead(body: Body, signal: AbortSignal): AsyncGenerator<Piece> {
  const queue = new PassThrough({ objectMode: true, readableHighWaterMark: 1, writableHighWaterMark: WINDOW.pieces });
  let heldBytes = 0;
  const fill = async () => {
    for await (const piece of readOnDemand(body)) {
      if (queue.destroyed) return;
      heldBytes += piece.chunk?.length ?? 0;
      queue.write(piece);
      while (heldBytes > WINDOW.bytes || queue.writableLength >= WINDOW.pieces) await once(queue, 'taken', { signal });
    }
    queue.end();
  };
  fill().catch(() => queue.destroy());
  for await (const piece of queue as AsyncIterable<Piece>) {
    heldBytes -= piece.chunk?.length ?? 0;
    queue.emit('taken');
    yield piece;
  }
}
