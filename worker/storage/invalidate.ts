import { settings } from '../base/settings';
import { changesOnlyWithRelease } from '../config/options';
import { indexAlias } from '../config/url-forms';
import { markOutdated, removeOne } from './cached-responses';
import { lastChanges, waitForWrite } from './runtime-caching';
import { changeState } from './state';

/** The server has accepted a write to `url`. Its cached response no longer answers before the network, or is removed. */
export async function invalidate(url: string, isDeleted: boolean) {
  const match = settings.matcher.match(url);
  if (!match || changesOnlyWithRelease(match.entry)) return;
  const { key, entry } = match;
  if (!isDeleted && (entry.strategy ?? 'network-first') === 'network-first') return;
  lastChanges.set(key, { at: Date.now(), isDeleted });
  await waitForWrite(key);
  // The lock keeps a response from being put back just after a purge has removed it.
  await changeState(async ({ releases }) => {
    for (const { cache } of releases) {
      for (const alias of new Set([key, indexAlias(key)])) await (isDeleted ? removeOne : markOutdated)(cache, alias);
    }
  });
}
