// Finds the code that a page needs. A worker has no HTML parser, so this reads the text.

/** A script or a stylesheet, by its absolute URL. */
export interface NamedCode {
  url: string;
  /** Only a call of `import()` names it. */
  isDynamic: boolean;
}

const COMMENT_OR_TAG = /<!--[^]*?-->|<(script)\b([^>]*)>([^]*?)<\/script|<(link|base)\b([^>]*)>/gi;
const IMPORT = /\b(?:from|import)\s*(\(\s*)?(["'`])(\.{0,2}\/[^"'`\s$\\]+\.m?js(?:\?[^"'`\s$\\]*)?)\2/g;
const CSS_IMPORT = /@import\s*(?:url\(\s*)?["']?([^"'\s);]+)/g;
const MAPPED = /:\s*"([^"\\]+[^"/\\])"/g;

function attribute(attributes: string, name: string) {
  const [, ...values] = RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(attributes) ?? [];
  return values.join('').replaceAll('&amp;', '&');
}

function named(url: string | undefined, base: string, isDynamic = false): NamedCode[] {
  try {
    return url ? [{ url: new URL(url, base).href, isDynamic }] : [];
  } catch {
    return [];
  }
}

/** What a script or a stylesheet imports. A bare name is left out, since an import map lists its URL. */
export const importsIn = (source: string, url: string, isStyle: boolean) =>
  isStyle
    ? [...source.matchAll(CSS_IMPORT)].flatMap(([, name]) => named(name, url))
    : [...source.matchAll(IMPORT)].flatMap(([, call, , name]) => named(name, url, !!call));

/** What a document loads by its tags, its import map and its inline scripts. */
export function codeIn(html: string, pageUrl: string): NamedCode[] {
  let base = pageUrl;
  return [...html.matchAll(COMMENT_OR_TAG)].flatMap(([, script, ofScript = '', inline = '', tag, ofTag = '']) => {
    if (tag?.toLowerCase() === 'base') base = named(attribute(ofTag, 'href'), pageUrl)[0]?.url ?? base;
    if (!script) {
      const kind = `${attribute(ofTag, 'rel')} ${attribute(ofTag, 'as')}`;
      return /stylesheet|modulepreload|preload (script|style)/i.test(kind) ? named(attribute(ofTag, 'href'), base) : [];
    }
    const [src, type] = [attribute(ofScript, 'src'), attribute(ofScript, 'type')];
    if (type === 'importmap') {
      const urls = [...inline.replace(/"integrity"\s*:\s*\{[^}]*\}/, '').matchAll(MAPPED)];
      return urls.flatMap(([, url]) => named(url, base));
    }
    if (/\snomodule\b/i.test(ofScript) || !/^$|module|javascript/i.test(type)) return [];
    // A page starts with what its inline scripts import.
    return src ? named(src, base) : importsIn(inline, base, false).map(({ url }) => ({ url, isDynamic: false }));
  });
}
