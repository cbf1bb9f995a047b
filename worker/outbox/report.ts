import { log } from '../base/settings';
import { sleep } from '../base/timing';
import { outboxName } from '../storage/outbox-database';
import { countWrites } from '../storage/outbox-queue';

/** Counting takes longer as the queue grows, so a drain reports by the clock and not for each write. */
const REPORT_INTERVAL_MS = 100;

let channel: BroadcastChannel | undefined;
let isReporting = false;
let isOutdated = false;

export function postCounts(counts: Awaited<ReturnType<typeof countWrites>>) {
  // Safari has had this class since 15.4.
  if (globalThis.BroadcastChannel) (channel ??= new BroadcastChannel(outboxName())).postMessage(counts);
}

/** Tells the pages that listen how many writes the outbox holds. */
export function reportCounts() {
  isOutdated = true;
  if (!isReporting) void reportUntilCurrent();
}

async function reportUntilCurrent() {
  isReporting = true;
  while (isOutdated) {
    isOutdated = false;
    await countWrites().then(postCounts, log);
    await sleep(REPORT_INTERVAL_MS);
  }
  isReporting = false;
}
