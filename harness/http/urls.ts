export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** The URL that an app gives to `new WebSocket()`, for that of the handshake. */
export const asSocketUrl = (url: URL | string) => new URL(String(url).replace(/^http/, 'ws'));

/** One spelling for a URL or path whose characters may come raw or percent-encoded. */
export function decodeUrl(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export const isLoopback = (host: string) => /^((.+\.)?localhost|127(\.\d+){3}|\[?::1\]?)$/.test(host);

/** Whether a secret for one of these URLs may go to the other. Ports do not count, and this machine is one host. */
export function isSameHost(one: URL, other: URL): boolean {
  if (isLoopback(one.hostname) && isLoopback(other.hostname)) return true;
  return one.hostname === other.hostname && one.protocol === other.protocol;
}
