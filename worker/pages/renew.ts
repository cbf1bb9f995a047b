import { log, settings } from '../base/settings';
import { inPool } from '../base/timing';
import { removeUnusedReleases } from '../lifecycle/clients';
import { documentCaches, forgetOldDocument, isKeptDocument } from '../lifecycle/old-documents';
import { hasSuccessor } from '../lifecycle/phase';
import { listCached, readCached, type Label } from '../storage/cached-responses';
import { excessPages } from '../storage/trim-pages';
import { users } from '../users/current';
import { requesterOf, type Requester } from '../users/pages';
import { fetchPart, keepPage, requestFor } from './fetch-page';
import { lastAnswers } from './store';

/** The server renders each page, and every user's worker asks after each deploy. */
const AT_ONCE = 2;

let running: Promise<void> | undefined;
/** The server has answered these, and the answer could not be cached. Each start of the worker tries once more. */
const answered = new Set<string>();

/**
 * Fetches the pages that retired releases still hold, most recently reached first. A page that is cached anew leaves its
 * release, and the release goes with its last page. It never rejects.
 */
export function renewOldPages() {
  if (documentCaches.length === 0) return;
  return (running ??= renew()
    .catch(log)
    .finally(() => (running = undefined)));
}

async function renew() {
  const requester = await requesterOf('');
  const lists = await Promise.all(documentCaches.map(listCached));
  const live = await listCached(settings.cacheName);
  const old = lists.flatMap((labels) => [...labels]);
  // A release stays for its documents only, so its fragments go first.
  const fragments = old.filter(([, { routerHeaders }]) => routerHeaders);
  const documents = old.filter(([key, label]) => isKeptDocument(key, label));
  documents.sort(([, a], [, b]) => reachedAt(b) - reachedAt(a));
  const all = new Map([...old.reverse(), ...live]);
  const entries = new Set(documents.map(([key, label]) => settings.pages.entryOf(key, label)!));
  const excess = new Set([...entries].flatMap((entry) => excessPages(all, entry)));

  let isReachable = true;
  async function renewOne([key, label]: [string, Label]) {
    if (excess.has(key)) return forgetOldDocument(key);
    // After a navigation, the session may be another user's until the page has said otherwise.
    if (!isReachable || hasSuccessor() || users.record?.isConfirmed === false || answered.has(key)) return;
    const status = await (label.routerHeaders ? renewFragment : renewDocument)(key, label, requester);
    if (status === undefined) isReachable = false;
    // A document that only lacked its code is not refused, and is tried again.
    else if (label.routerHeaders ? status < 500 : lastAnswers.get(key)?.refusedFor) answered.add(key);
  }
  await inPool([...fragments, ...documents], renewOne, AT_ONCE);
  await removeUnusedReleases();
}

const reachedAt = (label: Label) => label.reachedAt ?? label.at;

async function renewDocument(key: string, label: Label, requester: Requester) {
  const isRenewed = () => readCached(settings.cacheName, key);
  const options = { reachedAt: reachedAt(label), isThorough: true };
  const status = (await isRenewed()) ? 200 : await keepPage(key, requester, options);
  // After a redirect or a 401 the page is kept, since the session may only have expired.
  if (status === 404 || status === 410 || (await isRenewed())) await forgetOldDocument(key);
  return status;
}

async function renewFragment(key: string, { routerHeaders }: Label, requester: Requester) {
  const request = requestFor(key, routerHeaders);
  const match = settings.pages.matchRequest(request);
  if (!match?.part || (await readCached(settings.cacheName, match.key))) return 200;
  return fetchPart(match, request, requester);
}
