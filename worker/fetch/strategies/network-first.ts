import { readAhead } from '../../base/body';
import { isUnexpectedHtml } from '../../base/cacheability';
import { isEndless, isHead, isHtml, isNavigation } from '../../base/http';
import { log, settings } from '../../base/settings';
import { within } from '../../base/timing';
import { slowClients } from '../../lifecycle/clients';
import { allowed } from '../../users/access';
import type { Exchange } from '../exchange';
import { networkOrFallback } from '../fallback';
import { answerFromCache } from '../from-cache';
import { abortAfter, deadlineOf, fetchAndCache, LATE_RESPONSE_MS } from '../from-network';

/** Answers from the network. The cached response answers if the network fails, is too slow, or sends something unusable. */
export async function networkFirst(exchange: Exchange) {
  const { event, plan, clientId, lookup, startedAt } = exchange;
  const { timeoutMs } = settings;
  const network = fetchAndCache(exchange);
  const noHitInTime = network.then(
    () => undefined,
    () => lookup,
  );
  const hit = await Promise.race([lookup, noHitInTime]);
  if (!hit) return networkOrFallback(exchange, network);

  const usable = network.then(async (response) => {
    if (isUnusable(exchange, response, hit.response)) return 'failed' as const;
    await waitForBody(exchange, response);
    if (Date.now() - startedAt < timeoutMs) slowClients.delete(clientId);
    return response;
  });
  const deadlineMs = deadlineOf(exchange);
  const outcome = (await within(startedAt + deadlineMs - Date.now(), usable).catch(() => 'failed' as const)) ?? 'late';

  if (outcome !== 'late' && outcome !== 'failed') {
    log(event.request.url, 'from the network');
    return outcome;
  }

  const allowedHit = await allowed(hit);
  if (!allowedHit) return networkOrFallback(exchange, network);
  if (outcome === 'late') {
    if (plan.sharesDeadline) slowClients.add(clientId);
    abortAfter(exchange, timeoutMs + (plan.caching === 'always' ? LATE_RESPONSE_MS : 0));
  }
  return answerFromCache(exchange, allowedHit);
}

function isUnusable({ event: { request }, plan }: Exchange, response: Response, cached: Response) {
  if (response.status >= 500 || plan.removedStatuses.includes(response.status)) return true;
  return response.ok && !response.redirected && isUnexpectedHtml(response, request.url, request, cached);
}

/** The deadline covers the body, since a page cannot fall back on the cache once it has begun to read one. */
async function waitForBody({ event: { request }, match }: Exchange, response: Response) {
  // The app shell is no substitute for a download that has begun.
  const isDownload = !match && isNavigation(request) && !isHtml(response);
  if (isDownload || isHead(request) || isEndless(response)) return;
  const { ready, stop } = readAhead(response);
  await ready.then(stop);
}
