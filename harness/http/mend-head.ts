import type { Socket } from 'node:net';

// Browsers take response heads that Node's parser refuses, and refuse a few that it takes. So each head is read as
// Chromium reads it, and Node gets a tidy one. Firefox differs in details.

export const LARGEST_HEAD_BYTES = 262_144;

/** Up to four stray bytes may come first. */
const STATUS_LINE_START = /^[^]{0,4}?(?=http)/i;
const ENOUGH_FOR_STATUS_LINE = 8;
const END_OF_HEAD = /\n\r?\n/;
const FIELD = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:(.*)$/s;
// eslint-disable-next-line no-control-regex -- Node would not pass these on.
const CONTROL_CHARACTERS = /[\x01-\x08\x0a-\x1f\x7f]/g;

const refuse = (what: string) => new Error(`its response has ${what}`);
const tidy = (text: string) => text.replace(CONTROL_CHARACTERS, ' ').replace(/^[ \t]+|[ \t]+$/g, '');

/** `head`, which has one character for each byte, in strict HTTP/1.1. Throws if a browser would refuse it. */
export function mendHead(head: string): string {
  if (head.includes('\0')) throw refuse('a NUL in its head');
  const [statusLine = '', ...lines] = head.split(/[\r\n]+/);
  const isOld = !/^http\/(1\.[1-9]|[2-9]\.\d)/i.test(statusLine);
  const [, status = '200', statusText = ''] = /^[^ ]* +(\d+)(.*)/s.exec(statusLine) ?? [];

  const fields = fieldsOf(lines);
  const keep = (name: string, value?: string) =>
    value === undefined ? fields.delete(name) : fields.set(name, [value]);
  const listOf = (name: string) => fields.get(name)?.flatMap((value) => value.split(',').map(tidy));
  const onlyOf = (name: string, values = fields.get(name) ?? []) => {
    if (new Set(values).size > 1) throw refuse(`two different values for ${name}`);
    return values[0];
  };
  const isChunked = !isOld && listOf('transfer-encoding')?.some((one) => one.toLowerCase() === 'chunked');
  const length = isChunked ? undefined : onlyOf('content-length', listOf('content-length'));
  keep('transfer-encoding', isChunked ? 'chunked' : undefined);
  // With no length that can be read, the body lasts until the connection closes.
  keep('content-length', length?.match(/^\d{1,18}$/)?.[0]);
  for (const name of ['location', 'content-disposition']) keep(name, onlyOf(name));
  // Node would keep the first.
  keep('content-type', fields.get('content-type')?.findLast(Boolean));

  const written = [...fields].flatMap(([name, values]) => values.map((value) => `${name}: ${value}\r\n`));
  return `HTTP/1.${isOld ? 0 : 1} ${Number(status)} ${tidy(statusText)}\r\n${written.join('')}\r\n`;
}

/** The values of each header. A line that is no header is left out, and an indented one continues the last. */
function fieldsOf(lines: string[]): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  let last: string[] | undefined;
  for (const line of lines) {
    if (/^[ \t]/.test(line)) {
      last?.push(tidy(`${last.pop()} ${tidy(line)}`));
      continue;
    }
    const [, name, value = ''] = FIELD.exec(line) ?? [];
    last = name === undefined ? undefined : [...(fields.get(name.toLowerCase()) ?? []), tidy(value)];
    if (name && last) fields.set(name.toLowerCase(), last);
  }
  return fields;
}

/** Mends the head of the next response on `socket`, and of any 1xx before it. The body passes untouched. */
export function mendNextHead(socket: Socket): void {
  const push = socket.push.bind(socket);
  let held = '';
  const take = (chunk: Buffer | null): boolean => {
    // Without TLS, a browser cannot tell a head that was cut from one that lacks its empty line.
    if (chunk === null && held !== '' && !('encrypted' in socket))
      take(Buffer.from(held.endsWith('\n') ? '\n' : '\n\n'));
    if (chunk === null) return push(null);
    held += chunk.toString('latin1');
    for (;;) {
      const start = STATUS_LINE_START.exec(held)?.[0].length;
      if (start === undefined && held.length >= ENOUGH_FOR_STATUS_LINE) throw refuse('no status line');
      const end = start === undefined ? null : END_OF_HEAD.exec(held.slice(start));
      if ((end?.index ?? held.length) > LARGEST_HEAD_BYTES) throw refuse('a head of over 256 KiB');
      if (start === undefined || !end) return true;
      const head = mendHead(held.slice(start, start + end.index));
      held = held.slice(start + end.index + end[0].length);
      if (/^\S+ 1(?!01)\d\d /.test(head)) continue;
      Reflect.deleteProperty(socket, 'push');
      return push(Buffer.from(head + held, 'latin1'));
    }
  };
  // Every byte that a socket reads goes through push(), before any listener has it.
  socket.push = (chunk: Buffer | null) => {
    try {
      return take(chunk);
    } catch (error) {
      socket.destroy(error as Error);
      return false;
    }
  };
}
