import { header } from './http';

/** What the worker needs in order to send a page's request again. */
export interface RequestRecord {
  headers?: [string, string][];
  credentials?: RequestCredentials;
}

const NEGOTIATION_HEADERS = /^accept(-language)?$/;
/** The browser adds these by itself, or they say nothing about which content is wanted. */
const NEUTRAL_HEADERS = /^(sec-|if-|range|user-agent|accept-encoding|origin|referer|dnt|cache-control|pragma)/;

/** The request, but for the whole file. Only `fetch()` and `XMLHttpRequest` can set headers of the app's own. */
export const recordRequest = ({ headers, credentials, destination }: Request): Required<RequestRecord> => ({
  headers: [...headers].filter(([name]) =>
    destination ? NEGOTIATION_HEADERS.test(name) : !NEUTRAL_HEADERS.test(name),
  ),
  credentials,
});

/**
 * The record to store with a response. It is false if only the page can repeat the request. A header of the app's own
 * may be a secret, so it is never stored. A worker cannot set `Referer` or the `Sec-Fetch-` headers as a page had them.
 */
export function storableRecord(request: Request, response: Response): RequestRecord | false {
  const record = recordRequest(request);
  const hasOwnHeaders = record.headers.some(([name]) => !NEGOTIATION_HEADERS.test(name));
  return !hasOwnHeaders && !/sec-fetch|referer/i.test(header(response, 'vary')) && record;
}
