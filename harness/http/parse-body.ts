/**
 * The value that a request's body stands for. That is parsed JSON, the fields of a form by name, or else the text. A
 * field that a form repeats is an array, and a file is its content as text.
 */
export function parseBody(bytes: Buffer, contentType = ''): unknown {
  const text = bytes.toString();
  const parts = partsOf(text, contentType);
  if (parts) return byName(parts.map(({ name, content }) => [name, content]));
  try {
    // JSON often goes as text/plain, which is what fetch() calls a string.
    return JSON.parse(text);
  } catch {
    return /^application\/x-www-form-urlencoded/i.test(contentType) ? byName(new URLSearchParams(text)) : text;
  }
}

/** The names of a form's fields that hold a file with some content. */
export function fileFieldsOf(bytes: Buffer, contentType = ''): string[] {
  const parts = partsOf(bytes.toString(), contentType) ?? [];
  return parts.filter(({ isFile, content }) => isFile && content !== '').map(({ name }) => name);
}

/** Undefined if the body is not multipart. `Response.formData()` is of no use here: it refuses a body that is cut short. */
function partsOf(text: string, contentType: string): { name: string; content: string; isFile: boolean }[] | undefined {
  const boundary = /^multipart\/.*boundary="?([^";]+)/i.exec(contentType)?.[1];
  if (boundary === undefined) return undefined;
  return text.split(`--${boundary}`).flatMap((part) => {
    const [, head = '', content = ''] = /^\r\n(.*?)\r\n\r\n(.*?)(?:\r\n)?$/s.exec(part) ?? [];
    const name = /[; ]name="([^"]*)"/i.exec(head)?.[1];
    return name === undefined ? [] : { name, content, isFile: /; *filename=/i.test(head) };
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
