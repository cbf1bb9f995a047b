/** What a worker has to do, to mend a finding. */
export type Need =
  /** Precache one of the app's files, or a page that is a file. */
  | 'file'
  | 'page'
  /** Precache several files, which the finding names. */
  | 'files'
  /** The same for a file that is above the tool's `precacheLimitBytes`. */
  | 'large-file'
  /** Answer a client-side route with the app shell. */
  | 'route'
  /** Keep a response that is no file of the app. */
  | 'data'
  | 'outside'
  /** Keep a page that a server renders, once the user has reached it. */
  | 'server-page'
  /** Keep a fragment or a router's payload. */
  | 'part-of-page'
  /** Keep a response that may belong to one user. */
  | 'private-data'
  /** Give no user what was cached for another. */
  | 'one-user'
  /** Never answer with one of a page, a fragment and a payload for another. */
  | 'kinds-apart'
  /** Say that the user is offline, at a page that is not cached. */
  | 'offline-page'
  /** Find a cached file although the request has another query. */
  | 'query'
  /** Answer with a copy that a cache holds already. */
  | 'use-copy'
  /** Leave a page alone that is not the app shell's. */
  | 'own-page'
  /** The same, with no copy of that page. */
  | 'leave-to-server'
  /** Use the cached copy when the network fails, is silent, or answers with an error. */
  | 'fallback'
  | 'timeout'
  | 'server-error'
  | 'no-errors-stored'
  /** Keep what a script sends, until the server has it. */
  | 'write'
  /** The same for a form that the browser itself submits. */
  | 'form-post'
  /** Use a cached copy offline, however old it is. */
  | 'no-expiry'
  /** Bring a new release to a returning user. */
  | 'update'
  /** Keep a tab of the old release working. */
  | 'old-tab';

export interface Subject {
  /** As the finding gives it. */
  url: string;
  /** Without the query. */
  path: string;
  /** The names of the query's parameters that keep it from matching. */
  params: string[];
  /** The response may belong to one user, so a cache must not answer before the server has been asked. */
  isPrivate?: boolean;
  /** The app is a running server, which may render its pages. */
  isServer?: boolean;
  /** An entry `pages` of a Swoff worker covers it. */
  isUnderPages?: boolean;
  /** A lazy entry of a Swoff worker covers it, and no page has yet requested it under that worker. */
  awaitsRequest?: boolean;
  /** A Swoff worker knows who is signed in. */
  hasUser?: boolean;
  /** The app has got a request with a cookie or a login. */
  isSignedIn?: boolean;
}

type Remedy = (subject: Subject) => string;

/** Only a tool that has a limit words `large-file`. */
export type Remedies = Record<Exclude<Need, 'large-file'>, Remedy> & { 'large-file'?: Remedy };

export const ALL_OR_NOTHING =
  'Install into a cache of its own, let one failed file fail the install, and remove the old cache only on activation.';
export const OR_IGNORE = 'If the app can do without it, ignore this URL.';
export const OR_SERVE = 'or serve that file with the app';
export const OR_RELOAD =
  'Or save what the user has typed, reload the page once on controllerchange, and put that text back.';
export const AND_PRECACHE = 'A tab that stays on the old release needs all of its files precached.';

export const KEEP_TEXT = 'Clear the form only once the text is stored or the server has accepted it.';
export const STORE_AND_SEND = `Store the text in IndexedDB before sending it, and send it again on the online event and at each start. ${KEEP_TEXT}`;
export const SUBMIT_BY_SCRIPT = 'submit the form with fetch(), and keep its text if that fails';

export const IN_TURN = 'A page, its script and their imports each wait in turn.';

/** Another way to mend a finding, which is safe only for a response that all users share. */
export const orIfShared = ({ isPrivate }: Subject, other: string) => (isPrivate ? '' : `, or ${other}`);

/** For a request that no cache holds and that the app does without offline. No worker has a part in that. */
export const APP_REMEDIES: Partial<Record<Need, (path: string) => string>> = {
  timeout: (path) =>
    `The app waits for ${path} with no limit. Show the content without waiting for it, or give that fetch() a signal from AbortSignal.timeout().`,
  fallback: (path) =>
    `Have the app treat a failed request for ${path} as it treats being offline. navigator.onLine is true while a server is down.`,
  'server-error': (path) => `Have the app treat a status of 500 or more from ${path} as it treats being offline.`,
};
