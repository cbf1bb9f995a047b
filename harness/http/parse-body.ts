/**
 * The value that a request's body stands for. That is parsed JSON, the fields of a form by name, or else the text. A
 * field that a form repeats is an array, and a file is its content as text.
 */
export function parseBody(bytes: Buffer, contentType = ''): unknown {
  const text = bytes.toString();
  const boundary = /^multipart\/.*boundary="?([^";]+)/i.exec(contentType)?.[1];
  if (boundary !== undefined) return byName(partsOf(text, boundary));
  try {
    // JSON often goes as text/plain, which is what fetch() calls a string.
    return JSON.parse(text);
  } catch {
    return /^application\/x-www-form-urlencoded/i.test(contentType) ? byName(new URLSearchParams(text)) : text;
  }
}

/** `Response.formData()` is of no use here, since it refuses a body that has been cut short. */
function partsOf(text: string, boundary: string): [string, string][] {
  return text.split(`--${boundary}`).flatMap((part): [string, string][] => {
    const [, head = '', content = ''] = /^\r\n(.*?)\r\n\r\n(.*?)(?:\r\n)?$/s.exec(part) ?? [];
    const name = /[; ]name="([^"]*)"/i.exec(head)?.[1];
    return name === undefined ? [] : [[name, content]];
  });
}

function byName(fields: Iterable<[string, string]>): Record<string, string | string[]> {
  const values = new Map<string, string | string[]>();
  for (const [name, value] of fields) {
    const earlier = values.get(name);
    values.set(name, earlier === undefined ? value : [earlier, value].flat());
  }
  return Object.fromEntries(values);
}
