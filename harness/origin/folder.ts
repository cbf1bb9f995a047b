import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { OutgoingHttpHeaders } from 'node:http';
import path from 'node:path';
import { withIndexHtml } from '../../worker/config/url-forms';
import { answerWith, type Answer, type Incoming } from '../http/exchange';
import { decodeUrl } from '../http/urls';
import { HOST_FILES, HostRules, readHostFile } from './host-files';
import { withHeaderRules } from './host-files/headers';
import { routeOf, type Route } from './host-files/redirects';
import { contentTypeOf, sendFile, type FoundFile } from './send-file';

/** `null` hides a file. A function makes the content for each request, so that it need not stay in memory. */
export type Content = Uint8Array | null | (() => Uint8Array);

/** Files laid over an app, by their path inside it. */
export type Overlay = ReadonlyMap<string, Content>;

export function contentIn(overlay: Overlay, name: string): Uint8Array | null | undefined {
  const content = overlay.get(name);
  return typeof content === 'function' ? content() : content;
}

export function isHidden(name: string): boolean {
  return name.split(/[\\/]/).some((part) => part.startsWith('.'));
}

/** No worker has a use for these, and a build that copied one by mistake must not hand it to a page. */
const NEVER_SERVED = /(^|\/)(\.\.?|\.env(\.[^/]*)?|\.git|\.hg|\.svn|\.ssh|\.npmrc|\.htpasswd)(\/|$)|\\/i;

/** The harness may read the others too, since it has to read a worker's imports to learn what that worker names. */
function maySend(name: string, { isForNamedDotfile, isFromHarness }: Incoming): boolean {
  return !isHidden(name) || (Boolean(isForNamedDotfile ?? isFromHarness) && !NEVER_SERVED.test(name));
}

/** `option` names the setting that `root` came from. */
export function checkFolder(root: string, option: string): void {
  const stats = fs.statSync(root, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return;
  throw new Error(
    `The folder ${root} ${stats ? 'is a file, not a folder' : 'does not exist'}.\n\n` +
      `Build the app first, or correct ${option}.`,
  );
}

/** Where a host serves an app, and how it maps paths to files. */
export interface Mount {
  base: string;
  spa: boolean;
  cleanUrls?: boolean;
}

/** A folder, served as a static host would serve it, with its `_headers` and `_redirects`. */
export class Folder {
  readonly #rules = new HostRules();
  #realRoot?: string;

  constructor(
    readonly root: string,
    private readonly mount: Mount,
  ) {}

  async answer(request: Incoming, overlay: Overlay): Promise<Answer> {
    const route = this.routeOf(request.url, overlay);
    if (route?.kind === 'redirect') return answerWith(route.status, '', { location: route.location });
    // The backend sends it on. A read of the harness ends here, since the answer is no part of the release.
    if (route?.kind === 'proxy') return { ...answerWith(502, 'Another server has this URL.'), proxyTo: route.url };
    const answer = await this.#answerFromFiles(request, overlay, route);
    return answer.headers.location
      ? answer
      : { ...answer, headers: this.withHeaders(answer.headers, request.url, overlay) };
  }

  /** What `_redirects` says to do with a request for `url`. */
  routeOf(url: URL, overlay: Overlay): Route | undefined {
    const { base } = this.mount;
    const wanted = decodeUrl(url.pathname);
    const name = wanted.slice(base.length);
    const hasFile = () => wanted.startsWith(base) && this.#targetOf(name, overlay) !== undefined;
    return routeOf(this.#rules.redirects(this.hostFile('_redirects', overlay)), url, base, hasFile);
  }

  /** `usual`, with what `_headers` says about `url`. */
  withHeaders(usual: OutgoingHttpHeaders, url: URL, overlay: Overlay): OutgoingHttpHeaders {
    return withHeaderRules(usual, this.#rules.headers(this.hostFile('_headers', overlay)), url, this.mount.base);
  }

  hostFile(name: string, overlay: Overlay): Uint8Array | undefined {
    return overlay.has(name) ? (contentIn(overlay, name) ?? undefined) : readHostFile(this.root, name);
  }

  async #answerFromFiles(
    request: Incoming,
    overlay: Overlay,
    rewrite?: { name: string; status: number },
  ): Promise<Answer> {
    const { base, spa, cleanUrls } = this.mount;
    const { pathname, search } = request.url;
    const wanted = decodeUrl(pathname);
    if (!wanted.startsWith(base)) {
      const leadsToApp = wanted === '/' || `${wanted}/` === base;
      return leadsToApp ? redirect(encodeURI(base) + search) : answerWith(404, 'Not found');
    }
    if (!/^(GET|HEAD)$/.test(request.method)) return answerWith(405, 'Method not allowed', { allow: 'GET, HEAD' });

    const name = rewrite?.name ?? wanted.slice(base.length);
    if (!maySend(name, request)) return answerWith(404, 'Not found');
    const has = (one: string) => this.#has(one, overlay);
    const send = async (one?: string, status = 200): Promise<Answer | undefined> => {
      if (one === undefined) return undefined;
      const file = overlay.has(one) ? (contentIn(overlay, one) ?? undefined) : this.#find(one);
      if (file instanceof Uint8Array) return answerWith(status, file, { 'content-type': typeOfContent(one, file) });
      // An error page is sent whole, whatever the browser has cached or asks for.
      if (status !== 200) return file && { ...(await sendFile(file, one, { ...request, headers: {} })), status };
      return file && sendFile(file, one, request);
    };

    // The harness reads files, whatever their addresses. A file with no ending has the clean URL for itself.
    if (cleanUrls && !rewrite && !request.isFromHarness && name.endsWith('.html') && has(name)) {
      const clean = name.replace(/(^|\/)index\.html$|\.html$/, '$1');
      if (!has(clean)) return cleanUrlRedirect(base + clean, search);
    }

    const target = this.#targetOf(name, overlay);
    if (!rewrite && target === `${name}/index.html`) return redirect(`${pathname}/${search}`);
    return (
      (await send(target, rewrite?.status)) ??
      (await send(spa && !rewrite ? 'index.html' : undefined)) ??
      (await send('404.html', 404)) ??
      answerWith(404, 'Not found')
    );
  }

  /** The file that the path `name` leads to. */
  #targetOf(name: string, overlay: Overlay): string | undefined {
    const isFolder = name === '' || name.endsWith('/');
    const candidates = isFolder ? [withIndexHtml(name)] : [name, `${name}.html`, `${name}/index.html`];
    return candidates.find((one) => this.#has(one, overlay));
  }

  #has(name: string, overlay: Overlay): boolean {
    if (HOST_FILES.includes(path.posix.join('.', name))) return false;
    return overlay.has(name) ? overlay.get(name) !== null : this.#find(name) !== undefined;
  }

  /** Synchronous, since each of these calls is quicker than the trip to another thread. */
  #find(name: string): FoundFile | undefined {
    try {
      this.#realRoot ??= fs.realpathSync.native(this.root);
      // The real path, since a link may lead out of the folder or to a dotfile.
      const real = fs.realpathSync.native(path.join(this.#realRoot, name));
      if (!isServedAs(name, real, this.#realRoot)) return undefined;
      const stats = fs.statSync(real);
      // http-server throws where nothing can catch it if a text file cannot be read.
      fs.accessSync(real, fs.constants.R_OK);
      return stats.isFile() ? { path: real, size: stats.size, mtimeMs: stats.mtimeMs, ino: stats.ino } : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Whether a host would serve the file whose real path is `real` as `name`. */
export function isServedAs(name: string, real: string, realRoot: string, paths: typeof path.posix = path): boolean {
  const inside = paths.relative(realRoot, real);
  const onDisk = inside.split(paths.sep).join('/');
  if (onDisk === name) return !paths.isAbsolute(inside) && !/^\.\.(\/|$)/.test(name);
  // macOS and Windows find a file under any case, and Windows also as a\b or a::$DATA. Most hosts do not.
  const isAlias = onDisk.toLowerCase() === name.toLowerCase() || (paths.sep === '\\' && /[\\:]/.test(name));
  return !isAlias && !isHidden(inside) && !paths.isAbsolute(inside);
}

/** A page in another encoding than UTF-8 declares that itself, and a charset in the header would overrule it. */
function typeOfContent(name: string, content: Uint8Array): string {
  return isUtf8(content) ? contentTypeOf(name) : contentTypeOf(name).replace(/^(text\/html);.*/, '$1');
}

function redirect(location: string): Answer {
  return answerWith(302, '', { location: location.replace(/^\/+/, '/') });
}

/** Hosts send 301 or 308. A browser would keep that for good, also for the next app that is served on the port. */
function cleanUrlRedirect(clean: string, search: string): Answer {
  const location = encodeURI(clean).replace(/[?#]/g, encodeURIComponent).replace(/^\/+/, '/') + search;
  return answerWith(308, '', { location, 'cache-control': 'no-cache' });
}
