import { Worker } from 'node:worker_threads';
import type { WorkerInfo } from '@playwright/test';

/** A worker fixture. The first Playwright worker keeps one core busy. */
export async function busyCpu({}, use: () => Promise<void>, { parallelIndex }: WorkerInfo) {
  const spinner = parallelIndex === 0 ? new Worker('for (;;);', { eval: true }) : undefined;
  await use();
  await spinner?.terminate();
}
