import { isNavigation } from '../base/http';
import { sliceRange } from '../base/range';
import { log } from '../base/settings';
import { pinClient } from '../lifecycle/clients';
import { keepAlive } from '../lifecycle/keep-alive';
import type { Exchange } from './exchange';

/** Answers with a cached response, in a form that the browser accepts for the request. */
export function answerFromCache({ event, plan, clientId }: Exchange, cached: Response) {
  const { request } = event;
  log(request.url, 'from the cache');
  if (plan.isPartOfPageLoad) keepAlive(event, pinClient(clientId));

  if (isNavigation(request)) {
    // The page's relative URLs need the slash that the origin's redirect would have added.
    const folder = request.url.replace(/[?#]|$/, '/$&');
    if (cached.url && new URL(cached.url).pathname === new URL(folder).pathname) return Response.redirect(folder);
  }
  // Browsers refuse a redirected response as the answer to a navigation. A new Response has no such flag.
  const response = cached.redirected && request.redirect !== 'follow' ? new Response(cached.body, cached) : cached;
  return sliceRange(response, request.headers.get('range'));
}
