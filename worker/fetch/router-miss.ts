import { log, settings, worker } from '../base/settings';
import { sleep, within } from '../base/timing';
import { isRouteListUrl, type RouterRequest } from '../config/routers';
import { pageStem } from '../config/url-forms';
import { slowClients } from '../lifecycle/clients';
import { documentCaches, findKeptDocument } from '../lifecycle/old-documents';
import { requestFor } from '../pages/fetch-page';
import { listCached, readCached } from '../storage/cached-responses';
import { findInLiveRelease } from '../storage/lookup';
import type { Exchange } from './exchange';
import { expectFromCache } from './from-cache';
import { deadlineOf } from './from-network';

// A router's request has no cached response, and the network fails it. The page's document can still be loaded.

/** How long a page has to say whether its user has clicked a link, and how often it is asked while a request is silent. */
const ASK_MS = 500;
/** A router that got an error while the browser is leaving its page would show that error, or end the navigation. */
const LEAVING_MS = 5000;

const NAVIGATE = { 'Swoff-Page': 'navigate' };

/** The answers on which a router loads the document by itself. */
const NAVIGATING_ANSWERS: Partial<Record<RouterRequest['name'], (page: string) => Response>> = {
  // After a network error, Next's router waits for the network if the app sets `experimental.useOffline`.
  next: () => new Response(null, { status: 204, headers: NAVIGATE }),
  htmx: (page) => new Response(null, { status: 204, headers: { ...NAVIGATE, 'HX-Redirect': page } }),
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

/** Resolves to the address to which the page is now navigating, or to false. Undefined if it has no `registerSwoff`. */
async function askPage({ clientId, startedAt }: Exchange, page: string, hasFailed: boolean) {
  const { port1, port2 } = new MessageChannel();
  const answer = new Promise<string | false>(
    (resolve) => (port1.onmessage = ({ data }: MessageEvent<string | false>) => resolve(data)),
  );
  const message = { type: 'swoff:unreachable', url: page, ageMs: Date.now() - startedAt, hasFailed };
  (await worker.clients.get(clientId))?.postMessage(message, [port2]);
  return within(ASK_MS, answer).finally(() => port1.close());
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
  const stem = (url: string) => pageStem(settings.matcher.canonical(url));
  // A page that is slow to renew its own data must not be reloaded.
  const isOwnPage = !!event.request.referrer && stem(event.request.referrer) === stem(page);
  if (!isCached) outcome = await waitUntil(settings.silenceMs);

  for (; ; outcome = await within(ASK_MS, ended)) {
    // With no document, the server's own error is the answer.
    if (isGood(outcome) || (typeof outcome === 'object' && !isCached)) return network;
    const isOverdue = Date.now() - startedAt >= settings.silenceMs;
    const hasFailed = !!outcome || (isOverdue && kind === 'payload' && !isOwnPage);
    // Next's router and a boosted link ask for a whole page. Any other request may only fill a part of one.
    const isNavigating = name === 'next' ? hasFailed || !isOwnPage : headers.some(([one]) => one === 'hx-boosted');
    const target = isNavigating ? false : await askPage(exchange, page, hasFailed);
    const isListening = target !== undefined;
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

export const isRouteListRequest = ({ url, destination }: Request) =>
  settings.pages.isUsed && !destination && url.startsWith(location.origin) && isRouteListUrl(url);

/** If the network fails, the answer has all the routes of the page's build. The build lists them in a script. */
export async function networkOrRouteList({ request, clientId }: FetchEvent) {
  const network = fetch(request);
  const response = await within(deadlineOf({ clientId }), network).catch(() => null);
  if (response && response.status < 500) return response;
  if (response === undefined) slowClients.add(clientId);
  const ending = `/manifest-${new URL(request.url).searchParams.get('version')}.js`;
  for (const cache of [settings.cacheName, ...documentCaches]) {
    const key = [...(await listCached(cache)).keys()].find((one) => one.endsWith(ending));
    const script = key && (await (await readCached(cache, key))?.text());
    const json = script && /^window\.__reactRouterManifest\s*=\s*(\{[^]*\})/.exec(script)?.[1];
    if (!json) continue;
    const { routes } = JSON.parse(json) as { routes: object };
    return new Response(JSON.stringify(routes), { headers: { 'Content-Type': 'application/json' } });
  }
  return network;
}
