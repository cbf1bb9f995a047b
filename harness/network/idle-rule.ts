import { show } from '../base/wording';
import type { Connection } from './connection';
import type { FaultRule, Rule } from './rule';

// A test whose fault never applies passes without proving anything. Such rules have always been accepted, so they get a note
// and no error. A rule that could have applied, and met no request, gets none: that is how a test shows that a cache works.

/** Why the options of a rule contradict each other, or name something that the gateway never sees. */
function flawOf(rule: FaultRule): string | undefined {
  const { url, probability } = rule;
  const method = rule.method?.toUpperCase();
  const text = typeof url === 'string' ? url : '';
  if (probability === 0) return 'Its probability is 0. Raise it, or leave it out.';
  if (method === 'CONNECT') return 'Rules apply to the requests inside a tunnel, and not to CONNECT. Leave out method.';
  if (/^wss?:/.test(text) && (method ?? 'GET') !== 'GET') {
    return `A WebSocket opens with GET, and its messages have no method. Leave out method.`;
  }
  if (/^(?!(http|ws)s?:)[a-z\d][a-z\d+.-]*:/i.test(text)) {
    return 'Only http, https, ws and wss URLs reach the network. Begin url with one of those schemes, or with a slash.';
  }
  if (/^[^?]*#/.test(text))
    return 'A browser does not send the fragment of a URL. Take the # and what follows out of url.';
  if (typeof url === 'function' && /['"`^]wss?\??:/.test(String(url))) {
    return "A function gets the http or https URL of a WebSocket's handshake. Test its host or its path, and not for ws:.";
  }
  if (rule.kind === 'redirect' && rule.to === url) return 'A request for to is never redirected. Give url other pages.';
  return undefined;
}

/** Why `rule` leaves alone an exchange that was under way when the rule was added, if the rule seems meant for it. */
export function whyTooLate(rule: Rule, { request, isStream, isDropped }: Connection): string | undefined {
  const { kind, url } = rule.given;
  // A function is not called for this, since it may count its calls.
  if (isDropped || typeof url === 'function') return undefined;
  const what = `${request.headers.upgrade ? 'The WebSocket' : isStream ? 'The event stream' : 'The request for'} ${request.url.pathname}`;
  if (isStream && rule.missesByOrigin(request.url)) {
    return `${what} is on ${request.url.host}, and a path means the app's own origin. Give the whole URL.`;
  }
  if (!rule.matches(request)) return undefined;
  if (isStream && rule.canActOnStreams && !rule.actsOnOpenStreams) {
    return `${what} was already open, and a rule with times acts on that only if url names it. Give its URL, with no *.`;
  }
  if (url === undefined) return undefined;
  if (!isStream) return `${what} was already under way. Add the rule before the request is made.`;
  if (rule.canActOnStreams) return undefined;
  return `${what} was already open, and '${kind}' acts only on a new one. Add the rule before it opens, or use 'hang', 'delay' or 'reset'.`;
}

/** Whether `earlier` answers every request before `later` could act on it. */
export function shadows(earlier: Rule, later: Rule): boolean {
  const { url, method, times, probability = 1 } = earlier.given;
  const isAlways = 'answer' in earlier.kind && !('spares' in earlier.kind) && times === undefined && probability === 1;
  const covers =
    (url === undefined || url === later.given.url) && (method === undefined || method === later.given.method);
  return isAlways && covers && ('answer' in later.kind || 'response' in later.kind);
}

/** What a rule has met that kept it from applying. */
export interface Obstacles {
  tooLate?: string;
  shadowedBy?: Rule;
}

/** What to tell the user at the end of a test, if `rule` has done nothing and could not have. */
export function noteOn({ given, kind, hasStruck }: Rule, { tooLate, shadowedBy }: Obstacles): string | undefined {
  const bodiless = 'body' in kind && given.method?.toUpperCase() === 'HEAD';
  const shadowed =
    shadowedBy && `The earlier fault ${show(shadowedBy.given)} answers first. Remove that one, or give it times.`;
  const why = bodiless
    ? "The answer to HEAD has no body. Use 'hang' or 'reset'."
    : !hasStruck && (flawOf(given) ?? shadowed ?? tooLate);
  return why ? `The fault ${show(given)} never applied. ${why}` : undefined;
}
