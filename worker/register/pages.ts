import { askActiveWorker } from './ask-worker';

// Tells the worker which addresses the page shows. A click on a prefetched link makes no request that it could see.

/** An address that only replaces the last one may be a step in typing a search. */
const SETTLE_MS = 500;
/** A page that saves as the user types must not have its document fetched after each save. */
const AFTER_WRITE_EVERY_MS = 5000;
/** How long before a router's request the click may have been, and how long after its failure the address may change. */
const SAME_ACTION_MS = 1000;

interface Unreachable {
  type?: string;
  url: string;
  /** How long ago the request began. */
  ageMs: number;
  hasFailed: boolean;
}

const address = () => location.href.replace(/#.*/, '');
const pathOf = (url: string) => new URL(url, document.baseURI).pathname.replace(/\/$/, '');

function onAddressChange(listener: (isReplacement: boolean) => void) {
  const { navigation } = globalThis as { navigation?: EventTarget };
  if (navigation) {
    return navigation.addEventListener('currententrychange', (event) =>
      listener((event as { navigationType?: string }).navigationType === 'replace'),
    );
  }
  addEventListener('popstate', () => listener(false));
  for (const name of ['pushState', 'replaceState'] as const) {
    const original = history[name].bind(history);
    history[name] = (...args) => {
      original(...args);
      listener(name === 'replaceState');
    };
  }
}

/** When the worker can answer a router neither from the network nor from its cache, the page loads the document. */
function loadDocumentsOnFailure(container: ServiceWorkerContainer) {
  let clicked: { link: Element; at: number } | undefined;
  let failed: { path: string; at: number } | undefined;
  let shown = address();

  addEventListener(
    'click',
    (event) => {
      const link = event.composedPath().find((one) => (one as Element).matches?.('a[href],[hx-get][hx-push-url]'));
      clicked = link && { link: link as Element, at: performance.now() };
    },
    true,
  );
  container.addEventListener('message', ({ data, ports }: MessageEvent<Unreachable | null>) => {
    if (data?.type !== 'swoff:unreachable') return;
    const [now, path] = [performance.now(), pathOf(data.url)];
    const link = clicked && clicked.at > now - data.ageMs - SAME_ACTION_MS ? clicked.link : undefined;
    const urls = ['href', 'hx-get'].map((name) => link?.getAttribute(name) ?? '').filter((url) => /^[^#]/.test(url));
    const target = urls.some((url) => pathOf(url) === path) && new URL(urls[0]!, document.baseURI).href;
    ports[0]?.postMessage(target);
    if (target) {
      clicked = undefined;
      // assign() would only scroll, if the router has already shown the address.
      if (target.replace(/#.*/, '') === address()) location.reload();
      else location.assign(target);
    } else if (data.hasFailed) failed = { path, at: now };
  });
  onAddressChange(() => {
    const hasFailed = failed?.path === pathOf(address()) && performance.now() - failed.at < SAME_ACTION_MS;
    if (hasFailed && address() !== shown) location.reload();
    shown = address();
  });
}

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

  onAddressChange((isReplacement) => (isReplacement && address() !== reported ? reportIn(SETTLE_MS) : report()));
  new PerformanceObserver(noteFetches).observe({ type: 'resource' });
  container.addEventListener('controllerchange', () => {
    isWanted = true;
    reportAgain();
  });
  loadDocumentsOnFailure(container);
  report();

  return (isSignedOut: boolean) => {
    signedOutAt = isSignedOut ? address() : undefined;
    reportAgain();
  };
}
