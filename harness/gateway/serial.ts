import type { OutgoingHttpHeaders } from 'node:http';

// A number in a response's `Server-Timing` tells where the response came from. Cache Storage keeps the header. So a
// response with an old number came from a cache, whichever worker cached it. `fromServiceWorker()` cannot tell a cache
// from the network, and a server's log is fooled by a worker that asks and then answers from its cache.

/** The gateway numbers its responses as `swoff`, and the answers of Playwright's routes are numbered as `swoff-route`. */
type Metric = 'swoff' | 'swoff-route';

const markOf = (metric: Metric) => new RegExp(`(?:^|,\\s*)${metric};desc="(\\d+)"`);

/** With `isExposed`, a page on another origin can read the number. */
export function addMark(headers: OutgoingHttpHeaders, metric: Metric, number: number, isExposed: boolean): void {
  const append = (name: string, value: string) => (headers[name] = [headers[name] ?? [], value].flat().join(', '));
  // A handler may pass on what it has fetched through a gateway, whose number means nothing in another device's log.
  const timing = headers['server-timing']?.toString() ?? '';
  if (markOf(metric).test(timing))
    headers['server-timing'] = timing.replace(markOf(metric), '').match(/[^,\s].*/) ?? [];
  append('server-timing', `${metric};desc="${number}"`);
  if (isExposed) append('access-control-expose-headers', 'server-timing');
}

export function serialOf(serverTiming: string | null | undefined, metric: Metric = 'swoff'): number | undefined {
  const digits = serverTiming?.match(markOf(metric))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The number of the route's answer that a response is, or is a copy of. */
export const routeNumberOf = (serverTiming: string | null | undefined) => serialOf(serverTiming, 'swoff-route');

/** `headers`, whose names are in lower case, without the numbers that Swoff has put on a response. */
export function withoutMarks(headers: Record<string, string>): Record<string, string> {
  const { 'server-timing': marked, ...others } = headers;
  const own = marked?.replace(markOf('swoff'), '').replace(markOf('swoff-route'), '');
  return own ? { ...others, 'server-timing': own } : others;
}
