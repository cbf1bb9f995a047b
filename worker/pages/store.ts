import { header, isHtml, isNavigation } from '../base/http';
import { log, settings } from '../base/settings';
import { codeIn } from '../config/page-code';
import { shortHash } from '../config/revision';
import { isRouterRedirect } from '../config/routers';
import type { Match } from '../config/url-match';
import { forgetOldDocument } from '../lifecycle/old-documents';
import { readLabel, type Label, type Owner } from '../storage/cached-responses';
import { cacheResponse, type Caching } from '../storage/runtime-caching';
import { users } from '../users/current';
import type { Requester } from '../users/pages';
import { unlessPrivate } from './background';
import { cacheCode } from './code';

const PAGE_START = /^\s*(<[!?][^>]*>\s*)*?<(!doctype|html|head|body|meta|title)\b/i;

/** The latest response for each document: when it was requested, and the work of storing it. */
export const lastAnswers = new Map<string, { at: number; done: Promise<unknown>; refusedUnder?: number }>();

export interface PartCaching extends Caching {
  requester: Promise<Requester>;
  /** For a document that the user has not just reached. */
  reachedAt?: number;
  /** No open page is loading the document's code. */
  isThorough?: boolean;
}

/** Caches a response under a `pages` entry, if it is the part that was asked for. Call it before anyone reads the body. */
export function cachePart(match: Match, response: Response, caching: PartCaching) {
  const { entry, key, part } = match;
  const findOwner = async (): Promise<Owner> => unlessPrivate(await caching.findOwner(), entry, response);
  let isIncomplete = false;

  async function prepare(copy: Response): Promise<Partial<Label> | undefined> {
    if (part === 'code') return {};
    const text = await copy.clone().text();
    if (isRouterRedirect(copy, text)) return void log(key, 'is a redirect');
    if (part !== 'document') {
      const { name, headers } = match.router!;
      // The headers of an unknown router may hold a secret.
      return { routerHeaders: part === 'fragment' && name !== 'unknown' ? headers : undefined };
    }
    if (!isNavigation(caching.request) && !PAGE_START.test(text)) return void log(key, 'is a fragment');
    const code = await cacheCode(codeIn(text, key), await caching.requester, caching.isThorough);
    isIncomplete = !code;
    if (!code) return void log(key, 'lacks its code');
    return { page: true, reachedAt: caching.reachedAt ?? caching.at, code: code.map(shortHash) };
  }

  const isWanted = !match.router?.isPrefetch && hasTypeOf(match, response);
  const written = isWanted ? cacheResponse(match, response, { ...caching, findOwner, prepare }) : Promise.resolve();
  if (part !== 'document' || match.router?.isPrefetch) return written;

  async function noteOutcome() {
    await written;
    const isStored = ((await readLabel(settings.cacheName, key))?.at ?? 0) >= answer.at;
    if (isStored) await forgetOldDocument(key);
    if (!isStored && !isIncomplete && response.status < 500) answer.refusedUnder = users.changes;
    else if (lastAnswers.get(key) === answer) lastAnswers.delete(key);
  }
  const answer = { at: caching.at, done: noteOutcome().catch(log), refusedUnder: undefined as number | undefined };
  lastAnswers.set(key, answer);
  return answer.done;
}

function hasTypeOf({ part }: Match, response: Response) {
  const type = header(response, 'content-type');
  if (part === 'code') return true;
  if (part === 'payload') return /json|x-component|x-script|sveltekit-data/.test(type);
  return isHtml(response) && !/^attachment/i.test(header(response, 'content-disposition'));
}
