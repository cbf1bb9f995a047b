import fs from 'node:fs';
import { isCacheEntry } from '../../worker/config/outbox-entries';
import { createUrlMatcher } from '../../worker/config/url-match';
import { attributeOf, textOf, type HtmlElement } from '../base/html';
import { ANY_WORKER_URL, type AppFile } from './list-files';
import type { WorkerFile } from './worker-file';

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

/** Those of `urls` that no entry of the worker's list matches. Only entries whose `url` is written out count. */
export function unlistedIn({ writtenOutEntries: entries }: WorkerFile, urls: Iterable<string>): string[] {
  const { match } = createUrlMatcher(entries.filter(isCacheEntry), ANY_WORKER_URL);
  return [...new Set(urls)].filter((url) => !match(url)).sort();
}
