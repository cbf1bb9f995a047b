import * as v from 'valibot';
import { numberSchema } from '../../base/validate';
import type { Answer } from '../../http/exchange';

export interface Interruption {
  /** How much of the body arrives. By default half of it, or one byte when its length is not known. */
  afterBytes?: number;
}

export const interruptionFields = {
  afterBytes: v.optional(numberSchema('afterBytes', { min: 0, whole: true })),
};

/** Yields the body, and awaits `interrupt` before the first byte beyond `afterBytes`. */
export async function* interrupted({ afterBytes }: Interruption, answer: Answer, interrupt: () => Promise<void>) {
  let left = afterBytes ?? Math.floor(Number(answer.headers['content-length'] ?? 2) / 2);
  for await (const chunk of answer.body ?? []) {
    if (chunk.length <= left) {
      left -= chunk.length;
      yield chunk;
      continue;
    }
    yield chunk.subarray(0, left);
    await interrupt();
    yield chunk.subarray(left);
    left = Infinity;
  }
}
