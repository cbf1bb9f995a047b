import type { OutgoingHttpHeaders } from 'node:http';
import path from 'node:path';
import * as v from 'valibot';
import { withIndexHtml } from '../../worker/config/url-forms';
import { badInput, described, objectSchema, validate } from '../base/validate';
import { decodeBody, READABLE_ENCODINGS } from '../http/decode-body';
import { answerWith, discardBody, type Answer, type Answerer, type Incoming } from '../http/exchange';
import { decodeUrl } from '../http/urls';
import type { Client, Server } from './client';
import { contentIn, Folder, isHidden, type Mount, type Overlay } from './folder';
import { contentTypeOf } from './send-file';

/** New content by path, or `null` to remove a file. */
export type Files = Record<string, string | Uint8Array | null>;

const FILE_CONTENT = v.union([v.string(), v.instance(Uint8Array), v.null()]);

/** A running server that takes longer for one file is not going to answer. */
const READ_TIMEOUT_MS = 30_000;

/** Headers that describe one version of a file, and so do not carry over to its replacement. */
const CONTENT_HEADERS = /^(content-(length|encoding|range)|etag|last-modified|date|age|set-cookie|accept-ranges)$/;

/** Headers that say who asks, and for what kind of file. */
const ASKER_HEADERS = /^(accept|authorization|cookie)$/;

/** Reads the files of a release, with the credentials of one device. */
export interface Reader {
  read(url: URL): Promise<{ status: number; content: Buffer; contentType: string; headers: OutgoingHttpHeaders }>;
}

/** One version of the app: a folder or a running server, with some files replaced. It is immutable, and writes to neither. */
export class Release {
  constructor(
    private readonly source: Folder | Server,
    private readonly mount: Mount,
    private readonly overlay: Overlay = new Map(),
  ) {}

  get isFolder(): boolean {
    return this.source instanceof Folder;
  }

  /** What a folder's `_headers` and `_redirects` hold and say. Undefined for a running server. */
  get host() {
    const { source: folder, overlay } = this;
    if (!(folder instanceof Folder)) return undefined;
    return {
      read: (name: string) => folder.hostFile(name, overlay),
      routeOf: (url: URL) => folder.routeOf(url, overlay),
      headersOf: (url: URL) => folder.withHeaders({}, url, overlay),
    };
  }

  /** Where the app lies. A running server has no `root`. */
  get place(): Mount & { root?: string } {
    return { ...this.mount, root: this.source instanceof Folder ? this.source.root : undefined };
  }

  async answer(request: Incoming, client: Client): Promise<Answer> {
    const { source } = this;
    if (source instanceof Folder) return source.answer(request, this.overlay);
    const wanted = withIndexHtml(decodeUrl(request.url.pathname));
    const name = path.posix.relative(this.mount.base, wanted);
    const content = /^(GET|HEAD)$/.test(request.method) ? contentIn(this.overlay, name) : undefined;
    const server: Answerer = (asked) => source(asked, client);
    if (content === undefined) return server(request);
    if (content === null) return answerWith(404, 'Not found');
    return answerWith(200, content, await this.#serverHeaders(server, request, contentTypeOf(name)));
  }

  /** Fetches from the release directly, bypassing the network's conditions and the log. */
  async read(url: URL, client: Client): ReturnType<Reader['read']> {
    const headers = { accept: '*/*', 'accept-encoding': READABLE_ENCODINGS.join(', ') };
    const signal = AbortSignal.timeout(READ_TIMEOUT_MS);
    const answer = await this.answer({ method: 'GET', url, headers, signal, isFromHarness: true }, client);
    const content = await decodeBody(answer);
    const contentType = String(answer.headers['content-type'] ?? '');
    return { status: answer.status, content, contentType, headers: answer.headers };
  }

  readerFor(client: Client): Reader {
    return { read: (url) => this.read(url, client) };
  }

  withFiles(files: Files): Release {
    validate(objectSchema('files', "content by path, such as { '/app.js': '…' }"), files);
    const overlay = new Map(this.overlay);
    for (const [given, content] of Object.entries(files)) {
      validate(
        described(`The content of ${given}`, 'a string, a Buffer, or null to remove the file', FILE_CONTENT),
        content,
      );
      overlay.set(this.#nameOf(given), content === null ? null : Buffer.from(content));
    }
    return new Release(this.source, this.mount, overlay);
  }

  /** Replaces the file at `url`, which on a running server may lie outside the mount path. */
  withFileAt(url: URL, content: string): Release {
    const name = path.posix.relative(this.mount.base, decodeUrl(url.pathname));
    return new Release(this.source, this.mount, new Map(this.overlay).set(name, Buffer.from(content)));
  }

  withOverlay(overlay: Overlay): Release {
    return new Release(this.source, this.mount, new Map([...this.overlay, ...overlay]));
  }

  #nameOf(given: string): string {
    const { base } = this.mount;
    const slashed = given.replaceAll('\\', '/').replace(/^\.\//, '');
    const name = slashed.startsWith(base) ? slashed.slice(base.length) : slashed.replace(/^\//, '');
    if (isHidden(decodeUrl(name)) || /^[a-z][a-z\d+.-]*:|^\//i.test(name) || slashed.startsWith('//')) {
      throw badInput('A path in files', given, "a path inside the app, such as '/app.js', with no '..' or dotfile");
    }
    return withIndexHtml(name);
  }

  /** A replaced file keeps the policies that the server sends with it, such as Service-Worker-Allowed. */
  async #serverHeaders(server: Answerer, request: Incoming, type: string): Promise<OutgoingHttpHeaders> {
    const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => ASKER_HEADERS.test(name)));
    const answer = await server({ ...request, method: 'HEAD', headers, body: undefined, isFromHarness: true });
    await discardBody(answer);
    // For a file that it lacks, a server may answer with its catch-all page.
    const isPage = (value: unknown) => String(value).startsWith('text/html');
    const hasFile = answer.status === 200 && isPage(answer.headers['content-type']) === isPage(type);
    const kept = hasFile ? Object.entries(answer.headers).filter(([name]) => !CONTENT_HEADERS.test(name)) : [];
    return { 'content-type': type, ...Object.fromEntries(kept) };
  }
}
