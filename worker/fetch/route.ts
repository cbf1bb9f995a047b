import { header, isCode, isHead, isNavigation } from '../base/http';
import { HAS_OUTBOX, HAS_PAGES } from '../base/parts';
import { settings } from '../base/settings';
import { isFile, isOnOrigin } from '../config/url-forms';
import type { Match } from '../config/url-match';
import { isWriteMethod } from '../config/write-method';
import { cleanUpAfterNavigation } from '../lifecycle/clean-up';
import { addWebWorker, oldClients } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import { lifecycle } from '../lifecycle/phase';
import { whenServing } from '../lifecycle/promote';
import { reportNow } from '../outbox/report';
import { wake } from '../outbox/sender';
import { onActivity, stayAwake, wakeFor } from '../outbox/stay-awake';
import { isForOutbox, takeWrite } from '../outbox/take-write';
import { renewOldPages } from '../pages/renew';
import { noteWrite } from '../pages/shown';
import { users } from '../users/current';
import { pageIdOf, recordNavigation, recordWebWorker, writingPages } from '../users/pages';
import { respond } from './respond';
import { isRouteListRequest, networkOrRouteList } from './route-list';

// Every request passes here. Static routes (`addRoutes`) would answer hashed code 5 to 10% sooner, but a browser sends a
// routed request that misses the cache straight to the network. The worker then cannot refill a file that the cache has
// lost, nor find one whose `Vary` does not fit, nor give an old tab its chunk under a routed folder. And a fetch handler
// of the app's own would never see those requests.

/** Decides, without waiting, whether the worker answers a request or leaves it to the browser. */
export function route(event: FetchEvent) {
  const { request, clientId, resultingClientId } = event;
  if (HAS_PAGES && isWriteMethod(request.method)) noteWrite(request);
  if (HAS_OUTBOX && isForOutbox(request)) return takeWrite(event);
  if (isNavigation(request)) return routeNavigation(event);
  if (HAS_OUTBOX) onActivity(event);
  if (isWriteMethod(request.method)) writingPages.add(pageIdOf(clientId));
  if (!isCacheable(request)) return;
  if (HAS_PAGES && isRouteListRequest(request)) return event.respondWith(networkOrRouteList(event));

  // This comes before respond(), so that a web worker's own requests find it recorded.
  if (resultingClientId) {
    keepAlive(
      event,
      whenServing().then(() => addWebWorker(resultingClientId, clientId)),
    );
    if (request.destination === 'worker') keepAlive(event, recordWebWorker(resultingClientId, clientId));
  }
  void answerIfListed(event);
  if (lifecycle.phase === 'starting') keepAlive(event, whenServing());
}

function routeNavigation(event: FetchEvent) {
  const { request } = event;
  const isRead = isCacheable(request);
  const answer = isRead && !settings.isServerRoute(request.url) ? answerIfListed(event) : undefined;
  const source = answer?.then(
    ({ hit }) => (hit ? (hit.isPersonal ? 'personal-cache' : 'cache') : 'network'),
    () => undefined,
  );
  // The worker cannot see what becomes of a navigation that it leaves to the browser.
  const recorded = recordNavigation(event, source ?? Promise.resolve(navigator.onLine ? 'network' : undefined));
  if (HAS_OUTBOX) {
    wakeFor(event, 'page-load');
    // A user's writes have waited for the answer.
    stayAwake(
      event,
      recorded.then(() => users.record && (wake('write'), reportNow())),
    );
  } else keepAlive(event, recorded);
  if (isRead) keepAlive(event, cleanUpAfterNavigation(event));
  if (HAS_PAGES && source)
    keepAlive(
      event,
      source.then((from) => (from === 'network' ? renewOldPages() : undefined)),
    );
}

function answerIfListed(event: FetchEvent) {
  const { request } = event;
  const navigating = isNavigation(request);
  const match = settings.pages.matchRequest(request);
  const standIn = match?.entry.cacheAsap ? undefined : findStandIn(request, match);
  const hasOtherAnswer = () => (navigating ? settings.options.navigationFallback : mayBeInOldRelease(event));
  if (!match && !standIn && !hasOtherAnswer()) return;
  const answer = respond(event, match, standIn);
  event.respondWith(answer.then(({ response }) => response));
  return answer;
}

function isCacheable(request: Request) {
  const { method, url, cache } = request;
  // A HEAD request that forbids caches is how apps test their connection.
  const isRead = method === 'GET' || (isHead(request) && cache !== 'no-store');
  // Reading a request's headers is slow, and only a script's own requests can ask for an event stream.
  const isEventStream = !request.destination && header(request, 'accept').includes('text/event-stream');
  return isRead && url.startsWith('http') && cache !== 'only-if-cached' && !isEventStream;
}

/** The listed file that counts as the URL's cached response, if the URL has none of its own. */
function findStandIn(request: Request, match?: Match) {
  const { matcher, options } = settings;
  const hosted = matcher.hostedFile(request.url);
  if (hosted && hosted !== match && hosted.key !== match?.otherKey) return hosted;
  if (options.appShell && isNavigation(request) && !isFile(request.url)) return matcher.match(options.appShell);
}

function mayBeInOldRelease({ request, clientId }: FetchEvent) {
  const { url } = request;
  if (lifecycle.phase !== 'starting') return oldClients.get(clientId)?.keyOf(url);
  // A worker that is starting does not know the old clients yet, and respondWith() cannot be called later. So it takes
  // every request that might be for an old release's file, and fetches the others among them. Its fetch() obeys its own
  // connect-src, and not the page's policy. So it takes requests only for origins that its install has fetched from.
  const { origin } = new URL(url);
  if (origin === location.origin) return isCode(request) || isFile(url);
  return isCode(request) && settings.precached.some(({ key, entry }) => !entry.optional && isOnOrigin(key, origin));
}
