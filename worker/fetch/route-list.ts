import { settings } from '../base/settings';
import { within } from '../base/timing';
import { isRouteListUrl } from '../config/routers';
import { isOnOrigin } from '../config/url-forms';
import { slowClients } from '../lifecycle/clients';
import { documentCaches } from '../lifecycle/old-documents';
import { listCached, readCached } from '../storage/cached-responses';
import { deadlineOf } from './from-network';

// React Router asks its server which routes there are, before it follows a link.

export const isRouteListRequest = ({ url, destination }: Request) =>
  settings.pages.isUsed && !destination && isOnOrigin(url, location.origin) && isRouteListUrl(url);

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
