import { formUrlOf } from './router-writes';

// A server whose session has expired redirects a write to its sign-in page, which answers 200.

const SIGN_IN_PATH =
  /(^|[^a-z])((log|sign)[-_]?[io]n|o?auth(n|ori[sz]e|enticat(e|ion))?|sso|saml|oidc|sessions?\/new)([^a-z]|$)/i;
const PASSWORD_FIELD = /<input[^>]+type=["']?password/i;

/** Whether the end of a write's redirects looks like a place to sign in. `html` is empty for any other type. */
export function isSignIn(finalUrl: string, html: string, { url, referrer }: { url: string; referrer: string }) {
  const { pathname, searchParams } = new URL(finalUrl);
  const sources = [formUrlOf(url), referrer].filter((one) => /^http/.test(one)).map((one) => new URL(one));
  const namesWayBack = (value: string) =>
    sources.some(
      ({ href, pathname: path }) => value === href || (path === '/' ? value === path : value.includes(path)),
    );
  // A server that has accepted a form often leads back to it, whatever its path is.
  const isElsewhere = sources.every((one) => one.pathname !== pathname);
  return (
    PASSWORD_FIELD.test(html) ||
    (isElsewhere && (SIGN_IN_PATH.test(pathname) || [...searchParams.values()].some(namesWayBack)))
  );
}
