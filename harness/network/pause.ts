import { unlessAborted } from '../http/exchange';

/** Waits for `durationMs`, or until `lifted` settles, so that a condition which has ended holds nothing back. */
export async function pause(durationMs: number, lifted: Promise<void>, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const elapsed = new Promise((resolve) => (timer = setTimeout(resolve, durationMs)));
  await unlessAborted(Promise.race([elapsed, lifted]), signal).finally(() => clearTimeout(timer));
}
