import type { SavedCookie, SavedState } from './saved-state';

// A state is saved against a dev server or a production host, and the app under test is at another address.

/** Linux, macOS and Windows give out ports from here up to a server that asks for any, as a gateway does. */
const FIRST_ASSIGNED_PORT = 32_768;

const isLoopback = (host: string) => /^((.+\.)?localhost|127(\.\d+){3}|\[?::1\]?)$/.test(host);
// A cookie that is written out in a config may have a `url` in place of a domain.
const hostOfCookie = ({ domain = '' }: SavedCookie) => domain.replace(/^\./, '').toLowerCase();
const hostOfOrigin = ({ origin }: { origin: string }) => new URL(origin).hostname;

export function isCookieFor(host: string, cookie: SavedCookie): boolean {
  return host === hostOfCookie(cookie) || (/^\./.test(cookie.domain) && host.endsWith(`.${hostOfCookie(cookie)}`));
}

/** The hosts that `state` has storage or cookies for, those with storage first. */
export function hostsOf({ cookies, origins }: SavedState): string[] {
  return [...new Set([...origins.map(hostOfOrigin), ...cookies.map(hostOfCookie)])];
}

/**
 * The host in `state` whose cookies and storage the app on `appHost` gets. An app on this machine takes those of a dev
 * server. With `mayBeRemote`, it takes those of the first host if there is no dev server.
 */
export function sourceHostOf(state: SavedState, appHost: string, mayBeRemote: boolean): string | undefined {
  const hosts = hostsOf(state);
  const hasOwn = hosts.includes(appHost) || state.cookies.some((cookie) => isCookieFor(appHost, cookie));
  if (hasOwn) return appHost;
  if (!isLoopback(appHost)) return undefined;
  return hosts.find(isLoopback) ?? (mayBeRemote ? hosts[0] : undefined);
}

/** `state`, in which the app at `appOrigin` has the cookies and the storage of `host`. Other hosts keep theirs. */
export function movedState(state: SavedState, host: string, appOrigin: string): SavedState {
  const appHost = new URL(appOrigin).hostname;
  const copies = host === appHost ? [] : state.cookies.filter((cookie) => isCookieFor(host, cookie));
  const cookies = [...state.cookies, ...copies.map((cookie) => ({ ...cookie, domain: appHost }))];

  // Storage belongs to a port, and cookies do not.
  const candidates = state.origins.filter((one) => hostOfOrigin(one) === host);
  const ofEarlierTest = candidates.find(
    ({ origin }) => host === 'localhost' && Number(new URL(origin).port) >= FIRST_ASSIGNED_PORT,
  );
  const ofApp = ofEarlierTest ?? candidates[0];
  const isInPlace = candidates.some(({ origin }) => new URL(origin).origin === appOrigin);
  if (!ofApp || isInPlace || !isLoopback(appHost)) return { ...state, cookies };
  // A server on a fixed port may still be running, so it keeps its storage too.
  const kept = state.origins.filter((one) => one !== ofEarlierTest);
  return { ...state, cookies, origins: [{ ...ofApp, origin: appOrigin }, ...kept] };
}
