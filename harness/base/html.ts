import { parse, type DefaultTreeAdapterTypes } from 'parse5';

export type HtmlElement = DefaultTreeAdapterTypes.Element;

function elementsIn(parent: DefaultTreeAdapterTypes.ParentNode): HtmlElement[] {
  return parent.childNodes.flatMap((node) => ('tagName' in node ? [node, ...elementsIn(node)] : []));
}

export const attributeOf = ({ attrs }: HtmlElement, name: string) => attrs.find((one) => one.name === name)?.value;

/** The text of a `<script>` or a `<style>`. */
export const textOf = ({ childNodes }: HtmlElement) =>
  childNodes.map((node) => ('value' in node ? node.value : '')).join('');

/** A page as a browser reads it: its elements in order, and the URL that its relative URLs are resolved against. */
export function readHtml(html: string, pageUrl: string): { elements: HtmlElement[]; base: string } {
  const elements = elementsIn(parse(html, { sourceCodeLocationInfo: true }));
  const baseHref = elements.flatMap((one) => (one.tagName === 'base' ? (attributeOf(one, 'href') ?? []) : []))[0] ?? '';
  return { elements, base: URL.canParse(baseHref, pageUrl) ? new URL(baseHref, pageUrl).href : pageUrl };
}
