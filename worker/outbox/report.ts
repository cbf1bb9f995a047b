import { HAS_OUTBOX } from '../base/parts';
import { log } from '../base/settings';
import { sleep } from '../base/timing';
import { countWrites, readWrites } from '../storage/outbox-contents';
import { mayHaveDatabase, outboxName } from '../storage/outbox-database';
import type { Write } from '../storage/outbox-queue';
import { users, whenSettled } from '../users/current';
import { isHeld, isSorted, ownerOf } from './owners';

/** Counting takes longer as the queue grows, so a drain reports by the clock and not for each write. */
const REPORT_INTERVAL_MS = 100;

let channel: BroadcastChannel | undefined;
let isReporting = false;
let isOutdated = false;

function post(report: object) {
  // Safari has had this class since 15.4.
  if (globalThis.BroadcastChannel) (channel ??= new BroadcastChannel(outboxName())).postMessage(report);
}

/** Unlike `reportCounts`, this creates no database. */
export async function reportNow() {
  if (HAS_OUTBOX && (await mayHaveDatabase())) reportCounts();
  else post({ pending: 0, failed: 0, isPaused: false });
}

/** Tells the pages that listen how many writes the outbox holds, and what holds them up. */
export function reportCounts() {
  isOutdated = true;
  if (!isReporting) void reportUntilCurrent();
}

async function reportUntilCurrent() {
  isReporting = true;
  while (isOutdated) {
    isOutdated = false;
    await report().catch(log);
    await sleep(REPORT_INTERVAL_MS);
  }
  isReporting = false;
}

/** The counts at the top are those of `user`, who is the current one. Another user's page finds its own in `held`. */
async function report() {
  await whenSettled();
  const { changes } = users;
  const { pending, failed, oldest, held: heldWrites } = await (isSorted ? countWrites() : countUnsorted());
  if (users.changes !== changes) return;
  const held: Record<string, { pending: number; failed: number; blocked?: object }> = {};
  for (const { write, state } of heldWrites) {
    const counts = (held[ownerOf(write)!] ??= { pending: 0, failed: 0 });
    counts[state] += 1;
    if (state === 'pending') counts.blocked ??= { id: write.id, attempts: write.attempts };
  }
  const blocked = oldest && describeBlock(oldest);
  const user = users.record?.current;
  post({
    pending,
    failed,
    isPaused: oldest?.status === 401,
    ...(blocked && { blocked }),
    ...(users.record && { user, held }),
  });
}

/** Storage may be too full to move the held writes out of the queue. */
async function countUnsorted() {
  const all = await readWrites();
  const own = (state: string) => all.filter((one) => one.state === state && !isHeld(one.write));
  const pending = own('pending');
  const held = all.filter(({ write }) => isHeld(write));
  return { pending: pending.length, failed: own('failed').length, oldest: pending[0]?.write, held };
}

/** A network that is gone is no block, since the queue goes on by itself when that is back. */
function describeBlock(write: Write) {
  const { id, status, attempts, isUnreachable } = write;
  const isUnconfirmed = ownerOf(write) !== null && !users.record?.isConfirmed;
  return (status || isUnreachable || isUnconfirmed) && { id, ...(status && { status }), attempts };
}
