import { decodeUrl } from './urls';

// A login is the `user:password@` of a URL. It is taken out where a URL enters Swoff, so that no output can repeat it.

/** The URL parser skips white space at the start, and ends a login at the last @ before the path. */
const LOGIN = /^\s*((?:https?:)?\/\/)([^/\\?#]*)@/i;
/** What was meant as a login, in a URL with a wrong or no scheme, or with a password that was not percent-encoded. */
const BROKEN_LOGIN = /^(?![a-z]:[\\/])(?:[^:/]*:?\/+)?[^:/]*:(.+)@/is;

export const HIDDEN = '[hidden]';

/** With no password, the user's name is a token. */
export const passwordOf = (login: string): string => login.replace(/^[^:]*:(?=.)|:$/, '');

export const withoutLogin = (url: string): string => url.replace(LOGIN, '$1');

/** The value of the `Authorization` header that the login of `url` stands for. Undefined if it has none. */
export function authorizationOf(url: string): string | undefined {
  const login = LOGIN.exec(url)?.[2];
  if (!login) return undefined;
  return `Basic ${Buffer.from(decodeUrl(login.includes(':') ? login : `${login}:`)).toString('base64')}`;
}

/** `headers`, with the login of `url`. An `Authorization` that they have already stays, as in curl. */
export function withLoginOf(url = '', headers?: Record<string, string>): Record<string, string> | undefined {
  const Authorization = authorizationOf(url);
  const hasOwn = Object.keys(headers ?? {}).some((name) => /^authorization$/i.test(name));
  return Authorization === undefined || hasOwn ? headers : { ...headers, Authorization };
}

/** The part of `text` that an error must not quote, if `text` is a URL with a login, or a failed attempt at one. */
function passwordIn(text: string): string | undefined {
  const isSound = /^https?:\/\//i.test(text) && URL.canParse(text);
  const login = LOGIN.exec(text)?.[2];
  const password = login && passwordOf(login);
  return isSound ? password : (BROKEN_LOGIN.exec(text)?.[1] ?? password);
}

/** `message`, without the passwords of `urls`. */
export function hidePasswords(message: string, ...urls: string[]): string {
  return urls.reduce((text, url) => {
    const password = passwordIn(url);
    return password ? text.replaceAll(`${password}@`, `${HIDDEN}@`).replaceAll(`${password}:@`, `${HIDDEN}@`) : text;
  }, message);
}
