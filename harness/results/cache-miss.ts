import { hasRouterParam } from '../../worker/config/routers';
import { withoutQuery } from '../../worker/config/url-forms';
import { remedyFor } from '../tools';
import { handWritten } from '../tools/hand-written';
import type { Need } from '../tools/remedies';
import type { Tool } from '../tools/tool';
import { rowOf, type Finding } from './finding';
import { isPage, neverCacheRemedy, type CachingFacts } from './safe-remedy';

// The usual remedy for a lost URL is to cache it. This file says where that would not help, and what to do instead.

/** Why the browser asks no service worker for a URL. */
export type Bypass = 'sandbox' | 'sandbox-header' | 'embed' | 'scope' | 'other-origin';

/** A response that a cache of the app held when the request for it was lost. */
export interface CachedCopy {
  /** Without a tool's revision. A page may be cached under another spelling of its address. */
  url: string;
  /** 0 for an opaque response. */
  status: number;
  vary?: string;
}

export interface MissFacts {
  bypass?: Bypass;
  copy?: CachedCopy;
}

const OPAQUE_ORIGIN = 'Its origin is opaque, so no service worker answers';
const IF_TRUSTED =
  'Or add allow-same-origin, if you trust that content: with allow-scripts, it can then undo the sandbox.';

const BYPASS_REMEDIES: Record<Bypass, string> = {
  sandbox: `Its frame has a sandbox attribute without allow-same-origin. ${OPAQUE_ORIGIN} the frame or its files. Have the page fetch the content and set srcdoc, with the files inline. ${IF_TRUSTED}`,
  'sandbox-header': `Its document has a Content-Security-Policy with sandbox and without allow-same-origin. ${OPAQUE_ORIGIN} its requests. Put the file inline. ${IF_TRUSTED}`,
  embed: 'It loads in an <object> or an <embed>, and no service worker answers those. Use an <iframe> or an <img>.',
  scope:
    "It is outside the worker's scope, so the worker is not asked for it. Move it into that scope, or register the worker with a scope that covers it.",
  'other-origin':
    "It is a document of another origin, so the app's worker is not asked for it. Serve it with the app, or ignore this URL.",
};

/** A worker never sees `Accept-Encoding`. A copy that varies by its user must not answer another request. */
function varyingHeaders({ vary = '' }: CachedCopy): string[] {
  const names = vary.split(',').map((name) => name.trim());
  if (names.some((name) => /^(cookie|authorization)$/i.test(name))) return [];
  return names.filter((name) => name !== '' && name.toLowerCase() !== 'accept-encoding');
}

function whyUnused(finding: Finding, copy: CachedCopy, facts: CachingFacts): string {
  const tool: Tool = facts.tool ?? handWritten;
  const path = withoutQuery(finding.url);
  const fixFor = (need: Need) => remedyFor(tool, need, { ...facts, url: path, path, params: [] });
  if (finding.code === 'not-listed')
    return 'The worker answers only for the URLs of its list. If the app reads that copy itself, ignore this URL. Otherwise move it to URL_CACHE_INFO.';
  if (finding.code === 'wrong-page') return `Its copy must come before the app shell. ${fixFor('use-copy')}`;
  if (copy.status >= 400) return `The copy has the status ${copy.status}. ${fixFor('no-errors-stored')}`;
  if (copy.status === 0 && /^(fetch|xhr|font)$/.test(finding.request?.type ?? ''))
    return "The copy is opaque, so it cannot answer a request that needs CORS. Fetch the copy with mode: 'cors'.";
  const varying = tool.ignoresVary ? [] : varyingHeaders(copy);
  // Nothing tells which headers the worker saw, so Vary is only the likeliest cause.
  if (varying.length > 0)
    return `The copy has "Vary: ${varying.join(', ')}", so a request that differs there misses it. If one copy suits all requests, match it with ignoreVary: true. Otherwise: ${fixFor('use-copy')}`;
  const byAddress = withoutQuery(copy.url) === path ? '' : ' A cache finds it only under that address.';
  return `The worker does not answer with that copy.${byAddress} ${fixFor('use-copy')}`;
}

/** The remedy that takes the place of caching the finding's URL. Undefined if caching it would help, or would do harm. */
export function missRemedy(finding: Finding, facts: CachingFacts & MissFacts): string | undefined {
  const { bypass, copy } = facts;
  const path = withoutQuery(finding.url);
  if (neverCacheRemedy(finding, finding.url, facts)) return undefined;
  const spelling = copy && withoutQuery(copy.url) !== path ? `, as ${withoutQuery(copy.url)}` : '';
  const isCached = `${path} is cached already${spelling}.`;
  if (bypass) return `${copy ? isCached : `Caching ${path} is not enough.`} ${BYPASS_REMEDIES[bypass]}`;
  // The copy at the address of a part may be the whole page.
  const isPart = !isPage(finding) && (facts.isPartOfPage || hasRouterParam(finding.url));
  // The copy that an old tab misses may be that of another release.
  if (!copy || isPart || rowOf(finding.code).need === 'old-tab') return undefined;
  return `${isCached} ${whyUnused(finding, copy, facts)}`;
}
