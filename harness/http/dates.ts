import type { OutgoingHttpHeaders } from 'node:http';

/** `Last-Modified` is not among them: a file does not change as time passes, and its server compares the date. */
const DEADLINES = ['expires', 'retry-after'];

/** NaN unless `value` is a date. `Date.parse` alone takes a number of seconds for a year. */
const dateOf = (value: unknown) => (/[a-z]/i.test(String(value)) ? Date.parse(String(value)) : NaN);
const httpDate = (atMs: number) => new Date(atMs).toUTCString();

/**
 * Rewrites a response's headers for a browser whose pages are `offsetMs` ahead of `realMs`. A server that is still at the
 * real time shows that in its `Date`, and its dates are moved. Those of any other response are taken as they are.
 */
export function moveDates(headers: OutgoingHttpHeaders, offsetMs: number, realMs = Date.now()): void {
  if (offsetMs === 0) return;
  const sentMs = dateOf(headers.date) || realMs + offsetMs;
  // The header has whole seconds.
  const behindMs = sentMs < realMs + offsetMs / 2 - 500 || sentMs <= realMs ? offsetMs : 0;
  headers.date = httpDate(sentMs + behindMs);
  for (const name of DEADLINES) {
    const atMs = dateOf(headers[name]);
    if (atMs && behindMs) headers[name] = httpDate(atMs + behindMs);
  }
  headers['set-cookie'] &&= [headers['set-cookie']].flat().map((cookie) => withMaxAge(cookie, sentMs));
  if (!headers['set-cookie']) delete headers['set-cookie'];
}

/** The browser keeps its cookies by the real time, so each must say how long it lasts, and not until when. */
export function withMaxAge(cookie: string, nowMs: number): string {
  const expiresMs = Date.parse(/;\s*expires\s*=([^;]*)/i.exec(cookie)?.[1] ?? '');
  if (Number.isNaN(expiresMs) || /;\s*max-age\s*=\s*-?\d+\s*(;|$)/i.test(cookie)) return cookie;
  return cookie + '; Max-Age=' + Math.max(0, Math.ceil((expiresMs - nowMs) / 1000));
}

/** When a response that arrives at `nowMs` stops being fresh, and then when it stops being usable while it is revalidated. */
export function expiriesOf(headers: OutgoingHttpHeaders, nowMs: number): number[] {
  const control = String(headers['cache-control']);
  if (/\bno-(cache|store)\b(?!=)/i.test(control)) return [];
  const directiveMs = (name: string) => Number(new RegExp(`\\b${name}="?(\\d+)`, 'i').exec(control)?.[1]) * 1000;
  const sentMs = dateOf(headers.date) || nowMs;
  const lifetimes = [
    directiveMs('max-age'),
    dateOf(headers.expires) - sentMs,
    // The heuristic of browsers, for a response that does not say.
    (sentMs - dateOf(headers['last-modified'])) / 10,
  ];
  const ageMs = Math.max(Number(headers.age) * 1000 || 0, nowMs - sentMs - 1000);
  const staleMs = nowMs - ageMs + (lifetimes.find((one) => !Number.isNaN(one)) ?? 0);
  return [staleMs, staleMs + directiveMs('stale-while-revalidate')].filter((atMs) => atMs > nowMs);
}
