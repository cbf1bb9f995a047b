import { isExpired, listCopies, readCopy, removeCopies, writeCopy, type Label } from './copies';
import { download } from './download';
import { log, matcher } from './settings';
import type { Release } from './state';
import { inPool } from './timing';

/**
 * Brings the lazy files that are cached in `from` and still listed into a release. Until `refetchUntil` they are
 * fetched anew; the rest, and those that fail, are copied. A second run brings only what has changed since.
 */
export async function carryOver(from: string, { cache: to, tag }: Release, refetchUntil = 0) {
  const [cache, old, carried] = await Promise.all([caches.open(to), listCopies(from), listCopies(to)]);
  const isOverdue = () => Date.now() > refetchUntil;
  const wanted = new Set<string>();

  async function carry([url, label]: [string, Label]) {
    const match = matcher.match(url);
    if (!match || match.entry.cacheAsap || isExpired(match.entry, label)) return;
    const { entry, key } = match;
    wanted.add(key);
    if ((carried.get(key)?.at ?? 0) >= label.at) return;
    const copy = await readCopy(from, url);
    if (!copy) return;

    const { revision } = entry;
    const stale = label.stale || revision === undefined || revision !== label.revision;
    const fresh = { at: Date.now(), page: label.page, tag, revision };
    if (stale && !isOverdue() && !(await download(cache, match, fresh, isOverdue, copy))) return;
    await writeCopy(cache, key, copy, { ...fresh, at: label.at, stale });
  }

  await inPool([...old], (copy) => carry(copy).catch(log));
  // What was purged or trimmed since the last run must not come back.
  if (carried.size) await removeCopies(to, ({ eager }, url) => !eager && !wanted.has(url) && carried.has(url));
}
