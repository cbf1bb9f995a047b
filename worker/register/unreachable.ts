import { address, onAddressChange } from './address';

/** How long before a router's request the click may have been, and how long after its failure the address may change. */
const SAME_ACTION_MS = 1000;

interface Unreachable {
  type?: string;
  /** The page that cannot be reached. Without it, the router can reach none. */
  url?: string;
  /** How long ago the request began. */
  ageMs: number;
  hasFailed: boolean;
}

const resolved = (url: string) => new URL(url, document.baseURI);
const pathOf = (url: string) => resolved(url).pathname.replace(/\/$/, '');

function isOwn(url: string) {
  try {
    return resolved(url).origin === location.origin;
  } catch {
    return false;
  }
}

/** Where a click leads, and what its router may request for that. */
function urlsOf(event: MouseEvent) {
  const isLink = (one: EventTarget): one is Element =>
    one instanceof Element && one.matches('a[href]:not([download],[target=_blank]),[hx-get][hx-push-url]');
  const link = event.ctrlKey || event.metaKey || event.shiftKey ? undefined : event.composedPath().find(isLink);
  return ['href', 'hx-get']
    .map((name) => link?.getAttribute(name) ?? '')
    .filter((url) => /^[^#]/.test(url) && isOwn(url));
}

/** If the user is on the way to a page that a router can get neither from the network nor from the cache, loads its document. */
export function loadUnreachablePages(container: ServiceWorkerContainer) {
  let heading: { urls: string[]; at: number } | undefined;
  let failed: { path: string; at: number } | undefined;
  let shown = address();

  addEventListener('click', (event) => (heading = { urls: urlsOf(event), at: performance.now() }), true);

  onAddressChange((type) => {
    const [at, url] = [performance.now(), address()];
    if (url === shown) return;
    shown = url;
    // After Back or Forward, the address changes before the router asks for the page.
    heading = type === 'traverse' ? { urls: [url], at } : undefined;
    // The app's own code has navigated, and the router is showing its error.
    if (failed?.path === pathOf(url) && at - failed.at < SAME_ACTION_MS) location.reload();
  });

  container.addEventListener('message', ({ data, ports }: MessageEvent<Unreachable | null>) => {
    if (data?.type !== 'swoff:unreachable') return;
    const [at, path] = [performance.now(), data.url && pathOf(data.url)];
    const urls = heading && heading.at > at - data.ageMs - SAME_ACTION_MS ? heading.urls : [];
    const target = urls.some((url) => !path || pathOf(url) === path) && resolved(urls[0]!).href;
    ports[0]?.postMessage(target);
    if (!target && path && data.hasFailed) failed = { path, at };
    if (!target) return;
    heading = undefined;
    // With a fragment, assign() would only scroll.
    if (target.replace(/#.*/, '') === address()) location.reload();
    else location.assign(target);
  });
}
