/** Why a response may belong to one user. `credentials` means that only its request says so. */
export type Privacy = 'no-store' | 'private' | 'Vary: Cookie' | 'Vary: Authorization' | 'credentials';

/** Whether a request with these headers says who the user is. */
export const hasCredentials = (headers: object) =>
  Object.keys(headers).some((name) => /^(cookie|authorization)$/i.test(name));

/** Undefined if nothing says that the response differs between users. */
export function privacyOf(responseHeaders: Record<string, unknown>, isSignedIn: boolean): Privacy | undefined {
  const has = (name: string, word: RegExp) => word.test(String(responseHeaders[name]));
  if (has('cache-control', /\bno-store\b/i)) return 'no-store';
  if (has('cache-control', /\bprivate\b/i)) return 'private';
  if (has('vary', /\bcookie\b/i)) return 'Vary: Cookie';
  if (has('vary', /\bauthorization\b/i)) return 'Vary: Authorization';
  return isSignedIn && !has('cache-control', /\b(public|immutable|s-maxage)\b/i) ? 'credentials' : undefined;
}
