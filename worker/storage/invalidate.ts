import { settings } from '../base/settings';
import { changesOnlyWithRelease } from '../config/options';
import { withoutMark } from '../config/page-match';
import { indexAlias } from '../config/url-forms';
import { listCached, markOutdated, readLabel, removeOne } from './cached-responses';
import { lastChanges, waitForWrite } from './runtime-caching';
import { changeState } from './state';
import { lastWrite } from './trim-pages';

/** The server has accepted a write to `url`. Its cached response no longer answers before the network, or is removed. */
export async function invalidate(url: string, isDeleted: boolean) {
  lastWrite.at = Date.now();
  const match = settings.pages.documentAt(url) ?? settings.matcher.match(url);
  if (!match || changesOnlyWithRelease(match.entry)) return;
  const { key, entry } = match;
  if (!isDeleted && (entry.strategy ?? 'network-first') === 'network-first') return;
  lastChanges.set(key, { at: Date.now(), isDeleted });
  await waitForWrite(key);
  // The lock keeps a response from being put back just after a purge has removed it.
  await changeState(async ({ releases }) => {
    for (const { cache } of releases) {
      // Listing a cache is slow, and only a page has fragments and payloads.
      const isPage = match.part ?? (await readLabel(cache, key))?.page;
      const others = isPage ? [...(await listCached(cache)).keys()] : [];
      const keys = [key, indexAlias(key), ...others.filter((one) => withoutMark(one) === key)];
      for (const one of new Set(keys)) await (isDeleted ? removeOne : markOutdated)(cache, one);
    }
  });
}
