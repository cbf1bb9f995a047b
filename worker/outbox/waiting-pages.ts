import { readAhead } from '../base/body';
import { isEndless } from '../base/http';
import { log, worker } from '../base/settings';
import { within } from '../base/timing';
import { markAnswered, type Write } from '../storage/outbox-queue';
import { queuedResponse } from './answers';
import { reportCounts } from './report';

/** How long a response may wait for busy storage. */
const MARK_WITHIN_MS = 250;

/** A page's request whose write is stored, and which has had no response yet. */
interface WaitingPage {
  event: FetchEvent;
  write: Write;
  respond: (response: Response) => void;
  responded: Promise<Response>;
}

/** By the id of the write. */
export const waitingPages = new Map<number, WaitingPage>();

/** Resolves to the server's response or, after `ms` at the latest, to "queued". */
export function waitForAnswer(event: FetchEvent, write: Write, ms: number) {
  let respond!: WaitingPage['respond'];
  const responded = new Promise<Response>((resolve) => (respond = resolve));
  waitingPages.set(write.id, { event, write, respond, responded });
  void within(ms, responded).then(() => answerQueued(write.id));
  return responded;
}

/** Resolves to false if no page is waiting for that write. */
export async function answerPage(id: number, response: Response) {
  const page = waitingPages.get(id);
  if (!page) return false;
  waitingPages.delete(id);
  await within(MARK_WITHIN_MS, markAnswered(id)).catch(log);
  page.respond(response);
  return true;
}

export function answerQueued(id: number) {
  const page = waitingPages.get(id);
  if (page) void answerPage(id, queuedResponse(page.write)).then(reportCounts);
}

/** Gives the server's response to the page, if that is still waiting when the whole body is there. Resolves to whether it did. */
export async function handOver(id: number, response: Response, isAccepted: boolean) {
  const page = waitingPages.get(id);
  const canTell = page && (await isWhole(response, page)) && (isAccepted || (await isListening(page.event)));
  if (canTell && (await answerPage(id, response))) return true;
  answerQueued(id);
  response.body?.cancel().catch(log);
  return false;
}

async function isWhole(response: Response, { responded }: WaitingPage) {
  if (isEndless(response)) return true;
  const { ready, stop } = readAhead(response);
  const isReady = ready.then(
    () => true,
    () => false,
  );
  return Promise.race([isReady, responded.then(() => false)]).finally(stop);
}

/**
 * A refusal counts as told only if the page can still hear it. For a navigation, the page is yet to be made, so the
 * worker cannot tell that a form's tab has closed.
 */
async function isListening({ request, clientId, resultingClientId }: FetchEvent) {
  if (resultingClientId || !clientId) return true;
  return !request.signal.aborted && !!(await worker.clients.get(clientId));
}
