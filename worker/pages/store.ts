import { firstTagOf, header, isHtml, isNavigation } from '../base/http';
import { log, settings } from '../base/settings';
import { codeIn } from '../config/page-code';
import { shortHash } from '../config/revision';
import { isRouterRedirect } from '../config/routers';
import type { Match } from '../config/url-match';
import { readLabel, type Label, type Owner } from '../storage/cached-responses';
import { cacheResponse, type Caching } from '../storage/runtime-caching';
import type { Requester } from '../users/pages';
import { unlessPrivate } from './background';
import { cacheCode, mayBeOfNewerDeploy } from './code';

const DOCUMENT_TAGS = ['!doctype', 'html', 'head', 'body', 'meta', 'title'];

interface DocumentAnswer {
  /** When it was requested. */
  at: number;
  status: number;
  /** The work of storing it. */
  done?: Promise<unknown>;
  /** It could not be cached for this requester. Another request for the same user would end in the same way. */
  refusedFor?: Requester;
}

/** By key: the response for a document that is being stored, or that was refused. */
export const lastAnswers = new Map<string, DocumentAnswer>();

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
    if (!isNavigation(caching.request) && !DOCUMENT_TAGS.includes(firstTagOf(text)))
      return void log(key, 'is a fragment');
    const code = await cacheCode(codeIn(text, copy.url || key), await caching.requester, caching.isThorough);
    isIncomplete = !code || (await mayBeOfNewerDeploy(key, code));
    if (!code || isIncomplete) return void log(key, 'lacks its code');
    const unlisted = code.filter((file) => file.part).map((file) => shortHash(file.key));
    return { page: true, reachedAt: caching.reachedAt ?? caching.at, code: unlisted };
  }

  const isWanted = !match.router?.isPrefetch && hasTypeOf(match, response);
  const written = isWanted ? cacheResponse(match, response, { ...caching, findOwner, prepare }) : Promise.resolve();
  if (part !== 'document' || match.router?.isPrefetch) return written;

  async function noteOutcome() {
    await written;
    const isStored = ((await readLabel(settings.cacheName, key))?.at ?? 0) >= answer.at;
    if (!isStored && !isIncomplete && response.status < 500) answer.refusedFor = await caching.requester;
    else if (lastAnswers.get(key) === answer) lastAnswers.delete(key);
  }
  const answer: DocumentAnswer = { at: caching.at, status: response.status };
  lastAnswers.set(key, answer);
  return (answer.done = noteOutcome().catch(log));
}

function hasTypeOf({ part }: Match, response: Response) {
  const type = header(response, 'content-type');
  if (part === 'code') return true;
  if (part === 'payload') return /json|x-component|x-script|sveltekit-data/.test(type);
  return isHtml(response) && !/^attachment/i.test(header(response, 'content-disposition'));
}
