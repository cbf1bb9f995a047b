import { decodeUrl, isHttpUrl } from '../../http/urls';
import {
  BadLine,
  filledIn,
  hasPlaceholder,
  PathPattern,
  pathsOf,
  readLines,
  type Captures,
  type Match,
  type Parsed,
} from './lines';

export interface RedirectRule {
  pattern: PathPattern;
  /** The parameters that a URL must have, and no others. A value is a placeholder or a text. */
  query: [name: string, value: string][];
  to: string;
  status: number;
  /** The rule holds even where the folder has a file. */
  isForced: boolean;
}

/** What a rule says to do with one request. */
export type Route =
  | { kind: 'redirect'; status: number; location: string }
  | { kind: 'rewrite'; status: number; name: string }
  | { kind: 'proxy'; url: URL };

const CLOUDFLARE = { mostStatic: 2000, mostDynamic: 100, mostCharacters: 1000 };

const isRedirect = (status: number) => [301, 302, 303, 307, 308].includes(status);
const hasHost = (to: string) => /^(https?:)?\/\//i.test(to);
const isTarget = (word: string) => word.startsWith('/') || isHttpUrl(word);

function ruleIn(line: string): RedirectRule {
  const [from = '', ...words] = line.replace(/\s+#.*/, '').split(/\s+/);
  const pattern = new PathPattern(from);
  const condition = words.map((word) => /^(Country|Language|Role|Cookie|Sign)=/.exec(word)?.[1]).find(Boolean);
  if (condition) throw new BadLine(`Swoff does not imitate ${condition}=`);
  const at = words.findIndex(isTarget);
  const [to, code = '301', ...rest] = at < 0 ? [] : words.slice(at);
  const parameters = words.slice(0, at);
  if (to === undefined) throw new BadLine('it has no destination that begins with a slash, http:// or https://');
  if (rest.length > 0 || !/^\d{3}!?$/.test(code) || parameters.some((one) => !one.includes('='))) {
    throw new BadLine('it does not have the form "/from /to 301"');
  }
  const status = parseInt(code);
  if (status !== 200 && !isRedirect(status) && (status < 400 || status > 599 || hasHost(to))) {
    throw new BadLine(`a host does not answer that destination with ${status}`);
  }
  // A placeholder in the host would let a request choose where it is sent.
  if (hasHost(to) && (!URL.canParse(to, 'http://host') || /^$|:[a-z]|@/i.test(to.split('/')[2] ?? ''))) {
    throw new BadLine('its destination is no valid URL');
  }
  if (to.startsWith('/.netlify/')) throw new BadLine('Swoff runs no functions, so that path needs a mock');
  const query = parameters.flatMap((one) => [...new URLSearchParams(one)]);
  return { pattern, query, to, status, isForced: code.endsWith('!') };
}

export function parseRedirects(text: string): Parsed<RedirectRule> {
  const rules: RedirectRule[] = [];
  let dynamic = 0;
  const notes = readLines(text, CLOUDFLARE.mostCharacters, (line) => {
    rules.push(ruleIn(line));
    const { mostStatic, mostDynamic } = CLOUDFLARE;
    if (!hasPlaceholder(line.split(/\s/)[0] ?? '')) {
      return rules.length - dynamic === mostStatic + 1 ? `the ${mostStatic} plain rules before it` : undefined;
    }
    dynamic += 1;
    return dynamic === mostDynamic + 1 ? `the ${mostDynamic} rules with a * or a placeholder before it` : undefined;
  });
  return { rules, notes };
}

/** Whether `url` has the query that `rule` asks for. Adds its placeholders to `captures`. */
function matchQuery({ query }: RedirectRule, { searchParams }: URL, captures: Captures): boolean {
  if (query.length > 0 && new Set(searchParams.keys()).size !== query.length) return false;
  return query.every(([name, wanted]) => {
    const value = searchParams.get(name);
    if (value === null || !wanted.startsWith(':')) return value === wanted;
    captures.set(wanted.slice(1), encodeURIComponent(value));
    return true;
  });
}

function routeBy(rule: RedirectRule, match: Match, url: URL, base: string): Route | undefined {
  if (!matchQuery(rule, url, match.captures)) return undefined;
  const { status, query } = rule;
  const to = filledIn(rule.to, match.captures);
  const isOutside = hasHost(rule.to);
  // A splat that begins with a slash must not turn a path into a host.
  const target = isOutside ? new URL(to, url) : new URL(url.origin + to.replace(/^[/\\]+/, '/'));
  if (!target.search && query.length === 0) target.search = url.search;
  if (isOutside) {
    return isRedirect(status) ? { kind: 'redirect', status, location: target.href } : { kind: 'proxy', url: target };
  }

  const path = decodeUrl(target.pathname);
  const hasBase = `${path}/`.startsWith(base);
  if (!isRedirect(status)) {
    const name = path.slice(hasBase ? base.length : 1);
    return decodeUrl(url.pathname).startsWith(base) ? { kind: 'rewrite', status, name } : undefined;
  }
  const prefix = match.isInsideBase && !hasBase ? encodeURI(base).slice(0, -1) : '';
  const location = (prefix + target.pathname).replace(/^\/+/, '/') + target.search;
  // A rule such as "/docs /docs/" matches its own destination too.
  if (decodeUrl(location) === decodeUrl(url.pathname + url.search)) return undefined;
  return { kind: 'redirect', status, location: location + target.hash };
}

/** The first rule that matches `url`. As on Netlify, a file at that URL comes before a rule that is not forced. */
export function routeOf(rules: RedirectRule[], url: URL, base: string, hasFile: () => boolean): Route | undefined {
  const paths = pathsOf(url, base);
  for (const rule of rules) {
    const match = rule.pattern.match(paths);
    const route = match && routeBy(rule, match, url, base);
    if (route) return rule.isForced || !hasFile() ? route : undefined;
  }
  return undefined;
}
