/** Answers a `Range` header from a whole copy. As HTTP allows, anything but one valid range gets the whole copy. */
export async function sliceRange(copy: Response, range: string | null) {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(range ?? '') ?? [];
  if (copy.status !== 200 || !(first || last) || (first && last && +last < +first)) return copy;

  const blob = await copy.blob();
  const { size } = blob;
  const start = first ? +first : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, +last + 1) : size;
  const part = blob.slice(start, end);
  const headers = new Headers(copy.headers);
  headers.delete('content-encoding');
  headers.set('content-length', `${part.size}`);
  headers.set('content-range', `bytes ${part.size ? `${start}-${end - 1}` : '*'}/${size}`);
  return new Response(part, { status: part.size ? 206 : 416, headers });
}

/** Media players open with `bytes=0-`, whose answer is the whole file under another status. */
export function wholeFromPartial(response: Response) {
  const [, last, size] = /^bytes 0-(\d+)\/(\d+)$/.exec(response.headers.get('content-range') ?? '') ?? [];
  if (Number(last) + 1 !== Number(size)) return;
  const headers = new Headers(response.headers);
  headers.delete('content-range');
  return new Response(response.clone().body, { headers });
}
