import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Answer, Answerer, Incoming } from '../http/exchange';

/** `source` is undefined if the answer holds no readable script. The browser gets the answer once this has resolved. */
export type WorkerListener = (source?: string) => Promise<void>;

export function isForInstall({ isFromHarness, headers }: Incoming): boolean {
  return !isFromHarness && headers['service-worker'] === 'script';
}

/** Answers `request`. If a browser is fetching a service worker's script with it, `listener` sees that script first. */
export async function withWorkerListener(
  listener: WorkerListener | undefined,
  request: Incoming,
  next: Answerer,
): Promise<Answer> {
  const answer = await next(request);
  const { status, headers, body } = answer;
  if (!listener || !isForInstall(request) || status !== 200 || !body) return answer;
  const bytes = await buffer(Readable.from(body));
  const isPlain = (headers['content-encoding'] ?? 'identity') === 'identity';
  await listener(isPlain ? bytes.toString() : undefined);
  return { ...answer, body: [bytes] };
}
