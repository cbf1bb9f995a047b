import { hasRouterParam } from '../../worker/config/routers';
import { withoutQuery } from '../../worker/config/url-forms';
import type { Privacy } from '../http/privacy';
import { ofAllTools, remedyFor } from '../tools';
import { handWritten } from '../tools/hand-written';
import type { Need, Subject } from '../tools/remedies';
import type { Tool } from '../tools/tool';
import { isSurelyHashed } from '../worker-script/hashed-names';
import { NOT_CACHED_CODES, type Finding, type FindingCode, type ResponseFacts } from './finding';
import { hasTokenInQuery, isSessionUrl } from './secret-urls';

// The usual remedy for a lost URL is to cache it. This file says where that would do harm, and what to do instead.

export interface CachingFacts
  extends ResponseFacts, Pick<Subject, 'isUnderPages' | 'awaitsRequest' | 'hasUser' | 'isSignedIn'> {
  /** Default: a hand-written worker. */
  tool?: Tool;
  /** The page is the manifest's `start_url`, which the user may never have visited. */
  isStartUrl?: boolean;
}

const CACHING_CODES: readonly FindingCode[] = [
  ...NOT_CACHED_CODES,
  'page-not-visited',
  'lazy-not-cached',
  'query-not-matched',
  'wrong-page',
  'old-tab-broken',
];

/** Whether the finding's usual remedy is to cache its URL. Lost content names the page, unless a request explains it. */
export function advisesCaching({ code, request }: Finding): boolean {
  return code === 'content-lost' ? request !== undefined : CACHING_CODES.includes(code);
}

export const isPage = ({ code, loss, request }: Finding) =>
  loss === 'page' || request?.type === 'document' || /^(page-lost|page-not-visited|wrong-page)$/.test(code);

const isData = ({ code, request }: Finding) => code === 'data-lost' || /^(fetch|xhr)$/.test(request?.type ?? '');

const headerOf = (privacy: Privacy) => (privacy.startsWith('Vary') ? privacy : `Cache-Control: ${privacy}`);

function whyPrivate(path: string, privacy: Privacy): string {
  return privacy === 'credentials'
    ? `${path} was requested with a cookie or a login, and is not marked public, so it may belong to one user.`
    : `The server sends ${path} with "${headerOf(privacy)}", so it may belong to one user.`;
}

/** Some hosts mark every file private. Code with a hash in its name is the same for all. */
const isSharedFile = (path: string, { isFile }: CachingFacts) =>
  isFile || (/\.(m?js|css)$/.test(path) && isSurelyHashed(path));

/** The remedy for a URL that no cache should keep. */
export function neverCacheRemedy(finding: Finding, url: string, facts: CachingFacts): string | undefined {
  const path = withoutQuery(url);
  if (hasTokenInQuery(url)) {
    return `The query of ${path} seems to hold a token, which no cache should keep. Send the token in a header or a cookie, or have the app do without this URL offline and ignore it.`;
  }
  const ofMarker = ofAllTools('releaseMarker').find((marker) => marker.path.test(path))?.remedy;
  if (ofMarker) return ofMarker;
  if (isSharedFile(path, facts) || !isData(finding) || !isSessionUrl(url)) return undefined;
  return `By its name, ${path} holds a session or a token, which no cache should keep. Have the app go on without it offline, and ignore this URL.`;
}

/** The remedy that takes the place of caching `url` for all users. Undefined if that does no harm. */
export function safeRemedy(finding: Finding, url: string, facts: CachingFacts): string | undefined {
  const { tool = handWritten, isSignedIn } = facts;
  // The page may not have asked for this data online. Nothing then says that all users share it.
  const privacy = facts.privacy ?? (isSignedIn && isData(finding) && !finding.response ? 'credentials' : undefined);
  const path = withoutQuery(url);
  // A cookie alone does not keep a Swoff worker from caching a page.
  const isPrivate = privacy !== undefined && privacy !== 'credentials';
  const fixFor = (need: Need) => remedyFor(tool, need, { ...facts, url: path, path, params: [], isPrivate });
  const never = neverCacheRemedy(finding, url, facts);
  if (never || isSharedFile(path, facts)) return never;
  if (facts.isPartOfPage || hasRouterParam(url)) {
    const why = `A script asks for ${path} as a part of a page${isPrivate ? `, and gets "${headerOf(privacy)}"` : ''}.`;
    return `${why} ${fixFor('part-of-page')} ${fixFor('one-user')}`;
  }
  if (facts.isStartUrl && facts.isUnderPages && isPage(finding)) {
    return `The entry with pages: true caches a page only once it is visited. Once the user is named, call download(['${url}']) on what registerSwoff() returns.`;
  }
  if (!privacy) return undefined;
  const why = whyPrivate(path, privacy);
  if (finding.code === 'wrong-page') return `${why} ${fixFor('leave-to-server')}`;
  if (finding.code === 'page-not-visited')
    return `${why} It cannot be cached before a visit. ${fixFor('offline-page')}`;
  if (finding.code === 'lazy-not-cached') return `${why} Leave it lazy. ${fixFor('one-user')}`;
  if (!isPage(finding)) return `${why} ${fixFor('private-data')} ${fixFor('one-user')}`;
  return `${why} ${fixFor('server-page')} ${fixFor('one-user')}`;
}
