import { shortUrl } from '../../worker/config/url-forms';
import type { Incoming } from '../http/exchange';
import { hasCredentials } from '../http/privacy';
import { addedHeadersOf } from '../http/added-headers';
import type { StreamLog } from './stream-log';
export const CLIENT_LEFT = 'the client left';

/** What became of one request. It holds no cookies, credentials or bodies, so it is safe in a report. */
export interface LogEntry {
  /** Counts from 1, in order of arrival. */
  serial: number;
  method: string;
  url: string;
  /** 0 while, or if, no response has been sent. */
  status: number;
  /** The faults that struck, in order, or why the gateway refused: `offline`, `blocked`. */
  faults: string[];
  /** Why the origin could not be reached, or that the client left. */
  error?: string;
  contentType?: string;
  /** The browser's `Sec-Fetch-Dest`: `document`, `script`, `serviceworker`, `empty` and so on. */
  destination?: string;
  /** The browser asked for a worker's main script, to install or update it. */
  isWorkerScript: boolean;
  referrer?: string;
  /** The names of the headers that a script has added. */
  addedHeaders?: string[];
  /** It had a cookie or an `Authorization` header. */
  hasCredentials?: boolean;
  bytes: number;
  /** Set once a WebSocket or an event stream has opened. It opened at `headMs`, and closed for the app at `endMs`. */
  stream?: StreamLog;
  /** The release that answered it. */
  release?: object;
  /** Times are on the clock of `performance.now()`. */
  startMs: number;
  headMs?: number;
  endMs?: number;
  /** Set if an HTTP cache may answer with the response without asking again. */
  reusableSinceMs?: number;
  /** When a copy in the HTTP cache loses a use, in the backend's time. */
  expiries?: number[];
}

export class RequestLog {
  readonly entries: LogEntry[] = [];

  /** The serial number of the latest request; 0 before the first. */
  get serial(): number {
    return this.entries.length;
  }

  add({ method, url, headers }: Incoming): LogEntry {
    const entry: LogEntry = {
      serial: this.serial + 1,
      method,
      url: url.href,
      status: 0,
      faults: [],
      destination: headers['sec-fetch-dest'],
      isWorkerScript: headers['service-worker'] === 'script',
      referrer: headers.referer,
      addedHeaders: addedHeadersOf(headers),
      hasCredentials: hasCredentials(headers),
      bytes: 0,
      startMs: performance.now(),
    };
    this.entries.push(entry);
    return entry;
  }

  /** The request that a response's serial number stands for, if it has one. */
  entry(serial = 0): LogEntry | undefined {
    return this.entries[serial - 1];
  }

  since(serial: number): LogEntry[] {
    return this.entries.slice(serial);
  }

  /** The latest request for a worker's main script, or for the one at `url`. */
  lastWorkerScript(url?: string): LogEntry | undefined {
    return this.entries.findLast((entry) => entry.isWorkerScript && entry.url === (url ?? entry.url));
  }
}

/** The end of a sentence that begins with the request: "answered 404", "failed (reset)". */
export function outcomeOf({ status, faults, error, endMs }: LogEntry): string {
  const causes = [...faults, error ?? []].flat().join(', ');
  const why = causes && ` (${causes})`;
  if (endMs === undefined) return `${status ? 'has not finished' : 'has not been answered'}${why}`;
  return `${status ? `answered ${status}` : 'failed'}${why}`;
}

/** "GET /app.js answered 404." */
export function describeRequest(entry: LogEntry, appOrigin: string): string {
  return `${entry.method} ${shortUrl(entry.url, appOrigin)} ${outcomeOf(entry)}.`;
}

/** A request that was only delayed, and then succeeded, does not count. */
export function hasFailedOrIsOpen({ status, faults, error, endMs }: LogEntry): boolean {
  const isAltered = faults.some((fault) => !['delay', 'hang', 'stall'].includes(fault));
  return status === 0 || status >= 400 || isAltered || error !== undefined || endMs === undefined;
}
