import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { bytesOf, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { withPrefix } from '../worker-script/prefix';

/** What is done with a service worker's script on its way to a browser. */
export interface WorkerHooks {
  /** Gives one line of code that runs before the script. Another line for the same script would be an update. */
  workerPrefix?: (script: Buffer) => string;
  /** Code that is added to the end of the script. */
  workerSuffix?: string;
  /** `source` is undefined if the answer holds no readable script. The browser gets the answer once this has resolved. */
  workerListener?: (source?: string) => Promise<void>;
}

/** Answers `request`. If a browser is fetching a service worker's script with it, `hooks` act on that script. */
export async function withWorkerHooks(hooks: WorkerHooks, request: Incoming, next: Answerer): Promise<Answer> {
  const { workerPrefix, workerSuffix, workerListener } = hooks;
  const isForInstall = !request.isFromHarness && request.headers['service-worker'] === 'script';
  const isChanged = Boolean(workerPrefix ?? workerSuffix);
  if (!isForInstall || (!isChanged && !workerListener)) return next(request);
  const answer = await next(isChanged ? { ...request, headers: askingForOriginal(request.headers) } : request);
  const headers = isChanged && [200, 304].includes(answer.status) ? ofChangedCopy(answer.headers) : answer.headers;
  if (answer.status !== 200 || !answer.body) return { ...answer, headers };

  const isPlain = (headers['content-encoding'] ?? 'identity') === 'identity';
  // The script may end in a comment, or without a semicolon.
  const added = isPlain && workerSuffix ? `\n;${workerSuffix}\n` : '';
  const script = Buffer.concat([await bytesOf(answer.body), Buffer.from(added)]);
  await workerListener?.(isPlain ? script.toString() : undefined);
  const bytes = isPlain && workerPrefix ? withPrefix(script, workerPrefix(script)) : script;
  delete headers['transfer-encoding'];
  return { ...answer, headers: { ...headers, 'content-length': bytes.length }, body: [bytes] };
}

// A page may fetch the script too, and the HTTP cache has one entry for both. If one copy were taken for the other, the
// browser would see an update. So the changed copy has an ETag of its own, and no other validator.

/** Each ends the server's own validator within that ETag. */
const MARKS = { etag: '-swoff-etag', date: '-swoff-date' };

function askingForOriginal(given: IncomingHttpHeaders): IncomingHttpHeaders {
  const { 'if-none-match': etag = '', ...headers } = given;
  delete headers['if-modified-since'];
  return {
    ...headers,
    ...(etag.includes(MARKS.etag) && { 'if-none-match': etag.replace(MARKS.etag, '') }),
    ...(etag.includes(MARKS.date) && { 'if-modified-since': new Date(parseInt(etag.slice(1))).toUTCString() }),
    'accept-encoding': 'identity',
  };
}

function ofChangedCopy(given: OutgoingHttpHeaders): OutgoingHttpHeaders {
  const { etag, 'last-modified': date, vary, ...headers } = given;
  const marked = etag ? etag.replace(/"?$/, `${MARKS.etag}$&`) : date && `"${Date.parse(date)}${MARKS.date}"`;
  return {
    ...headers,
    ...(marked && { etag: marked }),
    vary: [vary ?? [], 'Service-Worker'].flat().join(', '),
  };
}
