import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { withIndexHtml } from '../../worker/config/url-forms';
import { answerWith, type Answer, type Incoming } from '../http/exchange';
import { decodeUrl } from '../http/urls';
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

/** A folder, served as a static host would serve it. */
export class Folder {
  #realRoot?: string;

  constructor(
    readonly root: string,
    private readonly mount: Mount,
  ) {}

  async answer(request: Incoming, overlay: Overlay): Promise<Answer> {
    const { base, spa, cleanUrls } = this.mount;
    const { pathname, search } = request.url;
    const wanted = decodeUrl(pathname);
    if (!wanted.startsWith(base)) {
      const leadsToApp = wanted === '/' || `${wanted}/` === base;
      return leadsToApp ? redirect(encodeURI(base) + search) : answerWith(404, 'Not found');
    }
    if (!/^(GET|HEAD)$/.test(request.method)) return answerWith(405, 'Method not allowed', { allow: 'GET, HEAD' });

    const name = wanted.slice(base.length);
    if (!maySend(name, request)) return answerWith(404, 'Not found');
    const find = (one: string) => (overlay.has(one) ? (contentIn(overlay, one) ?? undefined) : this.#find(one));
    const send = async (one: string, as = request) => {
      const file = find(one);
      if (file instanceof Uint8Array) return answerWith(200, file, { 'content-type': typeOfContent(one, file) });
      return file && sendFile(file, one, as);
    };

    // The harness reads files, whatever their addresses. A file with no ending has the clean URL for itself.
    if (cleanUrls && !request.isFromHarness && name.endsWith('.html') && find(name)) {
      const clean = name.replace(/(^|\/)index\.html$|\.html$/, '$1');
      if (!find(clean)) return cleanUrlRedirect(base + clean, search);
    }

    const isFolder = name === '' || name.endsWith('/');
    const own = isFolder ? await send(withIndexHtml(name)) : ((await send(name)) ?? (await send(`${name}.html`)));
    if (own) return own;
    if (!isFolder && find(withIndexHtml(`${name}/`))) return redirect(`${pathname}/${search}`);
    const shell = spa && (await send('index.html'));
    if (shell) return shell;
    const errorPage = await send('404.html', { ...request, headers: {} });
    return errorPage ? { ...errorPage, status: 404 } : answerWith(404, 'Not found');
  }

  /** Synchronous, since each of these calls is quicker than the trip to another thread. */
  #find(name: string): FoundFile | undefined {
    try {
      this.#realRoot ??= fs.realpathSync.native(this.root);
      // The real path, since a link may lead out of the folder or to a dotfile.
      const real = fs.realpathSync.native(path.join(this.#realRoot, name));
      const inside = path.relative(this.#realRoot, real);
      const onDisk = inside.split(path.sep).join('/');
      if ((isHidden(inside) && onDisk !== name) || path.isAbsolute(inside)) return undefined;
      // macOS and Windows find a file under any case, and most hosts do not.
      if (onDisk !== name && onDisk.toLowerCase() === name.toLowerCase()) return undefined;
      const stats = fs.statSync(real);
      // http-server throws where nothing can catch it if a text file cannot be read.
      fs.accessSync(real, fs.constants.R_OK);
      return stats.isFile() ? { path: real, size: stats.size, mtimeMs: stats.mtimeMs, ino: stats.ino } : undefined;
    } catch {
      return undefined;
    }
  }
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
