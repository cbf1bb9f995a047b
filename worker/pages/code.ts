import { reasonNotToCache } from '../base/cacheability';
import { header } from '../base/http';
import { log, settings } from '../base/settings';
import { inPool, within } from '../base/timing';
import { importsIn, type NamedCode } from '../config/page-code';
import { isOnOrigin } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { hasSuccessor } from '../lifecycle/phase';
import { isStillDeployed } from '../lifecycle/refill';
import { readCached } from '../storage/cached-responses';
import { cacheResponse, waitForWrite } from '../storage/runtime-caching';
import { ownerOf } from '../users/access';
import type { Requester } from '../users/pages';
import { unlessPrivate, withNetwork } from './background';

/** A script can name any number of others. */
const MOST_FILES = 500;

/**
 * Caches what the live release lacks of a page's code, and of all that this code imports. Resolves to the
 * files, or to undefined if the page would not be whole offline. `isThorough` follows calls of `import()` too.
 * A page that is open has those files cached as it loads them.
 */
export async function cacheCode(code: NamedCode[], requester: Requester, isThorough = false) {
  const seen = new Map<string, Match>();
  let isWhole = true;

  for (let level = code; level.length > 0 && isWhole;) {
    const next: NamedCode[] = [];
    await inPool(level, async ({ url, isDynamic }) => {
      const match = settings.matcher.match(url) ?? settings.pages.codeAt(url);
      if (!match || seen.has(match.key) || seen.size >= MOST_FILES || (isDynamic && !isThorough)) return;
      seen.set(match.key, match);
      if (match.entry.cacheAsap) return;
      const cached = await findOrFetch(match, requester);
      if (cached === 'unreachable') isWhole = false;
      else if (cached) next.push(...importsIn(await cached.text(), url, /css/.test(header(cached, 'content-type'))));
    });
    level = next;
  }

  return isWhole ? [...seen.values()] : undefined;
}

/** A newer deploy's script may have the name of one that this release has precached, and other content. */
export async function mayBeOfNewerDeploy(key: string, code: Match[]) {
  if (!code.some(({ entry }) => entry.cacheAsap && entry.strategy !== 'cache-first')) return false;
  const isCurrent = await within(settings.timeoutMs, isStillDeployed()).catch(log);
  // If the server does not say, a document that is known to fit is kept. With none, this one is better than nothing.
  return isCurrent === undefined ? !!(hasSuccessor() ?? (await readCached(settings.cacheName, key))) : !isCurrent;
}

/** Undefined if another try would not cache the file either, as after a 404. The page must then do without it. */
async function findOrFetch(match: Match, requester: Requester) {
  const { key, entry, part } = match;
  const read = () => waitForWrite(key).then(() => readCached(settings.cacheName, key));
  const cached = await read();
  if (cached) return cached;

  const at = Date.now();
  const request = new Request(key, { cache: 'no-cache' });
  const isRefused = await withNetwork(request, async (response) => {
    // The page's naming covers its code wherever it covers its document.
    const owner = ownerOf(requester, entry, true);
    const allowedOwner = part ? unlessPrivate(owner, entry, response) : owner;
    await cacheResponse(match, response, { request, at, findOwner: () => Promise.resolve(allowedOwner) });
    return response.status < 500 && (!!reasonNotToCache(response, match, request) || !allowedOwner());
  });
  // The page may have got the file meanwhile. Another origin may only lack CORS.
  return (await read()) ?? (isRefused || !isOnOrigin(key, location.origin) ? undefined : 'unreachable');
}
