import { log, settings, worker } from '../base/settings';
import { sleep, within } from '../base/timing';
import type { RouterRequest } from '../config/routers';
import { pageStem } from '../config/url-forms';
import { findKeptDocument } from '../lifecycle/old-documents';
import { requestFor } from '../pages/fetch-page';
import { findInLiveRelease } from '../storage/lookup';
import type { Exchange } from './exchange';
import { expectFromCache } from './from-cache';
import { deadlineOf } from './from-network';

// A router's request has no cached response, and the network fails it. The page's document can still be loaded.

/** How long a page has to say whether its user has clicked a link, and how often it is asked while a request is silent. */
const ASK_MS = 500;
/** A router that got an error while the browser is leaving its page would show that error, or end the navigation. */
const LEAVING_MS = 5000;

const RETRY_MS = 2000;

const NAVIGATE = { 'Swoff-Page': 'navigate' };

/** The answers on which a router loads the document by itself. */
const NAVIGATING_ANSWERS: Partial<Record<RouterRequest['name'], (page: string) => Response>> = {
  // After a network error, Next's router waits for the network if the app sets `experimental.useOffline`.
  next: () => new Response(null, { status: 204, headers: NAVIGATE }),
  htmx: (page) => new Response(null, { status: 204, headers: { ...NAVIGATE, 'HX-Redirect': page } }),
  turbo: () => Response.error(),
  'turbo-frame': () =>
    new Response('<meta name="turbo-visit-control" content="reload">', {
      headers: { ...NAVIGATE, 'Content-Type': 'text/html' },
    }),
};

async function hasDocument(page: string) {
  const match = settings.pages.documentAt(page) ?? settings.matcher.match(page, true);
  const request = requestFor(page);
  if (!match) return false;
  return !!((await findInLiveRelease(match, request)) ?? (match.part && (await findKeptDocument(match, request))));
}

/**
 * Asks whether the user is on the way to `page` or, with none, to any page. Resolves to the address to which the client is
 * now navigating, or to false. Undefined if it has no `registerSwoff`.
 */
async function askPage({ clientId, startedAt }: Exchange, page: string | undefined, hasFailed: boolean) {
  const { port1, port2 } = new MessageChannel();
  const answer = new Promise<string | false>(
    (resolve) => (port1.onmessage = ({ data }: MessageEvent<string | false>) => resolve(data)),
  );
  const message = { type: 'swoff:unreachable', url: page, ageMs: Date.now() - startedAt, hasFailed };
  (await worker.clients.get(clientId))?.postMessage(message, [port2]);
  return within(ASK_MS, answer).finally(() => port1.close());
}

async function isShowing({ request: { referrer }, clientId }: FetchEvent, page: string) {
  const stem = (url: string) => pageStem(settings.matcher.canonical(url));
  // A referrer policy may hide the path. A client's URL is the one at which it was loaded.
  const url = /\/\/[^/]+\/./.test(referrer) ? referrer : (await worker.clients.get(clientId))?.url;
  return !!url && stem(url) === stem(page);
}

/**
 * Next's router reloads a page whose `refresh()` fails. That would lose what the user has typed, and might never end. So
 * the request is repeated until it is answered. Meanwhile the router can show no other page, so any link loads a document.
 */
async function retryRefresh(exchange: Exchange, network: Promise<Response>) {
  const { event, clientId } = exchange;
  async function orLater(attempt: Promise<Response>) {
    const response = await attempt.catch(log);
    return response && response.status < 500 ? response : sleep(RETRY_MS).then(() => 'again' as const);
  }
  let attempt = orLater(network);
  while (await worker.clients.get(clientId)) {
    const outcome = await within(ASK_MS, attempt);
    if (typeof outcome === 'object') return outcome;
    if (outcome) attempt = orLater(fetch(event.request));
    const target = await askPage(exchange, undefined, false);
    if (target) expectFromCache(target);
  }
  return Response.error();
}

export async function networkOrDocument(exchange: Exchange, router: RouterRequest, network: Promise<Response>) {
  const { name, kind, page, headers } = router;
  const { startedAt, event } = exchange;
  const ended = network.catch(() => 'failed' as const);
  const waitUntil = (ms: number) => within(startedAt + ms - Date.now(), ended);
  const isGood = (outcome?: Response | 'failed') => typeof outcome === 'object' && outcome.status < 500;

  let outcome = await waitUntil(deadlineOf(exchange));
  if (isGood(outcome) || router.isPrefetch) return network;
  const isCached = await hasDocument(page).catch(log);
  // A page that is slow to renew its own data must not be reloaded.
  const isOwnPage = await isShowing(event, page);
  const isRefresh = isOwnPage && headers.some(([one, value]) => one.startsWith('next-') && value.includes('refetch'));
  if (!isCached) outcome = await waitUntil(settings.silenceMs);

  for (; ; outcome = await within(ASK_MS, ended)) {
    // With no document, the server's own error is the answer.
    if (isGood(outcome) || (typeof outcome === 'object' && !isCached)) return network;
    const isOverdue = Date.now() - startedAt >= settings.silenceMs;
    const hasFailed = !!outcome || (isOverdue && kind === 'payload' && !isOwnPage);
    // Next's router and a boosted link ask for a whole page. Any other request may only fill a part of one.
    const isNavigating =
      name === 'next' ? !isOwnPage || (hasFailed && !isRefresh) : headers.some(([one]) => one === 'hx-boosted');
    const target = isNavigating ? false : await askPage(exchange, page, hasFailed);
    const isListening = target !== undefined;
    if (isRefresh && target === false) return retryRefresh(exchange, network);
    const answer = NAVIGATING_ANSWERS[name];
    if (answer && (isNavigating || (!isListening && isCached && !isOwnPage))) {
      expectFromCache(page);
      return answer(page);
    }
    if (target) {
      expectFromCache(target);
      await sleep(LEAVING_MS);
    }
    // An error makes the router show the page's address, and `registerSwoff` then reloads it.
    if (!outcome && hasFailed && isListening) return Response.error();
    if (target || outcome || isOverdue || !isListening) return network;
  }
}
