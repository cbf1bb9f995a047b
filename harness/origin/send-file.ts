import type { OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import core from 'http-server/lib/core';
import { contentType } from 'mime-types';
import type { Answer, Incoming } from '../gateway/exchange';

export interface FoundFile {
  path: string;
  size: number;
}

/** By a current table; http-server's own predates .mjs, .avif and .webmanifest. */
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

/** Has http-server answer `request` with `file`, whose URL is for the file `name`. */
export function sendFile(file: FoundFile, name: string, { method, headers, signal }: Incoming): Promise<Answer> {
  const response = new CapturedResponse({ signal });
  // pipe() leaves a file open when its reader goes away.
  response.on('pipe', (source) => response.once('close', () => source.destroy()));
  // If-Modified-Since is left out: it counts whole seconds, and would answer a quick deploy with 304.
  const conditions = { 'if-none-match': headers['if-none-match'], range: plainRange(headers.range, file.size) };
  const serve = core({ root: path.dirname(file.path), cache: 'no-cache', showDir: false });
  serve({ url: `/${encodeURIComponent(path.basename(file.path))}`, method, headers: conditions }, response);

  return new Promise((resolve, reject) => {
    response.on('error', reject).once('readable', () => {
      const { statusCode: status, headers } = response;
      // For a page, http-server has looked for the encoding that the page declares.
      const isPage = String(headers['content-type']).startsWith('text/html') && /\.html?$/i.test(name);
      if (status < 300 && !isPage) headers['content-type'] = contentTypeOf(name);
      resolve({ status, headers, body: response });
    });
  });
}

/** http-server reads `start-end` and `start-` only. A server may ignore the forms that it does not serve. */
function plainRange(range: string | undefined, size: number): string | undefined {
  const suffix = range?.match(/^bytes=-(\d+)$/)?.[1];
  if (suffix) return `bytes=${Math.max(0, size - Number(suffix))}-`;
  return range?.match(/^bytes=\d+-\d*$/)?.[0];
}
