import type { OutgoingHttpHeaders } from 'node:http';

const MARK = /(?:^|,\s*)swoff;desc="(\d+)"/;

/**
 * Marks a response with the serial number of its request. Cache Storage keeps the header. So a response with an old
 * number came from a cache, whichever worker cached it.
 */
export function markWithSerial(headers: OutgoingHttpHeaders, serial: number): void {
  const append = (name: string, value: string) => (headers[name] = [headers[name] ?? [], value].flat().join(', '));
  append('server-timing', `swoff;desc="${serial}"`);
  if (headers['access-control-allow-origin']) append('access-control-expose-headers', 'server-timing');
}

export function serialOf(serverTiming: string | null | undefined): number | undefined {
  const digits = serverTiming?.match(MARK)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function withoutSerial(headers: Record<string, string>): Record<string, string> {
  const { 'server-timing': marked, ...others } = headers;
  const own = marked?.replace(MARK, '');
  return own ? { ...others, 'server-timing': own } : others;
}
