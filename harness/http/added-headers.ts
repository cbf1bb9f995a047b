import type { IncomingHttpHeaders } from 'node:http';

/** What browsers send by themselves, and what says who asks. */
const USUAL_HEADERS =
  /^((accept|sec|if|content|proxy|upgrade|service-worker)(-.*)?|host|connection|user-agent|referer|origin|cookie|authorization|cache-control|pragma|purpose|range|priority|te|dnt)$/;

/** The names of the headers that a script has added to a request, such as `hx-request`. */
export function addedHeadersOf(headers: IncomingHttpHeaders): string[] {
  return Object.keys(headers).filter((name) => !USUAL_HEADERS.test(name));
}
