import { HAS_OUTBOX } from '../base/parts';
import { editWrites, readWithBody, readWrites, type StoredWrite } from '../storage/outbox-contents';
import { mayHaveDatabase } from '../storage/outbox-database';
import { KEY_HEADER, type Write } from '../storage/outbox-queue';
import { confirmSession, users } from '../users/current';
import { userOfPage, waitForNamingInTransit } from '../users/pages';
import { abortAttempt } from './attempt';
import { isVisible, USER_HEADER } from './owners';
import { reportCounts } from './report';
import { sender, wake } from './sender';
import { lastStored } from './take-write';
import { answerPage } from './waiting-pages';

// What a page can ask of the outbox. Each command covers only the writes that the page's user may see.

async function viewOf(clientId: string) {
  await waitForNamingInTransit(clientId);
  const user = userOfPage(clientId);
  return { isCurrent: user === users.record?.current, sees: ({ write }: StoredWrite) => isVisible(write, user) };
}

/** Oldest first. Headers and bodies stay in the worker. */
export async function listWrites(clientId: string) {
  if (!HAS_OUTBOX || !(await mayHaveDatabase())) return [];
  const { sees } = await viewOf(clientId);
  return (await readWrites()).filter(sees).map(({ write, state }) => {
    const { id, method, url, headers, at, bytes, attempts, status, isSuperseded } = write;
    return {
      ...{ id, method, url, key: headers[KEY_HEADER], at, bytes, attempts },
      state: state === 'pending' && status === 401 ? 'paused' : state,
      ...(status && { status }),
      ...(isSuperseded && { isSuperseded }),
    };
  });
}

export async function readWrite(clientId: string, id: number) {
  const missing = Error(`It holds no write with the id ${id}. Take an id from list().`);
  if (!HAS_OUTBOX) throw missing;
  const { sees } = await viewOf(clientId);
  const stored = (await mayHaveDatabase()) && (await readWithBody(id));
  if (!stored || !sees(stored)) throw missing;
  const { method, url, headers, credentials, answer } = stored.write;
  return { request: { method, url, headers, credentials, body: stored.body }, answer };
}

/** Sends the pending writes now, and the failed ones too if `withFailed`. The page thereby vouches for the session. */
export async function resumeWrites(clientId: string, fresh: Record<string, string> = {}, withFailed: boolean) {
  if (!HAS_OUTBOX) return;
  await lastStored;
  const { isCurrent, sees } = await viewOf(clientId);
  // A tab of the last user may have read the current user's token from a storage that both share.
  if (!isCurrent) return;
  const isDue = (one: StoredWrite) => sees(one) && !one.write.isSuperseded && (withFailed || one.state === 'pending');
  delete fresh[KEY_HEADER];
  delete fresh[USER_HEADER];
  let origin: string | undefined;

  function renew(stored: StoredWrite, all: StoredWrite[]): StoredWrite {
    if (!isDue(stored)) return stored;
    const { write, state } = stored;
    if (Object.keys(fresh).length) origin ??= originToRenew(all.filter(isDue).map((one) => one.write));
    const isRenewed = originOf(write) === origin;
    if (!isRenewed && !write.status && !write.notBefore && state === 'pending') return stored;
    const headers = { ...write.headers, ...(isRenewed && fresh) };
    const anew = state === 'failed' && { serverErrors: 0, redirectCheck: undefined };
    return { ...stored, state: 'pending', write: { ...write, ...anew, headers, status: undefined, notBefore: 0 } };
  }
  const hasDatabase = await mayHaveDatabase();
  try {
    if (hasDatabase) await editWrites(renew);
  } finally {
    // The user may have changed in the meantime.
    if ((await viewOf(clientId)).isCurrent) {
      void confirmSession();
      sender.lastFailure = undefined;
      wake('retry');
    }
    if (hasDatabase) reportCounts();
  }
}

const originOf = ({ url }: Write) => new URL(url).origin;

/** Fresh headers are meant for one server, and may be secret. So they go to one origin only. */
function originToRenew(writes: Write[]) {
  const denied = writes.find(({ status }) => status === 401) ?? writes.find(({ status }) => status === 403);
  const origins = new Set((denied ? [denied] : writes).map(originOf));
  return origins.size === 1 ? [...origins][0] : location.origin;
}

/** With no `id`, it discards every write. A page that is still waiting for one gets a network error. */
export async function discardWrites(clientId: string, id?: number) {
  if (!HAS_OUTBOX || !(await mayHaveDatabase())) return;
  await lastStored;
  const { sees } = await viewOf(clientId);
  const removed = await editWrites((one) => (sees(one) && (id ?? one.write.id) === one.write.id ? undefined : one));
  for (const one of removed) void answerPage(one, Response.error());
  abortAttempt(removed);
  sender.lastFailure = undefined;
  reportCounts();
  wake('write');
}
