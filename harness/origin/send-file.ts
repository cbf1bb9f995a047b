import fs from 'node:fs';
import type { OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import core from 'http-server/lib/core';
import { contentType } from 'mime-types';
import { answerWith, type Answer, type Incoming } from '../http/exchange';

export interface FoundFile {
  path: string;
  size: number;
  mtimeMs: number;
  ino: number;
}

interface Range {
  start: number;
  /** The last byte, not the one after it. */
  end: number;
}

/** A larger file is never read whole. */
const LARGE_BYTES = 8 * 2 ** 20;
/** A file that a stream would give in one chunk is read at once, which is quicker than the trips to another thread. */
const CHUNK_BYTES = 64 * 1024;

/** http-server's own table of types predates .mjs, .avif and .webmanifest. */
export function contentTypeOf(name: string): string {
  return contentType(path.extname(name) || '.bin') || 'application/octet-stream';
}

/** As much of a `ServerResponse` as http-server uses, so that it can answer without a second socket. */
class CapturedResponse extends PassThrough {
  statusCode = 200;
  readonly headers: OutgoingHttpHeaders = { 'accept-ranges': 'bytes' };

  setHeader(name: string, value: OutgoingHttpHeader): void {
    this.headers[name.toLowerCase()] = value;
  }

  writeHead(status: number, headers: Record<string, OutgoingHttpHeader> = {}): void {
    this.statusCode = status;
    for (const [name, value] of Object.entries(headers)) this.setHeader(name, value);
  }
}

/** Answers `request` with `file`, whose URL is for the file `name`. */
export async function sendFile(file: FoundFile, name: string, request: Incoming): Promise<Answer> {
  const range = rangeOf(request.headers.range, file.size);
  if (range && range.start > range.end) return answerWith(416, '', { 'content-range': `bytes */${file.size}` });
  // http-server finds the encoding that a page declares. For the other files it would only take several times as long.
  const isPage = /\.html?$/i.test(name) && file.size <= LARGE_BYTES;
  return (isPage ? askHttpServer : streamFile)(file, name, request, range);
}

function streamFile(file: FoundFile, name: string, { method, headers, signal }: Incoming, range?: Range): Answer {
  const version = { etag: `"${file.size}-${file.mtimeMs}-${file.ino}"`, 'cache-control': 'no-cache' };
  if (headers['if-none-match'] === version.etag) return { status: 304, headers: version };
  const { start, end } = range ?? { start: 0, end: file.size - 1 };
  const content = {
    'accept-ranges': 'bytes',
    'content-type': contentTypeOf(name),
    'last-modified': new Date(file.mtimeMs).toUTCString(),
    'content-length': end - start + 1,
    ...(range && { 'content-range': `bytes ${start}-${end}/${file.size}` }),
  };
  // A generator, so that the file is open only while it is being read.
  async function* read() {
    if (file.size > CHUNK_BYTES) yield* fs.createReadStream(file.path, { start, end, signal });
    else yield fs.readFileSync(file.path).subarray(start, end + 1);
  }
  return { status: range ? 206 : 200, headers: { ...version, ...content }, body: method === 'HEAD' ? [] : read() };
}

function askHttpServer(
  file: FoundFile,
  name: string,
  { method, headers, signal }: Incoming,
  range?: Range,
): Promise<Answer> {
  const response = new CapturedResponse({ signal });
  // pipe() leaves a file open when its reader goes away.
  response.on('pipe', (source) => response.once('close', () => source.destroy()));
  // If-Modified-Since is left out: it counts whole seconds, and would answer a quick deploy with 304.
  const conditions = { 'if-none-match': headers['if-none-match'], range: range && `bytes=${range.start}-${range.end}` };
  const serve = core({ root: path.dirname(file.path), cache: 'no-cache', showDir: false });
  serve({ url: `/${encodeURIComponent(path.basename(file.path))}`, method, headers: conditions }, response);

  return new Promise((resolve, reject) => {
    response.on('error', reject).once('readable', () => {
      const { statusCode: status, headers } = response;
      // A link may lead to a file with another ending.
      if (status < 300 && !String(headers['content-type']).startsWith('text/html'))
        headers['content-type'] = contentTypeOf(name);
      resolve({ status, headers, body: response });
    });
  });
}

/** One range of bytes. A server may ignore the forms that it does not serve, such as several ranges. */
function rangeOf(header: string | undefined, size: number): Range | undefined {
  const [, first, last] = header?.match(/^bytes=(\d*)-(\d*)$/) ?? [];
  if (first) return { start: Number(first), end: Math.min(size - 1, last ? Number(last) : Infinity) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}
