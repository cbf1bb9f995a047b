import { isNavigation } from '../base/http';
import { log, settings, worker } from '../base/settings';
import { within } from '../base/timing';
import { withoutFragment } from '../config/url-forms';
import type { PageRecord, User } from '../storage/user-record';
import { afterNamings, saveUsers, users, whenSettled } from './current';

// Whose page makes a request.

/** How many records of closed pages are kept. The back/forward cache may bring such a page back. */
const CLOSED_PAGES = 50;
/** A page's first requests may overtake the message in which it names its user. */
const NAMING_IN_TRANSIT_MS = 500;

/** A client, as it was when it made a request. */
export interface Requester {
  clientId: string;
  /** Undefined if the app had named no user. */
  user?: User;
  turn: number;
  /** The page had not named its user, so `user` is an assumption. */
  isProvisional: boolean;
}

const firstNamings = new Map<string, { arrived: Promise<unknown>; announce: (value?: unknown) => void }>();
const transits = new Map<string, Promise<unknown>>();

/** The pages that have sent a write past the outbox since they last named a user. */
export const writingPages = new Set<string>();

/** The id of the page that a client belongs to. */
export const pageIdOf = (clientId: string) => users.record?.pages[clientId]?.parent ?? clientId;

export const pageOf = (clientId: string) => users.record?.pages[pageIdOf(clientId)];

/** A client that has no record makes the current user's requests. */
export const userOfPage = (clientId: string) => (pageOf(clientId) ?? { user: users.record?.current }).user;

/** Call it as the request arrives. */
export const requesterOf = (clientId: string) =>
  afterNamings((): Requester => ({
    clientId,
    user: userOfPage(clientId),
    turn: users.record?.turn ?? 0,
    isProvisional: !pageOf(clientId)?.firstNaming,
  }));

/** The naming that has since told whose request it was. */
export function laterNaming(
  { clientId, isProvisional }: Pick<Requester, 'clientId' | 'isProvisional'>,
  isDocument = false,
) {
  const naming = isProvisional ? pageOf(clientId)?.firstNaming : undefined;
  return naming?.covers === 'all' || (isDocument && naming?.covers === 'document') ? naming : undefined;
}

/** Resolves to whether the page has named its user within `ms`. The worker has then acted on that. */
export async function waitForNaming(clientId: string, ms: number) {
  const id = pageIdOf(clientId);
  if (!pageOf(id)?.firstNaming) {
    let announce!: (value?: unknown) => void;
    const arrived = new Promise((resolve) => (announce = resolve));
    if (!firstNamings.has(id)) firstNamings.set(id, { arrived, announce });
    await within(ms, firstNamings.get(id)!.arrived);
  }
  await whenSettled();
  return !!pageOf(id)?.firstNaming;
}

export function announceNaming(id: string) {
  firstNamings.get(id)?.announce();
  firstNamings.delete(id);
}

/** Gives a page's first naming a moment to arrive. A page that names nobody pays for this once. */
export async function waitForNamingInTransit(clientId: string) {
  await whenSettled();
  const id = pageIdOf(clientId);
  if (!users.record || pageOf(id)?.firstNaming) return;
  if (!transits.has(id)) transits.set(id, waitForNaming(id, Math.min(NAMING_IN_TRANSIT_MS, settings.timeoutMs / 4)));
  await transits.get(id);
}

/** Not every browser tells which page submits a form. */
export async function guessSubmitter(request: Request) {
  if (!isNavigation(request)) return '';
  const pages = await worker.clients.matchAll();
  // The page that had the focus last comes first.
  return (pages.find(({ url }) => withoutFragment(url) === request.referrer) ?? pages[0])?.id ?? '';
}

export const recordWebWorker = (id: string, parent: string) =>
  afterNamings(() => {
    if (!users.record) return;
    users.record.pages[id] = { user: null, parent: pageIdOf(parent) };
    return savePages();
  });

/**
 * Records the page that a navigation opens. `answer` resolves to where its document came from, or to undefined if it
 * got none that says anything about the session.
 */
export async function recordNavigation(
  { request, resultingClientId: id }: FetchEvent,
  answer: Promise<'network' | PageRecord['source']>,
) {
  void afterNamings(() => users.record && (users.record.pages[id] = { user: users.record.current }));
  // This is first in line after the answer, so it comes before the new page can name its user.
  const noted = answer.then((source) =>
    afterNamings(() => {
      const { record } = users;
      if (!record || !source) return;
      const page = (record.pages[id] ??= { user: record.current });
      if (source === 'personal-cache') page.user = record.current;
      if (source !== 'network') page.source = source;
      else {
        record.isConfirmed = false;
        if (request.cache === 'force-cache') page.source = 'history';
      }
      return savePages();
    }),
  );
  users.navigations += 1;
  await within(settings.silenceMs, noted).finally(() => (users.navigations -= 1));
}

async function savePages() {
  const { pages } = users.record!;
  const ids = Object.keys(pages);
  if (ids.length > 2 * CLOSED_PAGES) {
    const clients = await worker.clients.matchAll({ type: 'all', includeUncontrolled: true });
    const closed = ids.filter((id) => !clients.some((client) => client.id === id));
    for (const id of closed.slice(0, -CLOSED_PAGES)) delete pages[id];
  }
  await saveUsers().catch(log);
}
