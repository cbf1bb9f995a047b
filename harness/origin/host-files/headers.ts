import type { OutgoingHttpHeaders } from 'node:http';
import { toHeaderValue } from '../../http/header-bytes';
import { BadLine, filledIn, PathPattern, pathsOf, readLines, type Parsed } from './lines';

export interface HeaderRule {
  pattern: PathPattern;
  /** In the order of the file. With no value, the header is removed. */
  headers: { name: string; value?: string }[];
}

const CLOUDFLARE = { mostRules: 100, mostCharacters: 2000 };

/** These describe the connection or the bytes that are sent. Another value would break the response. */
const MANAGED = /^(connection|content-(encoding|length|range)|keep-alive|trailer|transfer-encoding|upgrade)$/;

function headerIn(line: string): HeaderRule['headers'][number] {
  const [, removed, given, value] = /^(?:!\s*([\w-]+)|([\w-]+)\s*:\s*(.*))$/.exec(line) ?? [];
  const name = (removed ?? given)?.toLowerCase();
  if (name === undefined) throw new BadLine('it is neither a path, "Name: value" nor "! Name"');
  if (MANAGED.test(name)) throw new BadLine(`the host sets ${name} itself`);
  if (name === 'basic-auth') throw new BadLine('Swoff asks for no password');
  if (value === '') throw new BadLine('its header has no value');
  if (/(?!\t)\p{Cc}/u.test(value ?? '')) throw new BadLine('its value has a control character');
  return { name, value: value && toHeaderValue(value) };
}

export function parseHeaders(text: string): Parsed<HeaderRule> {
  const rules: HeaderRule[] = [];
  let open: HeaderRule['headers'] | undefined;
  const notes = readLines(text, CLOUDFLARE.mostCharacters, (line) => {
    // A misspelt path begins a rule too, or its headers would go to the path above it.
    if (/^(\/|https?:\/\/|[^\s:!]+$)/i.test(line)) {
      // The note on a path covers the headers below it.
      open = [];
      rules.push({ pattern: new PathPattern(line.replace(/\s+#.*/, '')), headers: open });
      return rules.length === CLOUDFLARE.mostRules + 1 ? `the ${CLOUDFLARE.mostRules} rules before it` : undefined;
    }
    if (!open) throw new BadLine('no path comes before it');
    open.push(headerIn(line));
    return undefined;
  });
  return { rules, notes };
}

/** `usual`, after every rule that matches `url`. Values for one name are joined, as Cloudflare Pages documents. */
export function withHeaderRules(usual: OutgoingHttpHeaders, rules: HeaderRule[], url: URL, base: string) {
  const paths = pathsOf(url, base);
  const values = new Map<string, Set<string>>();
  for (const { pattern, headers } of rules) {
    const captures = pattern.match(paths)?.captures;
    if (!captures) continue;
    for (const { name, value } of headers) {
      const earlier = values.get(name) ?? [];
      // A value is not repeated, since a browser ignores a policy such as "require-corp, require-corp".
      values.set(name, new Set(value === undefined ? [] : [...earlier, filledIn(value, captures)]));
    }
  }
  const result: OutgoingHttpHeaders = { ...usual };
  for (const [name, all] of values) {
    if (all.size === 0) delete result[name];
    else result[name] = name === 'set-cookie' ? [...all] : [...all].join(', ');
  }
  return result;
}
