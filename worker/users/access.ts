import { isCode, isNavigation, variesByAuthorization } from '../base/http';
import { HAS_LAZY } from '../base/parts';
import { settings, worker } from '../base/settings';
import type { UrlEntry } from '../config/options';
import { authorizationOf, readLabel, type Owner } from '../storage/cached-responses';
import type { CacheHit } from '../storage/lookup';
import { users, whenSettled } from './current';
import { laterNaming, pageOf, waitForNaming, waitForNamingInTransit, type Requester } from './pages';
import { isMarkedPrivate, isPersonal, mayBePersonal } from './personal';

// Only the current user's pages read and fill the cache of personal responses.

/** How long a document waits for its page to name a user. One that is marked private is not stored without that. */
const DOCUMENT_WAIT_MS = { private: 30_000, other: 2000 };

function isCurrent(requester: Requester, isDocument?: boolean) {
  const { record } = users;
  if (!record) return true;
  const naming = laterNaming(requester, isDocument);
  if (naming) return naming.user === record.current;
  return requester.turn === record.turn && (requester.user === undefined || requester.user === record.current);
}

/** A response is stored only while its requester's user is the current one. */
export const ownerOf =
  (requester: Requester, { shared }: UrlEntry, isDocument?: boolean): Owner =>
  () => {
    if (shared) return {};
    if (!isCurrent(requester, isDocument)) return;
    const client = users.record && requester.isProvisional && !isDocument ? requester.clientId : undefined;
    return { user: users.record?.current, client };
  };

/** The server may have rendered the document for a new user, whom only the page itself can name. */
export async function ownerOfDocument(requester: Requester, entry: UrlEntry, response: Response): Promise<Owner> {
  const { clientId } = requester;
  const isPrivate = isMarkedPrivate(response);
  // This page may be the first of the app to name a user.
  const needsUser = isPrivate && entry.pages && !entry.allowPrivate;
  if ((users.record || needsUser) && !entry.shared) {
    const isNamed = await waitForNaming(clientId, DOCUMENT_WAIT_MS[isPrivate ? 'private' : 'other']);
    // A page that has closed may not have had the time.
    if (!isNamed && (isPrivate || !(await worker.clients.get(clientId)))) return () => undefined;
    // The page got the cached document, so its naming says nothing about this one.
    if (pageOf(clientId)?.source === 'personal-cache' && !users.record?.isConfirmed) return () => undefined;
  }
  return ownerOf(requester, entry, true);
}

export interface GuardedHit extends CacheHit {
  /** Resolves to the hit that may answer now. The user can change between a lookup and the network's deadline. */
  recheck?: () => Promise<GuardedHit | undefined>;
  /** For a navigation, after `recheck`. */
  isPersonal?: boolean;
}

/** Call this just before answering from the cache. */
export const allowed = (hit?: GuardedHit) => hit?.recheck?.() ?? hit;

/** Runs a lookup. A response that is the same for every user does not wait for the record of users. */
export async function findFor(
  requester: Promise<Requester>,
  request: Request,
  find: () => Promise<CacheHit | undefined> | undefined,
): Promise<GuardedHit | undefined> {
  const { changes } = users;
  const hit = await find();
  if (!HAS_LAZY) {
    // The static runtime stores nothing after its install. So all that it holds after a purge is anybody's.
    async function afterPurge() {
      await whenSettled();
      if (!users.record?.purge) return users.changes === changes ? hit : find();
    }
    return hit && isMarkedPrivate(hit.response) ? { ...hit, recheck: afterPurge } : hit;
  }
  if (!hit || !mayBePersonal(hit.response, hit.entry)) return hit;
  const { clientId } = await requester;
  await whenSettled();
  if (!users.record?.current && !(await hasSameAuthorization(hit, request))) return;

  let personal: Promise<boolean> | undefined;
  const isOwned = () =>
    (personal ??= readLabel(hit.cache, hit.key).then((label) => isPersonal(hit.key, hit.response, label)));
  const isUserUnknown = async () => users.record && !pageOf(clientId)?.firstNaming && isOwned();

  async function recheck(): Promise<GuardedHit | undefined> {
    const isNewPage = isNavigation(request);
    // The page's code is what names its user, so it cannot wait for that.
    if (!isNewPage && !isCode(request) && (await isUserUnknown())) await waitForNamingInTransit(clientId);
    const [asker] = await Promise.all([requester, whenSettled()]);
    const isBarred = users.record?.purge || !(isNewPage || isCurrent(asker));
    const isPersonal = !!users.record && (isBarred || isNewPage) && (await isOwned());
    if (users.changes !== changes) return allowed(await findFor(requester, request, find));
    return isBarred && isPersonal ? undefined : { ...hit!, isPersonal };
  }
  const mayBeNewSession = users.record?.isConfirmed === false && (await isUserUnknown());
  return { ...hit, isStale: hit.isStale || mayBeNewSession, recheck };
}

/** With no user's name to go by, `Vary: Authorization` is all that tells one user's response from another's. */
async function hasSameAuthorization({ cache, key, response }: CacheHit, request: Request) {
  if (!variesByAuthorization(response)) return true;
  const label = await readLabel(cache, key);
  const stored = settings.pages.entryOf(key, label)?.shared ? undefined : label?.authorization;
  return stored === undefined || stored === (await authorizationOf(request));
}
