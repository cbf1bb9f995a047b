import { authorizationOf, HIDDEN, passwordOf } from '../http/url-login';
import { decodeUrl, isHttpUrl } from '../http/urls';
import type { SavedState } from '../site/saved-state';

/** Shorter values, such as `en` or `1`, occur by chance in any report. Hiding them would garble it. */
const SHORTEST = 4;
/** The same for a value whose name does not say that it is a secret. */
const SHORTEST_UNNAMED = 8;
/** A message may quote only the beginning of a secret. This much of it is no coincidence. */
const TELLING_PREFIX = 16;

const SECRET_NAME = /token|secret|auth|key|sess|sid|pass|pwd|jwt|cred|bearer|csrf|xsrf/i;
/** Settings and text, such as `dashboard`, `/notes/new` or `Buy oats`. */
const ORDINARY = /^([a-z]{1,12}|\/[a-z/-]*|.*\s.*)$/is;
/** Code branches on these fields. They hold Swoff's own names, and nothing from the app. */
const OWN_FIELDS = /^(id|code|status|severity|owner|kind|source|by|type|method|loss|category)$/;

export const isSecretName = (name: string): boolean => SECRET_NAME.test(name);

function jsonIn(text: string): unknown {
  try {
    return /^\s*["[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The strings in a stored value that may be secrets. */
function secretsIn(value: unknown, name = ''): string[] {
  if (typeof value === 'object' && value !== null) {
    const { name: ownName, k: key = ownName } = value as { name?: unknown; k?: unknown };
    // Playwright writes an item as { name, value }, and a field of a record in IndexedDB as { k, v }.
    const isPair = typeof key === 'string' && ('value' in value || 'v' in value);
    return Object.entries(value).flatMap(([field, inner]) =>
      isPair && /^(name|k)$/.test(field) ? [] : secretsIn(inner, isPair ? key : Array.isArray(value) ? name : field),
    );
  }
  if (typeof value !== 'string') return [];
  const json = jsonIn(value);
  if (json !== undefined) return secretsIn(json, name);
  if (isHttpUrl(value) && URL.canParse(value)) return secretsIn(Object.fromEntries(new URL(value).searchParams));
  return SECRET_NAME.test(name) || (value.length >= SHORTEST_UNNAMED && !ORDINARY.test(value)) ? [value] : [];
}

function secretsOfCookie(name: string, value: string): string[] {
  const isSetting = !SECRET_NAME.test(name) && /^[a-z_-]{0,7}$/i.test(value);
  return isSetting ? [] : [value, ...secretsIn(decodeUrl(value), name)];
}

function secretsOfHeader([name, value]: [string, string]): string[] {
  if (/^cookie$/i.test(name)) {
    const pairs = value.split(';').map((pair) => pair.trim().split(/=(.*)/));
    return [value, ...pairs.flatMap(([key = '', inner = key]) => secretsOfCookie(key, inner))];
  }
  const [, scheme = '', token = ''] = /^(\w+) +(\S+)$/.exec(value) ?? [];
  const login = /^basic$/i.test(scheme) ? Buffer.from(token, 'base64').toString() : '';
  return [value, token, login, passwordOf(login)];
}

/** The ways in which an app may write `secret` in a URL, a message or its text. */
function formsOf(secret: string): string[] {
  const whole = Buffer.from(secret).toString();
  return [
    whole,
    decodeUrl(whole),
    encodeURIComponent(whole),
    encodeURI(whole),
    new URL(`http://host/?${whole}`).search.slice(1),
    new URLSearchParams({ a: whole }).toString().slice(2),
    JSON.stringify(whole).slice(1, -1),
    Buffer.from(whole).toString('latin1'),
    Buffer.from(whole).toString('base64').replace(/=+$/, ''),
    Buffer.from(whole).toString('base64url'),
    // The parts of a JSON Web Token or of a signed cookie.
    ...whole.split(/[.:|]/).filter((part) => part.length >= TELLING_PREFIX),
  ];
}

/** Case is ignored, as CSS and hosts change it. This keeps the length, which `toLowerCase()` may not. */
const folded = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** The values of `--header`, of a URL's login and `--storage-state`, which must reach no report. */
export class Secrets {
  /** By their first characters, since a state may hold thousands. */
  readonly #forms = new Map<string, Set<string>>();

  /** `otherRelease` is the folder or URL of the previous or the next release. */
  constructor(headers: Record<string, string> = {}, state?: SavedState, otherRelease = '') {
    const secrets = [
      ...secretsOfHeader(['authorization', authorizationOf(otherRelease) ?? '']),
      ...Object.entries(headers).flatMap(secretsOfHeader),
      ...(state?.cookies ?? []).flatMap(({ name, value }) => secretsOfCookie(name, value)),
      ...(state?.origins ?? []).flatMap((stored) => secretsIn({ ...stored, origin: undefined })),
    ].filter((secret) => secret.length >= SHORTEST && !/^(true|false|null)$/.test(secret));
    for (const form of secrets.flatMap(formsOf).map(folded)) {
      const start = form.slice(0, SHORTEST);
      if (form.length >= SHORTEST) this.#forms.set(start, (this.#forms.get(start) ?? new Set()).add(form));
    }
  }

  get isEmpty(): boolean {
    return this.#forms.size === 0;
  }

  hide(text: string): string {
    if (this.isEmpty) return text;
    const lower = folded(text);
    let [result, shownFrom] = ['', 0];
    for (let index = 0; index < text.length; index += 1) {
      const length = this.#lengthAt(lower, index);
      if (length === 0) continue;
      if (index >= shownFrom) result += text.slice(shownFrom, index) + HIDDEN;
      shownFrom = Math.max(shownFrom, index + length);
    }
    // Playwright's errors list the headers of a request, with cookies that the server has set since.
    return (result + text.slice(shownFrom)).replace(/(- (?:set-)?cookie: ).*/gi, `$1${HIDDEN}`);
  }

  /** A copy of plain data, with the secrets in its strings hidden. */
  hideIn<Data>(data: Data): Data {
    if (typeof data === 'string') return this.hide(data) as Data;
    if (typeof data !== 'object' || data === null || this.isEmpty) return data;
    if (Array.isArray(data)) return data.map((item: unknown) => this.hideIn(item)) as Data;
    const entries = Object.entries(data).map(([key, value]: [string, unknown]) => [
      // A cache's name is a key, and may hold a user's token.
      /^[a-z]{1,15}$/i.test(key) ? key : this.hide(key),
      typeof value === 'string' && OWN_FIELDS.test(key) ? value : this.hideIn(value),
    ]);
    return Object.fromEntries(entries) as Data;
  }

  /** The length of the longest secret that begins at `index`, whole or cut short. 0 if there is none. */
  #lengthAt(text: string, index: number): number {
    let longest = 0;
    for (const form of this.#forms.get(text.slice(index, index + SHORTEST)) ?? []) {
      let length = SHORTEST;
      while (length < form.length && form[length] === text[index + length]) length += 1;
      const isSecret = length === form.length || length >= TELLING_PREFIX || text[index + length] === '…';
      if (isSecret) longest = Math.max(longest, length);
    }
    return longest;
  }
}
