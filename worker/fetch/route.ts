import { header, isCode, isFile, isNavigation } from '../base/http';
import { settings } from '../base/settings';
import { isOnOrigin } from '../config/url-forms';
import { cleanUpAfterNavigation } from '../lifecycle/clean-up';
import { oldClients } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import { lifecycle } from '../lifecycle/phase';
import { whenServing } from '../lifecycle/promote';
import { respond } from './respond';

/** Decides, without waiting, whether the worker answers a request or leaves it to the browser. */
export function route(event: FetchEvent) {
  const { request } = event;
  const { url } = request;
  if (request.method !== 'GET' || !url.startsWith('http') || request.cache === 'only-if-cached') return;
  if (header(request, 'accept').includes('text/event-stream')) return;

  const navigating = isNavigation(request);
  const match = settings.matcher.match(url, navigating);
  const isAnswered = match || (navigating ? settings.options.navigationFallback : mayBeInOldRelease(event));
  if (isAnswered) event.respondWith(respond(event, match));
  if (navigating) keepAlive(event, cleanUpAfterNavigation(event));
  else if (lifecycle.phase === 'starting') keepAlive(event, whenServing());
}

function mayBeInOldRelease({ request, clientId }: FetchEvent) {
  const { url } = request;
  if (lifecycle.phase !== 'starting') return oldClients.get(clientId)?.keys.has(settings.matcher.canonical(url));
  // A worker that is starting does not know the old clients yet, and respondWith() cannot be called later. So it takes
  // every request that might be for an old release's file. The others among them go to the network.
  return isCode(request) || (isOnOrigin(url, location.origin) && isFile(url));
}
