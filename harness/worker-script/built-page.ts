import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { decodeText, isUtf16 } from '../base/decode-text';
import { attributeOf, readHtml, textOf, type HtmlElement } from '../base/html';
import { decodeUrl } from '../http/urls';
import { ANY_WORKER_URL, urlOfFile, type AppFile } from './list-files';

/** Stands for the app's folder, whose real URL is not known. It lies below the root, as an app may. */
const FOLDER = '/swoff-app-folder/';
const FOLDER_URL = new URL(FOLDER, ANY_WORKER_URL);

/** A script or a stylesheet of the app that a page names. */
interface OwnCode {
  name: string;
  /** The path under which the app must be hosted, if the page names the file by an absolute path. */
  root?: string;
}

/** An HTML file in a built app. */
export class BuiltPage {
  readonly elements: HtmlElement[];
  readonly ownCode: OwnCode[];
  /** What the page's relative URLs are resolved against. */
  readonly #base: URL;
  readonly #bytes: Buffer;
  readonly #encoding: BufferEncoding;
  readonly #text: string;

  constructor(
    readonly file: AppFile,
    names: ReadonlySet<string>,
  ) {
    this.#bytes = fs.readFileSync(file.path);
    // Latin-1 gives one character for each byte, so a page in any other encoding is written back unharmed.
    this.#encoding = isUtf16(this.#bytes) ? 'utf16le' : isUtf8(this.#bytes) ? 'utf8' : 'latin1';
    this.#text = this.#encoding === 'latin1' ? this.#bytes.toString('latin1') : decodeText(this.#bytes);
    const { elements, base } = readHtml(this.#text, new URL(urlOfFile(file.name), FOLDER_URL).href);
    this.elements = elements;
    this.#base = new URL(base);
    this.ownCode = elements.flatMap((element) => this.#ownCodeOf(element, names) ?? []);
  }

  /** False for a fragment that a script inserts, and for a file that proves who owns the site. */
  get isDocument(): boolean {
    return /(^|\/)index\.html?$/i.test(this.file.name) || /<(!doctype|html|head|body|title|h1)[\s>]/i.test(this.#text);
  }

  /** The relative URL of the app's folder. Undefined if a `<base>` element leads out of it. */
  get relativeRoot(): string | undefined {
    const { href, pathname } = this.#base;
    if (!href.startsWith(FOLDER_URL.href)) return undefined;
    return '../'.repeat(pathname.slice(FOLDER.length).split('/').length - 1) || './';
  }

  /** The path that a `<base>` element names, where it is absolute. */
  get basePath(): string | undefined {
    const isAbsolute = this.relativeRoot === undefined && this.#base.origin === FOLDER_URL.origin;
    return isAbsolute ? this.#base.pathname.replace(/[^/]*$/, '') : undefined;
  }

  /** The page's bytes with `tag`, which is ASCII, at the end of its head or else of its body. */
  withTag(tag: string): Buffer {
    const endOf = (name: string) =>
      this.elements.find(({ tagName }) => tagName === name)?.sourceCodeLocation?.endTag?.startOffset;
    const offset = endOf('head') ?? endOf('body') ?? endOf('html') ?? this.#text.length;
    const bytes = this.#bytes;
    const encoded = Buffer.from(tag, this.#encoding);
    if (this.#encoding === 'utf16le' && bytes[0] === 0xfe) encoded.swap16();
    // Counted from the end, since the text has no byte-order mark.
    const at = bytes.length - Buffer.byteLength(this.#text.slice(offset), this.#encoding);
    return Buffer.concat([bytes.subarray(0, at), encoded, bytes.subarray(at)]);
  }

  #ownCodeOf(element: HtmlElement, names: ReadonlySet<string>): OwnCode | undefined {
    const isLinkedCode =
      element.tagName === 'link' && /stylesheet|modulepreload/i.test(attributeOf(element, 'rel') ?? '');
    const given =
      element.tagName === 'script' ? attributeOf(element, 'src') : isLinkedCode && attributeOf(element, 'href');
    if (!given || !URL.canParse(given, this.#base.href)) return undefined;
    const { origin, pathname } = new URL(given, this.#base);
    if (origin !== FOLDER_URL.origin) return undefined;
    const parts = pathname.split('/');
    // The longest end of the path that names a file. What comes before it is where the app is hosted.
    for (let start = 1; start < parts.length; start += 1) {
      const name = decodeUrl(parts.slice(start).join('/'));
      const root = `${parts.slice(0, start).join('/')}/`;
      if (names.has(name)) return { name, root: root.startsWith(FOLDER) ? undefined : root };
    }
  }
}

const LOADING_LINK = /stylesheet|preload|icon|manifest/i;
const WITH_SOURCE = ['script', 'img', 'source', 'audio', 'video', 'track'];

function urlsInCss(css: string): string[] {
  const found = css
    .replace(/\/\*[^]*?\*\/|@namespace[^;]*/g, '')
    .matchAll(/(?:url\(|@import)\s*(?:(['"])(.*?)\1|((?!url\()[^\s)]+))/g);
  return [...found].map(([, , quoted, bare]) => quoted ?? bare ?? '');
}

function urlsOf(element: HtmlElement): (string | undefined)[] {
  const { tagName } = element;
  const attribute = (name: string) => attributeOf(element, name) ?? '';
  if (tagName === 'style') return urlsInCss(textOf(element));
  if (tagName === 'link') return LOADING_LINK.test(attribute('rel')) ? [attribute('href')] : [];
  if (tagName === 'script' && attribute('type') === 'importmap') return textOf(element).match(/(?<=:\s*")[^"]+/g) ?? [];
  const candidates = attribute('srcset')
    .split(/,\s+/)
    .map((candidate) => candidate.trim().split(/\s/)[0]);
  return WITH_SOURCE.includes(tagName) ? [attribute('src'), attribute('poster'), ...candidates] : [];
}

function onOtherOrigins(urls: (string | undefined)[]): string[] {
  return urls
    .flatMap((url) => (url && /^\s*(https?:)?\/\//i.test(url) && URL.canParse(url, ANY_WORKER_URL) ? url : []))
    .map((url) => new URL(url, ANY_WORKER_URL).href);
}

/** The URLs on other origins that a page's markup loads. */
export const outsideUrlsOfPage = (elements: HtmlElement[]) => onOtherOrigins(elements.flatMap(urlsOf));

export function outsideUrlsOfStyles(files: AppFile[]): string[] {
  const stylesheets = files.filter(({ name }) => /\.css$/i.test(name));
  return stylesheets.flatMap(({ path }) => onOtherOrigins(urlsInCss(fs.readFileSync(path, 'utf8'))));
}
