import fs from 'node:fs';
import path from 'node:path';
import { withIndexHtml } from '../../worker/config/url-forms';
import { isUtf16 } from '../base/decode-text';
import { decodeUrl } from '../http/urls';
import { HOST_FILES } from '../origin/host-files';
import type { Client } from '../origin/client';
import type { Release } from '../origin/release';
import { toolOf } from '../tools';
import type { NamedFile } from '../tools/tool';
import { isPage, listFiles, urlOfFile } from '../worker-script/list-files';
import type { WorkerScript } from '../worker-script/worker-scripts';

/** A file of the real build. Its content is read anew for each use, so a large build is never in memory at once. */
export interface BuildFile extends NamedFile {
  bytes: number;
}

const CODE = /\.([cm]?js|css)$/i;
const OTHER_TEXT = /\.(html?|json|webmanifest|txt|rsc|data|xml|svg|appcache)$/i;
/** A larger file is data that names no other file. */
const MOST_TEXT_BYTES = 16e6;
const MOST_CODE_BYTES = 128e6;

export const isCodeFile = (name: string) => CODE.test(name);

/** Whether the file may name other files. No other file is read. */
export function isText({ name, bytes }: Pick<BuildFile, 'name' | 'bytes'>): boolean {
  return CODE.test(name) ? bytes <= MOST_CODE_BYTES : OTHER_TEXT.test(name) && bytes <= MOST_TEXT_BYTES;
}

const isWide = (bytes: Buffer) => isUtf16(bytes) && bytes.length % 2 === 0;
const inOrderOf = (original: Buffer, bytes: Buffer) => (original[0] === 0xfe ? Buffer.from(bytes).swap16() : bytes);

/** Text in which ASCII can be searched. Latin-1 gives one character for each byte, so no encoding is harmed. */
export function searchable(bytes: Buffer): string {
  return isWide(bytes) ? inOrderOf(bytes, bytes).toString('utf16le') : bytes.toString('latin1');
}

/** `bytes` after `edit`, in the encoding that they had. */
export function edited(bytes: Buffer, edit: (text: string) => string): Buffer {
  const text = edit(searchable(bytes));
  return isWide(bytes) ? inOrderOf(bytes, Buffer.from(text, 'utf16le')) : Buffer.from(text, 'latin1');
}

/** The files of a release, as far as they are known. */
export interface Build {
  files: BuildFile[];
  /** False for a running server, whose files cannot be listed. Nothing can be renamed there. */
  isComplete: boolean;
  /** The file that the host sends for `url`. Undefined for a URL that is not the app's. */
  nameOf(url: URL): string | undefined;
  urlOf(name: string): string;
  /** Its `_headers` and `_redirects`. */
  hostFiles: { name: string; content: Buffer }[];
  /** Whether `_headers` lets browsers keep the file for so long that its content is not meant to change. */
  isLongLived: (name: string) => boolean;
}

/** `listFiles` leaves these out, and a worker may list them all the same. */
const COMPANIONS = ['.map', '.gz', '.br'];
/** Each costs a request to the server. */
const MOST_SERVER_PAGES = 100;
/** Nobody who changes a file under its name lets browsers keep it for a week. */
const LONG_LIFE_S = 7 * 24 * 3600;

/** `cached` holds the URLs that a browser has cached. */
export async function readBuild(
  release: Release,
  scripts: [WorkerScript, ...WorkerScript[]],
  cached: string[],
  client: Client,
) {
  const { root, base, spa } = release.place;
  const { host } = release;
  const { origin } = scripts[0].url;
  const pathOf = ({ pathname }: URL) => path.posix.relative(base, withIndexHtml(decodeUrl(pathname)));
  const urlOf = (name: string) => new URL(urlOfFile(name), origin + encodeURI(base)).href;
  const files = new Map((root === undefined ? [] : filesIn(root)).map((file) => [file.name, file]));

  const pages = cached.map((url) => new URL(url)).filter((url) => url.origin === origin && isPage(pathOf(url)));
  const { listFile } = toolOf(scripts.map(({ source }) => source));
  const lists = listFile ? [new URL(listFile, scripts[0].url)] : [];
  const fromServer = root === undefined ? [...lists, ...pages.slice(0, MOST_SERVER_PAGES)] : [];
  for (const url of [...scripts.map((one) => one.url), ...fromServer]) {
    const name = pathOf(url);
    if (files.has(name)) continue;
    const { status, content } = await release.read(url, client);
    if (status === 200) files.set(name, { name, bytes: content.length, read: () => content });
  }

  const nameOf = (url: URL) => {
    if (url.origin !== origin) return undefined;
    const route = host?.routeOf(url);
    const name = route?.kind === 'rewrite' ? withIndexHtml(route.name) : pathOf(url);
    const found = [name, `${name}.html`, `${name}/index.html`].find((one) => files.has(one));
    if (found !== undefined || /\.\w+$/.test(name)) return found ?? name;
    return spa && files.has('index.html') ? 'index.html' : `${name}.html`;
  };
  const hostFiles = HOST_FILES.flatMap((name) => {
    const content = host?.read(name);
    return content ? { name, content: Buffer.from(content) } : [];
  });
  const isLongLived = (name: string) => {
    const policy = String(host?.headersOf(new URL(urlOf(name)))['cache-control']);
    return Number(/\bmax-age=(\d+)/i.exec(policy)?.[1]) >= LONG_LIFE_S && !/no-cache|no-store/i.test(policy);
  };
  return {
    files: [...files.values()],
    isComplete: root !== undefined,
    nameOf,
    urlOf,
    hostFiles,
    isLongLived,
  } satisfies Build;
}

function filesIn(root: string): BuildFile[] {
  return listFiles(root, () => false).files.flatMap(({ name, path: file, bytes }) => {
    const companions = /\.([cm]?js|css)$/.test(name) ? COMPANIONS.filter((end) => fs.existsSync(file + end)) : [];
    return ['', ...companions].map((end) => ({ name: name + end, bytes, read: () => fs.readFileSync(file + end) }));
  });
}
