import { mayHaveDatabase } from '../storage/outbox-database';
import { KEY_HEADER, readWrites, removeDiscarded, requeueWrites, type Write } from '../storage/outbox-queue';
import { abortAttempt } from './attempt';
import { postCounts, reportCounts } from './report';
import { sender, wake } from './sender';
import { lastStored } from './take-write';
import { answerPage, waitingPages } from './waiting-pages';

// What a page can ask of the outbox.

export async function reportNow() {
  if (await mayHaveDatabase()) reportCounts();
  else postCounts({ pending: 0, failed: 0, isPaused: false });
}

/** Oldest first. Headers and bodies stay in the worker. */
export async function listWrites() {
  if (!(await mayHaveDatabase())) return [];
  const { pending, failed } = await readWrites();
  const describe = ({ id, method, url, headers, at, bytes, attempts, status }: Write, state: string) => ({
    ...{ id, method, url, key: headers[KEY_HEADER], at, bytes, attempts, state },
    ...(status && { status }),
  });
  return [
    ...pending.map((write) => describe(write, write.status === 401 ? 'paused' : 'pending')),
    ...failed.map((write) => describe(write, 'failed')),
  ].sort((one, other) => one.id - other.id);
}

export async function retryWrites(fresh: Record<string, string> = {}) {
  if (!(await mayHaveDatabase())) return;
  await lastStored;
  delete fresh[KEY_HEADER];
  const renewing = requeueWrites((writes) => {
    const origin = Object.keys(fresh).length && originToRenew(writes);
    const isChanged = (write: Write) => originOf(write) === origin || write.status || write.notBefore;
    return writes.filter(isChanged).map((write) => {
      const headers = { ...write.headers, ...(originOf(write) === origin && fresh) };
      return { ...write, headers, status: undefined, notBefore: 0 };
    });
  });
  await renewing.finally(() => {
    sender.lastFailure = undefined;
    reportCounts();
    wake('retry');
  });
}

const originOf = ({ url }: Write) => new URL(url).origin;

/** Fresh headers are meant for one server, and may be secret. So they go to one origin only. */
function originToRenew(writes: Write[]) {
  const denied = writes.find(({ status }) => status === 401) ?? writes.find(({ status }) => status === 403);
  const origins = new Set((denied ? [denied] : writes).map(originOf));
  return origins.size === 1 ? [...origins][0] : location.origin;
}

/** With no `id`, it discards every write. A page that is still waiting for one gets a network error. */
export async function discardWrites(id?: number) {
  if (!(await mayHaveDatabase())) return;
  await lastStored;
  await removeDiscarded(id);
  for (const waiting of id === undefined ? [...waitingPages.keys()] : [id]) {
    void answerPage(waiting, Response.error());
  }
  abortAttempt(id);
  sender.lastFailure = undefined;
  reportCounts();
  wake('write');
}
