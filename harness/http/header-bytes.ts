import { isUtf8 } from 'node:buffer';
import type { OutgoingHttpHeaders } from 'node:http';

// A header's value is bytes. Node and `Headers` hold it as a string with one character for each byte, and so do we.

/** The header value that spells `text` in UTF-8. */
export function toHeaderValue(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** For a value that may be text or may have been copied from another header, where it is UTF-8 already. */
export function ensureUtf8(value: string): string {
  return isUtf8(Buffer.from(value, 'latin1')) ? value : toHeaderValue(value);
}

/** The URL in a `Location` header, as a browser reads it. */
export function urlInHeader(value: string): string {
  return value.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Node decodes a `Content-Disposition` that comes after `Content-Length`, and then garbles or refuses it. */
export function withLengthLast({ 'content-length': length, ...others }: OutgoingHttpHeaders): OutgoingHttpHeaders {
  return length === undefined ? others : { ...others, 'content-length': length };
}
