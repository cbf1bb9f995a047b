import { isHttpUrl } from '../http/urls';
import type { MockHandler } from '../origin/mocks';
import { checkRequestHeader, type AppOptions, type SwoffApp } from '../site/app-options';
import type { SwoffConfig, WebServer } from './settings';

// What the commands and `offlineGate` both make of a config's app.

export function asOptions(app: SwoffApp = {}): AppOptions {
  if (typeof app !== 'string') return app;
  return isHttpUrl(app) ? { url: app } : { root: app };
}

export const webServersOf = ({ webServer = [] }: SwoffConfig): WebServer[] => [webServer].flat();

export const addressOf = ({ url, port }: WebServer): string | undefined =>
  url ?? (port === undefined ? undefined : `http://localhost:${port}/`);

export const handlersOf = ({ app, handlers = [] }: SwoffConfig): MockHandler[] => [
  ...handlers,
  ...(asOptions(app).handlers ?? []),
];

/** The folder or URL of the app. Of several servers, any may be the app, so none is taken for it. */
export function placeOf(config: SwoffConfig): Pick<AppOptions, 'root' | 'url'> | undefined {
  const { root, url } = asOptions(config.app);
  if (root !== undefined || url !== undefined) return { root, url };
  const addresses = webServersOf(config).flatMap((server) => addressOf(server) ?? []);
  return addresses.length === 1 ? { url: addresses[0] } : undefined;
}

/** Whether `place` is on a webServer whose certificate need not be verified. */
export function ignoresHttpsErrors(config: SwoffConfig, place = ''): boolean {
  const originOf = (url = '') => URL.canParse(url) && new URL(url).origin;
  return webServersOf(config).some(
    ({ url, ignoreHTTPSErrors }) => ignoreHTTPSErrors && url && originOf(url) === originOf(place),
  );
}

/** `headers`, with those of `lines` in the place of any of the same name. */
export function withHeaderLines(headers: AppOptions['requestHeaders'], lines?: string[], setting?: string) {
  if (!lines) return headers;
  const given = parseHeaders(lines, setting);
  const names = Object.keys(given).map((name) => name.toLowerCase());
  const kept = Object.entries(headers ?? {}).filter(([name]) => !names.includes(name.toLowerCase()));
  return { ...Object.fromEntries(kept), ...given };
}

/** Commander does not parse these, since its errors quote the argument. */
export function parseHeaders(given: string[], setting = '--header'): Record<string, string> {
  const headers = new Map<string, string>();
  for (const [index, text] of given.entries()) {
    const subject = given.length > 1 ? `${setting} number ${index + 1}` : setting;
    const [name = '', value] = text.split(/:(.*)/s).map((part) => part.trim());
    if (value === undefined)
      throw new Error(`${subject} has no colon.\n\nWrite it as ${setting} 'Name: value', in quotes.`);
    checkRequestHeader(subject, name, value);
    const key = [...headers.keys()].find((known) => known.toLowerCase() === name.toLowerCase()) ?? name;
    headers.set(key, [headers.get(key) ?? [], value].flat().join(/^cookie$/i.test(name) ? '; ' : ', '));
  }
  return Object.fromEntries(headers);
}
