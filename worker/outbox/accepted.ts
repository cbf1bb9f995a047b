import { log, settings } from '../base/settings';
import { invalidate } from '../storage/invalidate';
import { markSuperseded, type Write } from '../storage/outbox-queue';
import { ownerOf } from './owners';

/** What follows from a write that the server has accepted. Do it before the page hears of that. It never rejects. */
export async function afterAccepted(write: Write) {
  const { canonical } = settings.matcher;
  // Sent now, such a write would undo the accepted one.
  const isOverwritten = (older: Write) =>
    /^(PUT|DELETE)$/.test(older.method) &&
    canonical(older.url) === canonical(write.url) &&
    ownerOf(older) === ownerOf(write);
  await Promise.all([
    invalidate(write.url, write.method === 'DELETE').catch(log),
    markSuperseded(write.id, isOverwritten).catch(log),
  ]);
}
