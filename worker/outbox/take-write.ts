import { hexOf, sha256Hex } from '../base/digest';
import { header, isNavigation } from '../base/http';
import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import { routerOf } from '../config/router-writes';
import { isOnOrigin, withoutFragment } from '../config/url-forms';
import { isWriteMethod } from '../config/write-method';
import { addWrite, KEY_HEADER, nextWrite, type Write } from '../storage/outbox-queue';
import { inLine } from '../users/current';
import {
  guessSubmitter,
  laterNaming,
  pageIdOf,
  recordNavigation,
  requesterOf,
  waitForNamingInTransit,
} from '../users/pages';
import { afterAccepted } from './accepted';
import { fullResponse } from './answers';
import { isHeld, ownerOf, sortWrites, withUser } from './owners';
import { findRepeated, MOST_BYTES, placesBefore, reserveRoom, takePlace } from './places';
import { attemptLimitMs } from './schedule';
import { send } from './send';
import { sender, sendNow, wake } from './sender';
import { requestSync, stayAwake } from './stay-awake';
import { answerQueued, waitForAnswer } from './waiting-pages';

/** The browser adds these by itself. Set by a script, they would need another origin's consent. */
const BROWSER_HEADERS = /^(sec-|user-agent$|origin$|referer$)/;

/** Resolves when the newest write has been stored, or is known not to fit. */
export let lastStored: Promise<unknown> = Promise.resolve();

export function isForOutbox(request: Request) {
  if (!settings.hasOutbox || !isWriteMethod(request.method)) return false;
  // The worker would send another site's form as the app's own, past the server's defences against forged requests.
  const isOwnForm = isOnOrigin(request.referrer, location.origin) || header(request, 'origin') === location.origin;
  const { url, headers } = request;
  if ((isNavigation(request) && !isOwnForm) || !settings.isOutboxUrl(url)) return false;
  if (routerOf({ url, headers: Object.fromEntries(headers) }) !== 'next') return true;
  console.warn(
    `[swoff] The Server Action at ${url} is not queued, since Next refuses an action's id after a deploy. ` +
      'To write offline, call fetch() on a Route Handler, and give its URL an entry with outbox: true.',
  );
  return false;
}

/** Stores the write, and answers with the server's response or with "queued". */
export function takeWrite(event: FetchEvent) {
  const response = answer(event, Date.now());
  // The server's own answer to a form is a page, which may come with another session.
  const recorded = response.then(({ headers, type }) => {
    const isServersPage = isNavigation(event.request) && type !== 'error' && !headers.has('swoff-outbox');
    return isServersPage ? recordNavigation(event, Promise.resolve('network')).then(() => wake('timer')) : undefined;
  });
  event.respondWith(response);
  stayAwake(event, recorded);
}

async function answer(event: FetchEvent, at: number) {
  const remainingMs = () => at + settings.timeoutMs - Date.now();
  const place = takePlace();
  const storing = store(event, at, place, lastStored);
  lastStored = storing.catch(log);
  const { release } = await place;
  try {
    const { write, body, outcome } = await storing;
    if (outcome === 'stored') {
      const answered = waitForAnswer(event, write, remainingMs());
      release();
      if (isHeld(write)) void inLine(sortWrites).then(() => answerQueued(write.id));
      wake('write');
      const response = await answered;
      if (response.headers.has('swoff-outbox')) requestSync();
      return response;
    }
    const maySend = (await isNextInLine(write, remainingMs())) && !isHeld(write);
    const sending = maySend ? send(write, body, true) : undefined;
    if (sending) void within(attemptLimitMs(write, settings.silenceMs), sending).then(release, release);
    const response = await sending?.catch(log);
    if (response?.ok) await afterAccepted(write);
    if (response?.type === 'opaqueredirect' && write.redirect === 'error') return Response.error();
    if (response) return response;
    console.error(`[swoff] ${write.method} ${write.url} is not queued, since ${CAUSES[outcome]}.`);
    return outcome === 'over-bound' ? fullResponse(write) : Response.error();
  } finally {
    release();
  }
}

const CAUSES = {
  'over-bound': 'the outbox is full',
  'no-storage': 'storage is full or cannot be used',
};

async function store(event: FetchEvent, at: number, place: Promise<{ id: number }>, previous: Promise<unknown>) {
  const { request, clientId } = event;
  const writer = findWriter(event);
  const { method, url, mode, credentials, redirect, referrer, referrerPolicy } = request;
  const headers = Object.fromEntries([...request.headers].filter(([name]) => !BROWSER_HEADERS.test(name)));
  // A body that never ends must not hold its place for ever.
  const body = await within(settings.silenceMs, request.blob());
  if (!body) throw TypeError(`The body of ${method} ${url} does not end.`);
  const bytes = body.size > MOST_BYTES ? undefined : await body.arrayBuffer();
  const signature = bytes
    ? await sha256Hex(JSON.stringify([clientId, method, url, headers, await sha256Hex(bytes)]))
    : '';
  const { id } = await place;
  // Writes are stored in their order, so that a stopped worker leaves no gap. The deadline matters more.
  await within(at + settings.timeoutMs / 2 - Date.now(), previous);

  const repeated = findRepeated(signature, at);
  headers[KEY_HEADER] ||= repeated?.key ?? randomKey();
  const { user, client } = await writer;
  const unowned: Write = {
    ...{ id: repeated?.id ?? id, at, method, url: withoutFragment(url), headers, bytes: body.size },
    ...{ mode, credentials, redirect, referrer, referrerPolicy, attempts: 0, timeouts: 0 },
  };
  const write = user === undefined ? unowned : { ...withUser(unowned, user), client };
  try {
    if (!bytes || !(repeated || (await reserveRoom(write)))) return { write, body, outcome: 'over-bound' as const };
    await addWrite(write, bytes, signature);
    return { write, body, outcome: 'stored' as const };
  } catch (error) {
    log(error);
    return { write, body, outcome: 'no-storage' as const };
  }
}

/** Whose write it is. That is the user of its page at the time of the request, and not of a later `setUser`. */
async function findWriter(event: FetchEvent) {
  const requester = await requesterOf(event.clientId || (await guessSubmitter(event.request)));
  await waitForNamingInTransit(requester.clientId);
  const naming = laterNaming(requester);
  const isAssumed = requester.isProvisional && !naming;
  return { user: (naming ?? requester).user, client: isAssumed ? pageIdOf(requester.clientId) : undefined };
}

/** A write that is not stored may go to the network only when every older one of its user has been sent. */
async function isNextInLine(write: Write, withinMs: number) {
  const { id } = write;
  const isOldest = () =>
    nextWrite(0, (other) => ownerOf(other) === ownerOf(write)).then(
      (oldest) => !oldest || oldest.id >= id,
      () => !sender.obstacle,
    );
  await Promise.all(placesBefore(id));
  if (await isOldest()) return true;
  await within(withinMs, sendNow('write'));
  return isOldest();
}

/** Safari has had `randomUUID` since 15.4. */
const randomKey = () => crypto.randomUUID?.() ?? hexOf(crypto.getRandomValues(new Uint8Array(16)));
