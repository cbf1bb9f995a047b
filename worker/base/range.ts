/** Answers a `Range` header from a complete response. As HTTP allows, anything but one valid range gets all of it. */
export async function sliceRange(whole: Response, range: string | null) {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(range ?? '') ?? [];
  if (whole.status !== 200 || !(first || last) || (first && last && +last < +first)) return whole;

  const blob = await whole.blob();
  const { size } = blob;
  const start = first ? +first : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, +last + 1) : size;
  const part = blob.slice(start, end);
  const headers = new Headers(whole.headers);
  headers.delete('content-encoding');
  headers.set('content-length', `${part.size}`);
  headers.set('content-range', `bytes ${part.size ? `${start}-${end - 1}` : '*'}/${size}`);
  return new Response(part, { status: part.size ? 206 : 416, headers });
}

/** Turns a 206 that covers the whole file into a 200. Media players begin by asking for `bytes=0-`. */
export function wholeFromPartial(response: Response) {
  const [, last, size] = /^bytes 0-(\d+)\/(\d+)$/.exec(response.headers.get('content-range') ?? '') ?? [];
  if (Number(last) + 1 !== Number(size)) return;
  const headers = new Headers(response.headers);
  headers.delete('content-range');
  return new Response(response.clone().body, { headers });
}
