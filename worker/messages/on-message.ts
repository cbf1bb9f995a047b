import { HAS_LAZY, HAS_OUTBOX, HAS_PAGES } from '../base/parts';
import { settings } from '../base/settings';
import type { UrlEntry } from '../config/options';
import { keepAlive } from '../lifecycle/keep-alive';
import { whenServing } from '../lifecycle/promote';
import { restorePersonalFiles } from '../lifecycle/restore';
import { takeOver } from '../lifecycle/take-over';
import { discardWrites, listWrites, readWrite, resumeWrites } from '../outbox/commands';
import { reportNow } from '../outbox/report';
import { stayAwake, wakeFor } from '../outbox/stay-awake';
import { keepOrExplain } from '../pages/fetch-page';
import { noteEndedWrites, onReport, type PageReport } from '../pages/shown';
import { downloadNow, findMissing } from '../storage/download-now';
import { purge } from '../storage/runtime-caching';
import { ownerOf } from '../users/access';
import { requesterOf } from '../users/pages';
import { nameUser, type NamingMessage } from './name-user';

interface PageMessage extends NamingMessage, PageReport {
  type?: unknown;
  id?: unknown;
  urls: string[];
  headers?: Record<string, string>;
  reason?: unknown;
}

export function onMessage(event: ExtendableMessageEvent) {
  const message = (event.data ?? {}) as PageMessage;
  const { type, id, urls, headers, reason } = message;
  const clientId = (event.source as Client | null)?.id ?? '';
  function reply(work: Promise<object | void>) {
    const answer = work.catch((error: unknown) => ({ error }));
    const replied = answer.then((fields) => event.ports[0]?.postMessage({ error: undefined, ...fields }));
    keepAlive(event, replied);
    return replied;
  }
  async function download() {
    const [requester] = await Promise.all([requesterOf(clientId), whenServing()]);
    const ownerFor = (entry: UrlEntry) => ownerOf(requester, entry);
    const downloadPage = HAS_PAGES ? (url: string) => keepOrExplain(url, requester) : undefined;
    return { problems: await downloadNow(id as string, urls, { ownerFor, downloadPage }) };
  }
  function noteShown() {
    const hasPages = settings.pages.isUsed && !settings.options.unregister;
    const hasWritten = noteEndedWrites(message.fetched);
    if (hasPages && (message.isNew || hasWritten)) keepAlive(event, onReport(clientId, message));
    return { hasPages, hasWritten };
  }

  if (type === 'swoff:activate' || type === 'SKIP_WAITING') takeOver();
  if (type === 'swoff:purge') void reply(HAS_LAZY ? purge() : Promise.resolve());
  if (type === 'swoff:download')
    void reply(HAS_LAZY ? download() : whenServing().then(async () => ({ problems: await findMissing(urls) })));
  if (type === 'swoff:shown') void reply(Promise.resolve(HAS_PAGES ? noteShown() : {}));
  if (type === 'swoff:user') {
    const named = nameUser(clientId, message);
    const requester = requesterOf(clientId);
    const restore = async () => (await named).isSessionKnown && restorePersonalFiles(await requester);
    stayAwake(event, reply(named.then(({ user }) => ({ user }))));
    if (HAS_LAZY) keepAlive(event, restore());
  }
  if (type === 'swoff:outbox-list') void reply(listWrites(clientId).then((writes) => ({ writes })));
  if (type === 'swoff:outbox-read') void reply(readWrite(clientId, id as number));
  if (type === 'swoff:outbox-resume') stayAwake(event, reply(resumeWrites(clientId, headers, false)));
  if (type === 'swoff:outbox-retry') stayAwake(event, reply(resumeWrites(clientId, headers, true)));
  if (type === 'swoff:outbox-discard') stayAwake(event, reply(discardWrites(clientId, id as number | undefined)));
  if (type === 'swoff:outbox-wake') {
    if (HAS_OUTBOX) wakeFor(event, reason === 'online' ? reason : 'timer');
    keepAlive(event, reportNow());
  }
}
