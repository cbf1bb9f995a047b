import { header } from '../base/http';
import { settings } from '../base/settings';
import { withoutMark } from '../config/page-match';
import { wholePayloadUrl } from '../config/routers';
import type { Match } from '../config/url-match';
import { readCached, readLabel } from '../storage/cached-responses';
import { waitForWrite } from '../storage/runtime-caching';
import { FRESH_MS, lastWrite } from '../storage/trim-pages';
import { ownerOf } from '../users/access';
import type { Requester } from '../users/pages';
import { withNetwork } from './background';
import { cachePart, lastAnswers, type PartCaching } from './store';

// The worker's own requests for a page.

type Options = Pick<PartCaching, 'reachedAt' | 'isThorough'>;

const fetching = new Map<string, Promise<unknown>>();

const isRecent = (at: number, lifetimeMs = FRESH_MS) => at > lastWrite.at && Date.now() - at < lifetimeMs;

async function isFresh(key: string) {
  const { cacheName } = settings;
  await waitForWrite(key);
  const [label, cached] = await Promise.all([readLabel(cacheName, key), readCached(cacheName, key)]);
  const maxAge = Number(/(?:^|[\s,])max-age=(\d+)/.exec(header(cached, 'cache-control'))?.[1] ?? 0);
  return !!label?.part && !label.outdated && isRecent(label.at, Math.max(FRESH_MS, maxAge * 1000));
}

/** Fetches one part of a page, and caches it. Resolves to the status, or to undefined if the network fails. */
export function fetchPart(match: Match, request: Request, requester: Requester, options?: Options) {
  const at = Date.now();
  const findOwner = () => Promise.resolve(ownerOf(requester, match.entry));
  return withNetwork(request, async (response) => {
    await cachePart(match, response, { request, at, requester: Promise.resolve(requester), findOwner, ...options });
    return response.status;
  });
}

export const requestFor = (
  key: string,
  headers: HeadersInit = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' },
) => new Request(withoutMark(key), { headers, cache: 'no-cache' });

/** Caches the document at `url` for the requester's user, unless the cached one is fresh. Resolves as `fetchPart` does. */
export function keepPage(url: string, requester: Requester, options?: Options) {
  const match = settings.pages.documentAt(url);
  if (!match) return;
  const { key } = match;

  async function keep() {
    const last = lastAnswers.get(key);
    await last?.done;
    const isSameUser = last?.refusedFor?.turn === requester.turn && last.refusedFor.user === requester.user;
    if (isSameUser && isRecent(last.at)) return last.status;
    if (!ownerOf(requester, match!.entry)()) return;
    const status = (await isFresh(key)) ? 200 : await fetchPart(match!, requestFor(key), requester, options);
    if (status === 200) await keepWholePayload(key, requester);
    return status;
  }
  // One at a time, so that the second finds the document fresh.
  const done = Promise.allSettled([fetching.get(key)]).then(keep);
  fetching.set(key, done);
  return done.finally(() => fetching.get(key) === done && fetching.delete(key));
}

/** For `download()`. Resolves to words that follow the page's URL, for the case that it is not cached. */
export async function keepOrExplain(url: string, requester: Requester) {
  lastAnswers.delete(settings.pages.documentAt(url)!.key);
  const status = await keepPage(url, requester, { isThorough: true });
  if (status === 200) return 'redirects, is no document, lacks its code, or is private while no user is named';
  return status ? `answered ${status}` : 'failed on the network';
}

/** SvelteKit and React Router load a page's data again after a form is sent, also when the outbox has queued it. */
async function keepWholePayload(key: string, requester: Requester) {
  const html = settings.hasOutbox && (await (await readCached(settings.cacheName, key))?.text());
  const url = html && wholePayloadUrl(key, html);
  const request = url && requestFor(url, {});
  const match = request && settings.pages.matchRequest(request);
  if (match && match.part && !(await isFresh(match.key))) await fetchPart(match, request, requester);
}
