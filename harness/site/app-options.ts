import * as v from 'valibot';
import path from 'node:path';
import { validateHeaderName } from 'node:http';
import {
  booleanSchema,
  choiceSchema,
  described,
  NOT_AN_ARRAY,
  objectSchema,
  settingsSchema,
  textSchema,
  validate,
  type Schema,
} from '../base/validate';
import { hidePasswords, withLoginOf, withoutLogin } from '../http/url-login';
import { decodeUrl, isHttpUrl } from '../http/urls';
import type { MockHandler } from '../origin/mocks';

export type Outside = 'allow' | 'block';

export interface AppOptions {
  /** A folder to serve, relative to the config file. */
  root?: string;
  /**
   * A running server, which keeps its own origin. With neither `root` nor `url`, the app is at `baseURL`. A
   * `user:password@` in it is sent to that origin as Basic authentication.
   */
  url?: string;
  /** The path under which the app is mounted. Default: `/`, or the path of `url`. */
  base?: string;
  /** Whether a folder answers unknown paths with its `index.html`. */
  spa?: boolean;
  /** Whether a folder redirects `/a.html` to `/a` and `/index.html` to `/`, as many hosts do. */
  cleanUrls?: boolean;
  /** Response headers, by URL glob. */
  headers?: Record<string, Record<string, string>>;
  /** Headers to add to every request for the app's origin, such as a preview's key. No other origin gets them. */
  requestHeaders?: Record<string, string>;
  /** msw handlers for every test. */
  handlers?: readonly MockHandler[];
  /** Whether requests to other origins that no handler answers go out. Default: `'allow'`. */
  outside?: Outside;
}

/** A folder, a URL, or either with more settings. */
export type SwoffApp = string | AppOptions;

export const outsideSchema = (name: string): Schema => choiceSchema(name, ['allow', 'block']);

const HTTP_URL = v.custom((url) => isHttpUrl(String(url)) && URL.canParse(String(url)));
const PLAIN_PATH = v.pipe(
  v.string(),
  v.check((base) => !/[:?#\\]|\.\./.test(base)),
);
const HEADERS_BY_GLOB = v.pipe(NOT_AN_ARRAY, v.record(v.string(), v.object({})));

const APP_OPTIONS = settingsSchema<AppOptions>('swoffApp', {
  root: v.optional(textSchema('swoffApp.root')),
  url: v.optional(described('swoffApp.url', 'an http:// or https:// URL', HTTP_URL)),
  base: v.optional(described('swoffApp.base', "a path such as '/app/'", PLAIN_PATH)),
  spa: v.optional(booleanSchema('swoffApp.spa')),
  cleanUrls: v.optional(booleanSchema('swoffApp.cleanUrls')),
  headers: v.optional(
    described(
      'swoffApp.headers',
      "headers by URL glob, such as { '/**': { 'Cache-Control': 'max-age=60' } }",
      HEADERS_BY_GLOB,
    ),
  ),
  // These are checked by themselves, since a refusal here would show their values.
  requestHeaders: v.unknown(),
  handlers: v.optional(described('swoffApp.handlers', 'an array of msw handlers', v.array(v.unknown()))),
  outside: v.optional(outsideSchema('swoffApp.outside')),
});

/** The refusal of a schema would quote the password. */
function checkNoPasswordIsQuoted({ url, root, base }: AppOptions): void {
  for (const [name, value] of Object.entries({ url, root, base })) {
    const [text, shown] = [String(value), hidePasswords(String(value), String(value))];
    const isSound = name === 'url' ? typeof value === 'string' && v.is(HTTP_URL, value) : !text.includes('://');
    if (shown === text || isSound) continue;
    throw new Error(
      `Swoff cannot use ${shown} as the app's ${name}.\n\n` +
        "Give a server's URL as a string such as https://user:password@host/, and percent-encode any /, ?, # or \\ in the password.",
    );
  }
}

/**
 * Checks `app`, and returns it as an object whose `root` is absolute and whose `base` begins and ends with a slash. The
 * login of its `url` has become one of its `requestHeaders`.
 */
export function readAppOptions(app: SwoffApp | undefined, folder: string): AppOptions {
  if (typeof app === 'string') return readAppOptions(isHttpUrl(app) ? { url: app } : { root: app }, folder);
  if (app === undefined) return {};
  validate(objectSchema('swoffApp', 'a folder, a URL, or an object with root or url'), app);
  checkNoPasswordIsQuoted(app);
  validate(APP_OPTIONS, app);
  checkRequestHeaders(app.requestHeaders);
  const { root, url, base } = app;
  if (root !== undefined && url !== undefined) throw new Error('swoffApp has both root and url. Give one of them.');
  if (app.cleanUrls && root === undefined) {
    throw new Error(
      'swoffApp.cleanUrls is for a folder. A running server makes its own redirects.\n\nLeave it out, or give the built folder as root.',
    );
  }
  return {
    ...app,
    url: url && withoutLogin(url),
    requestHeaders: withLoginOf(url, app.requestHeaders),
    root: root && path.resolve(folder, root),
    base: base === undefined ? undefined : path.posix.join('/', decodeUrl(base), '/'),
  };
}

/** The app's URL. `otherwise` is used when the options have neither `root` nor `url`. */
export function baseUrlOf({ root, url, base }: AppOptions, gatewayOrigin: string, otherwise?: string) {
  const place = root === undefined ? (url ?? otherwise) : `${gatewayOrigin}/`;
  return place && base ? new URL(base, place).href : place;
}

/** The browser and the gateway manage these. Another value would break the connection. */
const MANAGED = /^(host|content-length|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect|proxy-.*)$/i;

function isHeaderName(name: string): boolean {
  try {
    validateHeaderName(name);
    return true;
  } catch {
    return false;
  }
}

/**
 * Throws if the header cannot be sent. `subject` begins the error's sentence. The error never shows the value, nor a
 * name that is no name, since that may be a misplaced secret.
 */
export function checkRequestHeader(subject: string, name: string, value: unknown): void {
  if (!isHeaderName(name)) {
    throw new Error(`${subject} has no valid name.\n\nA name has letters, digits and hyphens, such as X-Preview-Key.`);
  }
  if (MANAGED.test(name)) throw new Error(`${subject} sets ${name}, which the browser manages.\n\nLeave it out.`);
  if (typeof value !== 'string' || value.trim() === '') {
    throw new Error(`${subject} has no value.\n\nIf the value comes from a variable, check that the variable is set.`);
  }
  if (/(?!\t)\p{Cc}/u.test(value)) {
    throw new Error(`${subject} has a line break or another control character in its value.\n\nRemove it.`);
  }
}

function checkRequestHeaders(headers: unknown): void {
  if (headers === undefined) return;
  if (typeof headers !== 'object' || headers === null || Array.isArray(headers)) {
    throw new Error("swoffApp.requestHeaders must be values by name, such as { 'X-Preview-Key': '…' }.");
  }
  for (const [index, [name, value]] of Object.entries(headers).entries()) {
    checkRequestHeader(`Header ${index + 1} of swoffApp.requestHeaders`, name, value);
  }
}
