import fs from 'node:fs';
import * as v from 'valibot';
import { decodeText } from '../base/decode-text';
import { NOT_AN_ARRAY } from '../base/validate';
import { isHttpUrl, isLoopback } from '../http/urls';

// The cookies and storage of a signed-in user, as Playwright saves them. No error here shows a value from the file.

/** The end of the year 9999. A larger number is in milliseconds, and Playwright refuses it. */
const LAST_EXPIRY_S = 253_402_300_799;

const text = v.string('must be a string');
const flag = v.optional(v.boolean('must be true or false'), false);
const object = <Fields extends v.ObjectEntries>(fields: Fields) =>
  v.looseObject(fields, ({ input }) => (input === undefined ? 'is missing' : 'must be an object'));
const list = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item, 'must be an array'), []);
const EXPIRY = 'must be a time in seconds since 1970, or -1';

const COOKIE = object({
  name: text,
  value: text,
  domain: v.pipe(text, v.nonEmpty('must be a host')),
  path: v.optional(text, '/'),
  expires: v.optional(
    v.pipe(
      v.number(EXPIRY),
      v.check((seconds) => seconds === -1 || (seconds >= 0 && seconds <= LAST_EXPIRY_S), EXPIRY),
    ),
    -1,
  ),
  httpOnly: flag,
  secure: flag,
  sameSite: v.optional(v.picklist(['Strict', 'Lax', 'None'], 'must be "Strict", "Lax" or "None"'), 'Lax'),
});

const ORIGIN = object({
  origin: v.pipe(
    text,
    v.check((origin) => isHttpUrl(origin) && URL.canParse(origin), 'must be an http:// or https:// origin'),
  ),
  localStorage: list(object({ name: text, value: text })),
});

const STATE = object({ cookies: list(COOKIE), origins: list(ORIGIN) });

export type SavedState = v.InferOutput<typeof STATE>;
export type SavedCookie = SavedState['cookies'][number];

export const HOW_TO_SAVE = 'Sign in under "npx playwright open --save-storage=state.json <url>", and give that file.';

function parseJson(source: string): { value: unknown } | { problem: string } {
  if (source.trim() === '') return { problem: 'is empty' };
  try {
    return { value: JSON.parse(source) };
  } catch (error) {
    // The error's own message quotes the file.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position && ` in line ${source.slice(0, Number(position)).split('\n').length}`;
    return { problem: `is not valid JSON${line ?? ''}` };
  }
}

function readBytes(file: string): Buffer | string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return 'does not exist';
    // Each browser reads the file again, and a pipe can be read only once.
    if (!stats.isFile()) return stats.isDirectory() ? 'is a folder, not a file' : 'is a pipe or a device, not a file';
    return fs.readFileSync(file);
  } catch (error) {
    return `cannot be read (${(error as NodeJS.ErrnoException).code})`;
  }
}

export function readSavedState(file: string): SavedState {
  const refusal = (problem: string) => new Error(`The storage state ${file} ${problem}.\n\n${HOW_TO_SAVE}`);
  const bytes = readBytes(file);
  if (typeof bytes === 'string') throw refusal(bytes);
  const json = parseJson(decodeText(bytes));
  if ('problem' in json) throw refusal(json.problem);
  if (
    !v.is(v.pipe(NOT_AN_ARRAY, v.union([v.object({ cookies: v.any() }), v.object({ origins: v.any() })])), json.value)
  ) {
    throw refusal('is not in the format of Playwright, which is { "cookies": […], "origins": […] }');
  }
  const result = v.safeParse(STATE, json.value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = v.getDotPath(issue)?.replace(/\.(\d+)/g, '[$1]');
  throw refusal(`is not in the format of Playwright: ${place} ${issue.message}`);
}

// A state is saved against a dev server or a production host, and the app under test is at another address.

/** Linux, macOS and Windows give out ports from here up to a server that asks for any, as a gateway does. */
const FIRST_ASSIGNED_PORT = 32_768;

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
