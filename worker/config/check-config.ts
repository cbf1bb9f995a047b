import { STRATEGIES, type UrlEntry, type WorkerConfig, type WorkerOptions } from './options';
import { createAttemptLimits, createOutboxTest, isCacheEntry } from './outbox-entries';
import { createPageMatcher } from './page-match';
import { createRouteTest, createUrlMatcher, isPattern } from './url-match';

/** What a field must be, in words and as a test. A flag has no rule, since every value is either truthy or falsy. */
type Rule = [expected: string, test: (value: unknown) => unknown] | [];

const isText = (value: unknown): value is string => typeof value === 'string';
const isName = (value: unknown) => isText(value) || value instanceof RegExp;
const oneOf = (...words: unknown[]): Rule => [words.join(' or '), (value) => words.includes(value)];
const flag: Rule = [];
const positive: Rule = ['a number above 0', (value) => typeof value === 'number' && value > 0];
const names: Rule = ['names or a RegExp', (value) => [value].flat().every(isName)];

export type CheckedConfig = ReturnType<typeof checkConfig>;

/** Splits a configuration into what can be used and one sentence for each mistake. It never throws. */
export function checkConfig({ cacheName, urls, ...given }: WorkerConfig, base: string) {
  const problems: string[] = [];

  function isUrl(value: unknown) {
    try {
      return isText(value) && value && /^https?:/.test(new URL(value.replaceAll('*', 'x'), base).href);
    } catch {
      return false;
    }
  }

  const isUrlOrRegExp = (value: unknown) => value instanceof RegExp || isUrl(value);
  const url: Rule = ['an http(s) URL', isUrl];
  const entryRules: Record<keyof UrlEntry, Rule> = {
    url: ['an http(s) URL, a glob or a RegExp', isUrlOrRegExp],
    cacheAsap: flag,
    strategy: oneOf(...STRATEGIES),
    anyQuery: flag,
    optional: flag,
    refresh: flag,
    revision: ['a string', (value) => isText(value) || typeof value === 'number'],
    integrity: ['like sha384-…', (value) => isText(value) && /^(\s*sha(256|384|512)-[\w+/=]+)+\s*$/.test(value)],
    fallback: url,
    maxEntries: positive,
    maxAgeSeconds: positive,
    allowOpaque: flag,
    allowPrivate: flag,
    outbox: flag,
    maxAttempts: ['a whole number above 0', (value) => Number.isInteger(value) && (value as number) > 0],
    shared: flag,
    pages: flag,
  };
  const optionRules: Record<keyof WorkerOptions, Rule> = {
    networkTimeoutMs: positive,
    appShell: url,
    navigationFallback: url,
    serverRoutes: ['URLs, globs or RegExps', (value) => [value].flat().every(isUrlOrRegExp)],
    ignoreParams: names,
    activate: oneOf('immediately', 'on-request'),
    legacyCaches: names,
    unregister: flag,
    log: flag,
  };

  function keepValid<T extends object>(subject: string, fields: T, rules: Record<string, Rule>) {
    const valid = Object.entries(fields).filter(([key, value]) => {
      const [expected, test] = rules[key] instanceof Array ? rules[key] : [];
      if (!(rules[key] instanceof Array)) {
        problems.push(`${subject} has the unknown key ${key}. Known keys: ${Object.keys(rules).join(', ')}.`);
      } else if (value != null && test && !test(value)) {
        problems.push(`${subject} has ${key}: ${show(value)}, which must be ${expected}.`);
      } else return value != null;
    });
    return Object.fromEntries(valid) as Partial<T>;
  }

  if (!isText(cacheName) || !cacheName) problems.push('CACHE_NAME must be a string that is not empty.');
  if (!Array.isArray(urls)) problems.push('URL_CACHE_INFO must be an array.');
  const options = keepValid('SWOFF_OPTIONS', given, optionRules);

  const entries = [urls].flat().flatMap((listed) => {
    if (!listed) return [];
    const subject = `The entry ${show(listed.url ?? listed)}`;
    if (listed.url == null) problems.push(`${subject} has no url. Write it as { url: '/file' }.`);
    const entry = typeof listed === 'object' ? keepValid(subject, listed, entryRules) : {};
    if (!entry.url) return [];
    if (entry.cacheAsap && (isPattern(entry.url) || entry.maxEntries || entry.maxAgeSeconds)) {
      problems.push(`${subject} has cacheAsap: true, so it cannot be a pattern or have bounds.`);
      return [];
    }
    if (entry.pages && (entry.cacheAsap || entry.integrity)) {
      problems.push(
        `${subject} has pages: true, so it cannot have cacheAsap or integrity. Give those their own entry.`,
      );
      return [];
    }
    if (entry.maxAttempts && !entry.outbox) problems.push(`${subject} has maxAttempts, so it needs outbox: true.`);
    return entry as UrlEntry;
  });

  const matcher = createUrlMatcher(entries.filter(isCacheEntry), base, options.ignoreParams);
  function requirePrecached(role: string, page?: string) {
    if (page && !matcher.match(page)?.entry.cacheAsap) {
      problems.push(`The ${role} ${page} must be listed with cacheAsap: true.`);
    }
  }
  requirePrecached('appShell', options.appShell);
  for (const fallback of new Set([options.navigationFallback, ...entries.map((entry) => entry.fallback)])) {
    requirePrecached('fallback', fallback);
  }
  const isServerRoute = createRouteTest(options.serverRoutes, base);
  const pages = createPageMatcher(entries, base, { matcher, isServerRoute, ignoreParams: options.ignoreParams });
  const isOutboxUrl = createOutboxTest(entries, base);
  const maxAttemptsOf = createAttemptLimits(entries, base);
  return { options, entries, matcher, pages, isServerRoute, isOutboxUrl, maxAttemptsOf, problems };
}

function show(value: unknown) {
  try {
    return isName(value) ? String(value) : JSON.stringify(value);
  } catch {
    return typeof value;
  }
}
