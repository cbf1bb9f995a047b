import { withoutQuery } from '../../worker/config/url-forms';

// These are guesses from names. A wrong yes only withholds the advice to cache a URL.

const TOKEN_PARAM =
  /(token|secret|signature|password|api.?key|session.?id)$|(^|[^a-z])(jwt|sig|sid|auth|csrf|xsrf|session)$/i;
/** These also name ordinary things, such as a country's code. */
const MAYBE_TOKEN_PARAM = /^(key|code|ticket)$/i;
const SHORTEST_TOKEN = 16;
const JSON_WEB_TOKEN = /^eyJ[\w-]+\.[\w-]+\./;

const SESSION_PATH = /\/(o?auth2?|oidc)(\/|$)|(token|session|csrf|xsrf|jwt|nonce|csrf-cookie)(\.\w+)?\/?$/i;

export function hasTokenInQuery(url: string): boolean {
  return [...new URLSearchParams(/\?([^#]*)/.exec(url)?.[1])].some(
    ([name, value]) =>
      TOKEN_PARAM.test(name) ||
      JSON_WEB_TOKEN.test(value) ||
      (MAYBE_TOKEN_PARAM.test(name) && value.length >= SHORTEST_TOKEN),
  );
}

/** Whether data at `url` is a token, or says who is signed in. */
export const isSessionUrl = (url: string) => SESSION_PATH.test(withoutQuery(url).replace(/^\w+:\/\/[^/]+/, ''));
