import { fitsRevision } from '../base/digest';
import { isHtml } from '../base/http';
import { log, settings } from '../base/settings';
import { inPool } from '../base/timing';
import { withoutMark } from '../config/page-match';
import {
  isExpired,
  listCached,
  readCached,
  removeCached,
  requestToRepeat,
  writeCached,
  type Label,
} from '../storage/cached-responses';
import { download } from '../storage/download';
import type { Release } from '../storage/state';

/**
 * Brings the lazy responses that are in the cache `from`, and still listed, into a new release. Until the time
 * `refetchUntil` they are fetched again, if the worker can repeat the page's request. The rest are copied, and so are
 * those whose fetch fails. A second run brings only what has changed since the first. The responses of `pages` stay
 * behind with their code: see `old-documents.ts`.
 */
export async function carryOver(from: string, { cache: to, tag }: Release, refetchUntil = 0) {
  const [cache, old, carried] = await Promise.all([caches.open(to), listCached(from), listCached(to)]);
  const isOverdue = () => Date.now() > refetchUntil;
  const wanted = new Set<string>();

  async function carry([url, label]: [string, Label]) {
    const isRouters = withoutMark(url) !== url;
    const match = settings.matcher.match(withoutMark(url));
    if (!match || match.entry.cacheAsap || isExpired(match.entry, label)) return;
    if (settings.pages.entryOf(url, label)?.pages || (isRouters && label.part)) return;
    const { entry } = match;
    const key = isRouters ? url : match.key;
    wanted.add(key);
    if ((carried.get(key)?.at ?? 0) >= label.at) return;
    const cached = await readCached(from, url);
    // A payload fits only the build that it is from.
    if (!cached || (isRouters && !isHtml(cached))) return;

    const { revision, anyQuery } = entry;
    const stale =
      label.stale || revision === undefined || revision !== label.revision || !(await fitsRevision(cached, revision));
    const request = requestToRepeat(label, cached);
    const { user, client } = label;
    const fresh = { at: Date.now(), page: label.page, tag, revision, anyQuery, request, user, client };
    if (stale && request && !isOverdue() && !(await download(cache, match, fresh, { request, cached, isOverdue })))
      return;
    const { at, outdated, authorization } = label;
    await writeCached(cache, key, cached, { ...fresh, at, stale, outdated, authorization });
  }

  await inPool([...old], (pair) => carry(pair).catch(log));
  // What was purged or trimmed since the last run must not come back.
  if (carried.size) await removeCached(to, ({ eager }, url) => !eager && !wanted.has(url) && carried.has(url));
}
