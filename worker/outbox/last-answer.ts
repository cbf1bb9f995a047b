import { log } from '../base/settings';
import { within } from '../base/timing';
import type { Answer } from '../storage/outbox-queue';

const MOST_BYTES = 1024 * 1024;
/** A body that stalls must not hold up the queue. */
const READ_WITHIN_MS = 2000;

/** Copies a response for `outbox.read()`, with as much of its body as comes soon. Call it before anyone reads that. */
export async function copyAnswer(response: Response): Promise<Answer | undefined> {
  const { status, statusText, headers } = response;
  if (!status) return;
  const reader = response.clone().body?.getReader();
  const chunks: BlobPart[] = [];
  async function read() {
    for (let bytes = 0; reader && bytes < MOST_BYTES;) {
      const { done, value } = await reader.read();
      if (done) return;
      chunks.push(value);
      bytes += value.length;
    }
  }
  await within(READ_WITHIN_MS, read()).catch(log);
  reader?.cancel().catch(() => {});
  return { status, statusText, headers: [...headers], body: await new Blob(chunks).slice(0, MOST_BYTES).arrayBuffer() };
}
