import { header, isCode, isFile, isNavigation } from './judge';
import { oldPages } from './pages';
import { isSettled, whenSettled } from './promote';
import { respond } from './respond';
import { matcher, options } from './settings';
import { hold } from './timing';
import { upkeep } from './upkeep';

/** Decides, without waiting, whether the worker answers a request or leaves it to the browser. */
export function route(event: FetchEvent) {
  const { request } = event;
  const { url } = request;
  if (request.method !== 'GET' || !url.startsWith('http') || request.cache === 'only-if-cached') return;
  if (header(request, 'accept').includes('text/event-stream')) return;

  const navigating = isNavigation(request);
  const match = matcher.match(url, navigating);
  if (match || (navigating ? options.navigationFallback : mayBeOldFile(event)))
    event.respondWith(respond(event, match));
  if (navigating) hold(event, upkeep(event));
  else if (!isSettled) hold(event, whenSettled());
}

function mayBeOldFile({ request, clientId }: FetchEvent) {
  const { url } = request;
  if (isSettled) return oldPages.get(clientId)?.keys.has(matcher.canonical(url));
  // A worker that has only just started cannot know yet, and cannot answer later. It passes on what turns out not to be.
  return isCode(request) || (url.startsWith(location.origin + '/') && isFile(url));
}
