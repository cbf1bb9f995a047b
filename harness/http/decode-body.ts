import zlib from 'node:zlib';
import { bytesOf, type Answer } from './exchange';

const DECODERS: Record<string, ((bytes: Buffer) => Buffer) | undefined> = {
  gzip: zlib.gunzipSync,
  deflate: zlib.inflateSync,
  br: zlib.brotliDecompressSync,
};

export const READABLE_ENCODINGS = Object.keys(DECODERS);

/** The whole body, with its `Content-Encoding` undone. */
export async function decodeBody({ headers, body }: Pick<Answer, 'headers' | 'body'>): Promise<Buffer> {
  const bytes = await bytesOf(body);
  // The answer to HEAD has the header, and no bytes.
  return bytes.length === 0 ? bytes : (DECODERS[String(headers['content-encoding'])]?.(bytes) ?? bytes);
}
