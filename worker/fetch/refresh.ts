import { revisionOf } from '../base/digest';
import { hasDoctype, isNavigation } from '../base/http';
import { HAS_PAGES } from '../base/parts';
import { settings, worker } from '../base/settings';
import { withoutFragment } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { cachePart } from '../pages/store';
import { readCached } from '../storage/cached-responses';
import { cacheResponse, type Caching } from '../storage/runtime-caching';
import { ownerOf, ownerOfDocument } from '../users/access';
import { users } from '../users/current';
import { userOfPage } from '../users/pages';
import type { Exchange } from './exchange';

/** Caches a response. If the page was given the cached one in its place, and the two differ, the open pages are told. */
export async function cacheAndReport(exchange: Exchange, match: Match, response: Response, cached?: Response) {
  const { event, clientId, startedAt } = exchange;
  const { request } = event;
  const { entry } = match;
  const read = () => readCached(settings.cacheName, match.key);
  let before: Response | undefined;
  async function beforeWrite() {
    if (exchange.answeredWith) before = await read();
  }
  async function findOwner() {
    const requester = await exchange.requester;
    return isNavigation(request) ? ownerOfDocument(requester, entry, response) : ownerOf(requester, entry);
  }
  const caching = { request, at: startedAt, cached, beforeWrite, findOwner, requester: exchange.requester };
  await (HAS_PAGES && match.part ? cachePart : cacheListed)(match, response, caching);

  const after = before && (await read());
  if (!before || !after || (await revisionOf(before)) === (await revisionOf(after))) return;
  for (const page of await openPages(clientId)) {
    if (!entry.shared && userOfPage(page.id) !== users.record?.current) continue;
    page.postMessage({ type: 'swoff:refreshed', url: withoutFragment(request.url) });
  }
}

/** A static host sends a router the whole document. That then also answers a navigation. */
async function cacheListed(match: Match, response: Response, caching: Caching) {
  const { entry, otherKey } = match;
  const isAlsoPage = otherKey && settings.matcher.match(otherKey)?.entry === entry;
  const prepare = async (copy: Response) => ((await hasDoctype(copy)) ? {} : undefined);
  await Promise.all([
    cacheResponse(match, response, caching),
    isAlsoPage && cacheResponse({ entry, key: otherKey }, response, { ...caching, prepare }),
  ]);
}

async function openPages(requesterId: string) {
  // After a navigation, get() resolves when the new page exists. In Chromium, matchAll() may still leave it out.
  const requester = await worker.clients.get(requesterId);
  const pages = await worker.clients.matchAll();
  const isLeftOut = requester?.type === 'window' && !pages.some(({ id }) => id === requesterId);
  return isLeftOut ? [...pages, requester] : pages;
}
