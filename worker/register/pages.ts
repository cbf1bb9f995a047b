import { address, onAddressChange } from './address';
import { askActiveWorker } from './ask-worker';
import { loadUnreachablePages } from './unreachable';

// Tells the worker which addresses the page shows. A click on a prefetched link makes no request that it could see.

/** An address that only replaces the last one may be a step in typing a search. */
const SETTLE_MS = 500;
/** A page that saves as the user types must not have its document fetched after each save. */
const AFTER_WRITE_EVERY_MS = 5000;

/** Returns the function to call when the page has named another user. */
export function reportPages(
  container: ServiceWorkerContainer,
  registration: () => Promise<ServiceWorkerRegistration | undefined>,
) {
  /** True until the worker says that it has no `pages` entry. */
  let isWanted = true;
  const hasUnseenCode = !container.controller;
  /** The address at which the user signed out. The server may not have ended the session yet. */
  let signedOutAt: string | undefined;
  let reported: string | undefined;
  let fetched: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let wroteAt = -Infinity;

  async function send(message: object) {
    const answer = await askActiveWorker(await registration(), { type: 'swoff:shown', ...message }, 'cache the page');
    isWanted = !!answer.hasPages;
    if (answer.hasWritten) wroteAt = performance.now();
  }

  function report() {
    clearTimeout(timer);
    timer = undefined;
    const url = address();
    if (url !== signedOutAt) signedOutAt = undefined;
    if (!isWanted || signedOutAt || (url === reported && fetched.length === 0)) return;
    const worker = container.controller;
    const loaded = hasUnseenCode ? performance.getEntriesByType('resource').map(({ name }) => name) : [];
    const code = loaded.filter((name) => /^[^?]*\.(m?js|css)(\?|$)/.test(name));
    // An earlier release of the worker does not answer.
    send({ url, isNew: url !== reported, code, fetched }).catch(() => (isWanted = worker !== container.controller));
    reported = url;
    fetched = [];
  }

  function reportAgain() {
    reported = undefined;
    report();
  }

  function reportIn(ms: number) {
    clearTimeout(timer);
    if (isWanted) timer = setTimeout(report, ms);
  }

  function noteFetches(list: PerformanceObserverEntryList) {
    const entries = list.getEntries() as PerformanceResourceTiming[];
    const ended = entries.filter(({ initiatorType }) => /^(fetch|xmlhttp)/.test(initiatorType));
    if (!isWanted || ended.length === 0) return;
    fetched.push(...ended.map(({ name }) => name));
    if (timer === undefined) reportIn(Math.max(0, wroteAt + AFTER_WRITE_EVERY_MS - performance.now()));
  }

  onAddressChange((type) => (type === 'replace' && address() !== reported ? reportIn(SETTLE_MS) : report()));
  new PerformanceObserver(noteFetches).observe({ type: 'resource' });
  container.addEventListener('controllerchange', () => {
    isWanted = true;
    reportAgain();
  });
  loadUnreachablePages(container);
  report();

  return (isSignedOut: boolean) => {
    signedOutAt = isSignedOut ? address() : undefined;
    reportAgain();
  };
}
