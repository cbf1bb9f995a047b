import { attributeOf, type HtmlElement } from '../base/html';
import { HostRules, readHostFile } from '../origin/host-files';
import { withHeaderRules, type HeaderRule } from '../origin/host-files/headers';
import type { BuiltPage } from './built-page';
import { parsePolicies, type Policy } from './content-policy';
import { ANY_WORKER_URL, urlOfFile } from './list-files';

const HEADER = 'content-security-policy';

/** Browsers ignore such an element outside the head. */
export const isPolicyElement = (element: HtmlElement) =>
  element.tagName === 'meta' &&
  element.parentNode?.nodeName === 'head' &&
  attributeOf(element, 'http-equiv')?.toLowerCase() === HEADER;

/** The Content-Security-Policies that a built site states, in its pages and in its `_headers`. */
export class SitePolicies {
  readonly #rules: HeaderRule[];

  /** `base` is the path under which the site is hosted. */
  constructor(
    folder: string,
    private readonly base = '/',
  ) {
    this.#rules = new HostRules().headers(readHostFile(folder, '_headers'));
  }

  get hasHeader(): boolean {
    return this.#rules.some(({ headers }) => headers.some(({ name }) => name === HEADER));
  }

  /** Those of each address at which a host sends the file. */
  ofFile(name: string): Policy[] {
    const addresses = [name, name.replace(/(?<=^|\/)index\.html?$|\.html?$/i, '')];
    const headers = addresses.map((address) => {
      const url = new URL(urlOfFile(address), new URL(this.base, ANY_WORKER_URL));
      return String(withHeaderRules({}, this.#rules, url, this.base)[HEADER] ?? '');
    });
    return [...new Set(headers)].filter(Boolean).flatMap((text) => parsePolicies(text, 'header'));
  }

  ofPage({ file, elements }: BuiltPage): Policy[] {
    const inPage = elements.filter(isPolicyElement).map((one) => attributeOf(one, 'content') ?? '');
    return [...this.ofFile(file.name), ...inPage.flatMap((text) => parsePolicies(text, 'meta'))];
  }
}
