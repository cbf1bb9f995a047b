import { readAhead } from './body';
import { isFixed } from './config';
import { readCopy } from './copies';
import { answerWith, findCopy, suits, type Found } from './find-copy';
import { header, isCode, isEndless, isFile, isNavigation, isStrayHtml } from './judge';
import { storeResponse } from './lazy-store';
import { addOldPage, oldPages, pinnedPages, pinPage } from './pages';
import { hasSuccessor, whenSettled } from './promote';
import { cacheName, log, matcher, options, silenceMs, timeoutMs } from './settings';
import { hold, sleep, within } from './timing';
import { refill } from './upkeep';
import type { Match } from './url-match';

/** What is left of the deadline for a page that has already waited it out once. */
const SECOND_DEADLINE_MS = 250;
/** How long an answer that missed the deadline may still refresh its copy. */
const LATE_ANSWER_MS = 30_000;

/** The clients whose page load timed out, until one of their requests is answered in time. */
const slowPages = new Set<string>();

/** Answers a listed URL, a file of an old tab, or a navigation that has a fallback. */
export async function respond(event: FetchEvent, match?: Match): Promise<Response> {
  await whenSettled();
  const { request } = event;
  const { url } = request;
  const navigating = isNavigation(request);
  const code = isCode(request);
  const page = navigating ? event.resultingClientId : event.clientId;
  const old = oldPages.get(page);
  const oldKey = old?.keys.get(matcher.canonical(url));
  if (old && !navigating) hold(event, addOldPage(event.resultingClientId, page));
  if (!match && !oldKey && !navigating) return fetch(request);

  const entry = match?.entry ?? { url };
  const { strategy = 'network-first' } = entry;
  const fixed = !match || isFixed(entry);
  const pinned = pinnedPages.has(page);
  const cacheFirst = strategy !== 'network-first';

  const findLive = async () => match && findCopy(match, request);
  const findOld = async (): Promise<Found | undefined> => {
    const copy = old && oldKey && (await readCopy(old.cache, oldKey));
    return copy && suits(copy, url, request) && !entry.maxAgeSeconds ? { copy } : undefined;
  };
  // A page from the network may be newer than the worker that let it through, so only others prefer the old files.
  const [first, second] = (fixed || code) && (pinned || cacheFirst) ? [findOld, findLive] : [findLive, findOld];
  const lookup = first()
    .then((found) => found ?? second())
    .catch((error) => void log(error));

  function fromCache(copy: Response) {
    log(url, 'from the cache');
    if (navigating || code) hold(event, pinPage(page));
    return answerWith(copy, request);
  }

  const startedAt = Date.now();
  const controller = new AbortController();

  function askNetwork() {
    const { referrer, referrerPolicy } = request;
    // Any second argument turns a navigation into a same-site fetch, and drops the Range of a media request.
    const init = navigating || header(request, 'range') ? {} : { signal: controller.signal, referrer, referrerPolicy };
    // An earlier worker may have left navigation preload on, and a second request could spend a one-time link.
    const preloaded = navigating ? (event.preloadResponse as Promise<Response | undefined> | undefined) : undefined;
    const fetched = preloaded?.then((response) => response ?? fetch(request)) ?? fetch(request, init);
    const answer = fetched.then(async (response) => {
      // A cache that does not answer must not hold up a network that does.
      const copy = (await within(timeoutMs, lookup))?.copy;
      return { response, stored: match && keep(match, response, copy) };
    });
    if (match) hold(event, fixed ? lookup.then((found) => found ?? storing()) : storing());
    function storing() {
      return answer.then(({ stored }) => stored, log);
    }
    return answer.then(({ response }) => response);
  }

  function keep(listed: Match, response: Response, copy?: Response): unknown {
    if (!fixed) return storeResponse(listed, request, response, startedAt, copy);
    if (copy || !response.ok) return;
    if (entry.optional) return hasSuccessor() ? undefined : storeResponse(listed, request, response, startedAt);
    return readCopy(cacheName, listed.key).then((stored) => (stored ? undefined : refill()));
  }

  const giveUpAfter = (ms: number) => void sleep(startedAt + ms - Date.now()).then(() => controller.abort());

  if (cacheFirst || (code && (pinned || !match))) {
    const found = await lookup;
    if (found && (!found.stale || (code && pinned))) {
      if (!fixed && (strategy !== 'cache-first' || found.stale)) {
        askNetwork().catch(log);
        giveUpAfter(LATE_ANSWER_MS);
      }
      return fromCache(found.copy);
    }
  }

  const network = askNetwork();
  const copy = (
    await Promise.race([
      lookup,
      network.then(
        () => undefined,
        () => lookup,
      ),
    ])
  )?.copy;

  if (!copy) {
    const fallback = entry.fallback ?? (navigating ? options.navigationFallback : undefined);
    // Slow is not offline: without a copy, the page waits and the body streams.
    const response = fallback ? await within(silenceMs, network).catch(log) : await network;
    if (response) return response;
    const substitute = matcher.match(fallback!);
    const found = substitute && (await findCopy(substitute, request).catch(log));
    return found ? fromCache(found.copy) : network;
  }

  const verdict = network.then(async (response) => {
    const { status } = response;
    const isDropped = oldKey && (status === 404 || status === 410 || (status === 403 && code));
    if (status >= 500 || (isDropped && (!match || request.destination || isFile(url)))) return false;
    if (response.ok && !response.redirected && isStrayHtml(response, url, request, copy)) return false;
    if (!isEndless(response)) {
      const { ready, stop } = readAhead(response);
      await ready.then(stop);
    }
    if (Date.now() - startedAt < timeoutMs) slowPages.delete(page);
    return response;
  });
  const deadlineMs = slowPages.has(page) ? Math.min(timeoutMs, SECOND_DEADLINE_MS) : timeoutMs;
  const response = await within(startedAt + deadlineMs - Date.now(), verdict).catch(() => false as const);
  if (response) {
    log(url, 'from the network');
    return response;
  }
  if (response === undefined) {
    if (navigating || code) slowPages.add(page);
    giveUpAfter(fixed ? timeoutMs : timeoutMs + LATE_ANSWER_MS);
  }
  return fromCache(copy);
}
