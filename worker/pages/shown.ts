import { log, settings, worker } from '../base/settings';
import { inPool } from '../base/timing';
import { isMarkedByHeader } from '../config/routers';
import type { Match } from '../config/url-match';
import { whenServing } from '../lifecycle/promote';
import { lastWrite } from '../storage/trim-pages';
import { users, whenSettled } from '../users/current';
import { pageOf, requesterOf, waitForNaming } from '../users/pages';
import { cacheCode } from './code';
import { keepPage } from './fetch-page';
import { renewOldPages } from './renew';

// How the worker learns which pages the user has reached, other than by a navigation.

/** What `registerSwoff` tells the worker. */
export interface PageReport {
  /** The address that the page shows, and whether it has just come to it. */
  url: string;
  isNew: boolean;
  /** The scripts and styles that it loaded before the worker took control. */
  code?: string[];
  /** The URLs of its `fetch()` calls that have ended. The worker does not see the end of a write. */
  fetched?: string[];
}

const NAMING_WAIT_MS = 2000;
const MOST_OPEN_WRITES = 100;

const reportingClients = new Set<string>();
const openWrites = new Set<string>();

/** A page that names its user has `registerSwoff`. That fact outlasts a restart of the worker. */
const isReporting = (clientId: string) => reportingClients.has(clientId) || !!pageOf(clientId)?.firstNaming;

export function noteWrite({ url, keepalive }: Request) {
  // A beacon changes no page.
  if (!settings.pages.isUsed || keepalive || !url.startsWith('http')) return;
  lastWrite.at = Date.now();
  if (openWrites.size >= MOST_OPEN_WRITES) openWrites.clear();
  openWrites.add(url);
}

/** Whether any of the URLs was a write's. */
export function noteEndedWrites(fetched: string[] = []) {
  const hasWritten = fetched.filter((url) => openWrites.delete(url)).length > 0;
  if (hasWritten) lastWrite.at = Date.now();
  return hasWritten;
}

async function keepShown(clientId: string, url: string, { code = [] as string[], isThorough = false } = {}) {
  if (!settings.pages.documentAt(url)) return;
  await Promise.all([whenServing(), whenSettled()]);
  // The server may have rendered the page for a new user, whom only the page itself can name.
  const isNamed = users.record && (await waitForNaming(clientId, NAMING_WAIT_MS));
  // A page from the cache says nothing about the session that a request would have now.
  const knowsSession = isNamed && pageOf(clientId)?.source !== 'personal-cache';
  if (users.record?.isConfirmed === false && !knowsSession) return;
  const requester = await requesterOf(clientId);
  await keepPage(url, requester, { isThorough });
  await cacheCode(
    code.map((one) => ({ url: one, isDynamic: false })),
    requester,
  );
}

export async function onReport(clientId: string, { url, code }: PageReport) {
  reportingClients.add(clientId);
  await keepShown(clientId, url, { code });
  await renewOldPages();
}

/** With no `registerSwoff`, a router's request is the only sign that its page is shown. */
export async function onRouterAnswer(clientId: string, { router }: Match, response: Response) {
  if (!router || !isMarkedByHeader(router) || router.isPrefetch || !response.ok) return;
  await whenSettled();
  // htmx and Turbo show the address to which they were redirected.
  const page = response.redirected && router.kind === 'fragment' ? response.url : router.page;
  if (!isReporting(clientId)) await keepShown(clientId, page);
}

/** For a worker that has just become active. The open pages were loaded without it. */
export async function keepOpenPages() {
  if (!settings.pages.isUsed) return;
  const [clients] = await Promise.all([worker.clients.matchAll(), whenSettled()]);
  const silent = clients.filter(({ id }) => !isReporting(id));
  await inPool(silent, ({ id, url }) => keepShown(id, url, { isThorough: true }).catch(log));
  await renewOldPages();
}
