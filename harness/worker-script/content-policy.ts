// What a Content-Security-Policy does to the registration of the worker. The host of the app is not known here, so only
// the sources that fit any host count as allowing the app's own files.

/** The sources of each directive. */
export type Policy = Map<string, string[]>;

/** A header may hold several policies, and each must allow a request. Browsers read a meta element in the same way. */
export function parsePolicies(text: string, from: 'header' | 'meta'): Policy[] {
  return text.split(',').map((one) => {
    const policy: Policy = new Map();
    for (const directive of one.split(';')) {
      const [given = '', ...sources] = directive.trim().split(/\s+/);
      const name = given.toLowerCase();
      if (!policy.has(name) && (from === 'header' || name !== 'sandbox')) policy.set(name, sources);
    }
    return policy;
  });
}

/** A script element that registers the worker. */
export interface Tag {
  /** It is the inline script that looks for the file, and then loads it. */
  isInline?: boolean;
  nonce?: string;
  /** The hash of its inline text, or its `integrity`, as `sha256-…`. */
  hash?: string;
}

/** A directive that stops the worker, and what it would have to hold. */
export interface Block {
  directive: string;
  stops: 'tag' | 'worker' | 'trusted-url' | 'sandbox' | 'downloads';
  sources: string[];
}

/** The name of the Trusted Types policy that the registering script and a slim worker create. */
export const TRUSTED_TYPES_POLICY = 'swoff';

const FALLBACKS = {
  script: ['script-src-elem', 'script-src', 'default-src'],
  worker: ['worker-src', 'child-src', 'script-src', 'default-src'],
  fetch: ['connect-src', 'default-src'],
};

const has = (sources: string[], pattern: RegExp) => sources.some((source) => pattern.test(source));
const allowsSelf = (sources: string[]) => has(sources, /^('self'|\*|https?:(\/\/\*(:\*)?)?)$/i);
export const isDynamic = (sources: string[]) => has(sources, /^'strict-dynamic'$/i);

/** For a request that a script makes, as opposed to the parser. */
const allowsFromScript = (sources: string[]) => isDynamic(sources) || allowsSelf(sources);

function allowsTag(sources: string[], { isInline, nonce, hash }: Tag): boolean {
  const isNamed = (nonce && sources.includes(`'nonce-${nonce}'`)) || (hash && sources.includes(`'${hash}'`));
  if (!isInline) return Boolean(isNamed) || (allowsSelf(sources) && !isDynamic(sources));
  const allowsAnyInline = has(sources, /^'unsafe-inline'$/i) && !has(sources, /^'(nonce-|sha\d+-|strict-dynamic)/i);
  return (Boolean(isNamed) || allowsAnyInline) && allowsFromScript(sources);
}

/** The first of `directives` that the policy has, unless its sources pass. */
function check(policy: Policy, directives: string[], stops: Block['stops'], passes: (sources: string[]) => boolean) {
  const directive = directives.find((name) => policy.has(name)) ?? '';
  const sources = policy.get(directive);
  return sources && !passes(sources) ? [{ directive, stops, sources }] : [];
}

const isUnsandboxed = (flags: string[]) => has(flags, /^allow-scripts$/i) && has(flags, /^allow-same-origin$/i);
const isTrustOptional = (sinks: string[]) => !has(sinks, /^'script'$/i);
const allowsOurPolicy = (names: string[]) => names.includes('*') || names.includes(TRUSTED_TYPES_POLICY);

/** What a page's policies stop. With no `tag`, the page's own code registers the worker. */
export function blocksOnPage(policies: Policy[], tag?: Tag): Block[] {
  const inAny = (...args: Parameters<typeof check> extends [Policy, ...infer Rest] ? Rest : never) =>
    policies.flatMap((policy) => check(policy, ...args));
  const ofWorker = [
    ...inAny(['sandbox'], 'sandbox', isUnsandboxed),
    ...inAny(FALLBACKS.worker, 'worker', allowsFromScript),
  ];
  if (!tag) return ofWorker;
  const ofTag = inAny(FALLBACKS.script, 'tag', (sources) => allowsTag(sources, tag));
  const needsTrust = inAny(['require-trusted-types-for'], 'tag', isTrustOptional);
  // The inline script fetches, and sets a script's src to a plain string.
  if (tag.isInline) ofTag.push(...needsTrust, ...inAny(FALLBACKS.fetch, 'tag', allowsSelf));
  const ofTrust = needsTrust.length > 0 ? inAny(['trusted-types'], 'trusted-url', allowsOurPolicy) : [];
  return [...ofTag, ...ofWorker, ...ofTrust];
}

/** A worker obeys the policies that its own script is sent with. */
export const blocksInWorker = (policies: Policy[]): Block[] =>
  policies.flatMap((policy) => check(policy, FALLBACKS.fetch, 'downloads', allowsSelf));

/** Whether a worker that is sent with `policies` is sure to be allowed `importScripts` of a file beside it. */
export function allowsImport(policies: Policy[]): boolean {
  const inAny = (directives: string[], passes: (sources: string[]) => boolean) =>
    policies.some((policy) => check(policy, directives, 'worker', passes).length > 0);
  // Browsers differ in whether script-src-elem and 'strict-dynamic' apply to an import.
  const isPlainSelf = (sources: string[]) => allowsSelf(sources) && !isDynamic(sources);
  if (inAny(FALLBACKS.script, isPlainSelf) || inAny(FALLBACKS.script.slice(1), isPlainSelf)) return false;
  return !(inAny(['require-trusted-types-for'], isTrustOptional) && inAny(['trusted-types'], allowsOurPolicy));
}

export const noncesIn = (policies: Policy[]): string[] =>
  policies
    .flatMap((policy) => [...policy.values()].flat())
    .flatMap((source) => /^'nonce-(.+)'$/.exec(source)?.[1] ?? []);
