import { setTimeout as sleep } from 'node:timers/promises';
import type { Body } from '../http/exchange';

/** Connections take turns of this length, so none starves the others. */
const TURN_MS = 20;

/** One direction of the throttled connection. Every body that passes shares its bandwidth. */
export class Link {
  #bytesPerMs = Infinity;
  #freeAtMs = 0;

  setKbps(kbps = Infinity): void {
    this.#bytesPerMs = kbps / 8;
    this.#freeAtMs = 0;
  }

  async *carry(body: Body, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    // Timers fire late. Booking each turn from when the last was due, not from now, keeps the rate true.
    let lateMs = 0;
    for await (const chunk of body) {
      for (let sent = 0; sent < chunk.length;) {
        const slice = chunk.subarray(sent, sent + Math.ceil(this.#bytesPerMs * TURN_MS));
        if (this.#bytesPerMs !== Infinity) {
          const dueMs = Math.max(this.#freeAtMs, performance.now() - lateMs) + slice.length / this.#bytesPerMs;
          this.#freeAtMs = dueMs;
          if (dueMs > performance.now()) await sleep(dueMs - performance.now(), undefined, { signal });
          lateMs = TURN_MS + Math.max(0, performance.now() - dueMs);
        }
        sent += slice.length;
        yield slice;
      }
    }
  }
}
