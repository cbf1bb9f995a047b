import { namesOf } from '../../base/wording';
import type { About, Rows } from './row';

export const HOW_TO_SIGN_IN =
  "Give a signed-in user with --storage-state <file>, or a key with --header 'Name: value' " +
  '(in a suite, storageState or swoffApp.requestHeaders).';

export interface SignInWanted extends About {
  /** The run has a storage state or request headers. */
  wasGiven: boolean;
}

/** `end` is where the page has led, without the query. */
export interface SignInRequired extends SignInWanted {
  kind: 'refused' | 'other-origin' | 'redirected' | 'state-ignored';
  status?: number;
  end: string;
  hasExpiredCookies: boolean;
}

/** `page` has the links. */
export interface Links extends About {
  page: string;
}

const signInRemedy = ({ wasGiven }: SignInWanted) =>
  wasGiven
    ? 'The app did not accept the sign-in that was given. Save a fresh --storage-state, or correct --header or the password in the URL.'
    : HOW_TO_SIGN_IN;

function signInRequired(evidence: SignInRequired) {
  const { url, kind, status, end } = evidence;
  const remedy = signInRemedy(evidence);
  switch (kind) {
    case 'refused':
      return { headline: `The page ${url} was answered with ${status}, so it needs a sign-in.`, remedy };
    case 'other-origin':
      return {
        headline: `The page ${url} redirects to another origin, ${end}, as to a sign-in page.`,
        remedy: `${remedy} If the app itself is at ${new URL(end).origin}, check that address.`,
      };
    case 'redirected':
      return {
        headline: `The page ${url} redirects to a sign-in page, ${end}.`,
        remedy: `${remedy} To check the sign-in page itself, give --page ${end}`,
      };
    case 'state-ignored': {
      const why = evidence.hasExpiredCookies ? 'The state has expired cookies' : 'Its session may have expired';
      return {
        headline: `The page ${url} shows what looks like a sign-in form, with the storage state as without it. ${why}, and the app behind the form is not checked.`,
        remedy:
          'Sign in again, and save a fresh --storage-state. To check the page as it is, leave that flag (storageState) out.',
      };
    }
  }
}

const AS_SPA = 'with index.html, as --spa (spa: true) does for a folder';

/** Pages that the gate cannot reach. */
export const LINKS = {
  'sign-in-required': {
    means: 'The page gets 401 or 403, redirects to a sign-in, or shows one despite a storage state.',
    explains: signInRequired,
  },
  'sign-in-form': {
    means: 'The start page is itself a sign-in form.',
    words: (evidence: SignInWanted) => ({
      severity: 'warn',
      message: `The page ${evidence.url} asks for a password, so the gate sees nothing of what lies behind that.`,
      fix: signInRemedy(evidence),
    }),
  },
  'link-needs-sign-in': {
    means: 'A linked page needs a sign-in, and is not checked.',
    words: (evidence: Required<Links> & SignInWanted & { hasAllExpired: boolean }) => {
      const { page, urls } = evidence;
      const what = urls.length === 1 ? 'a page that needs a sign-in, and is' : 'pages that need a sign-in, and are';
      return {
        // A site may well have public pages beside private ones, so this is a warning, unless the given sign-in is over for certain.
        severity: evidence.hasAllExpired ? 'fail' : 'warn',
        message: `The page ${page} links to ${what} not checked: ${namesOf(urls)}.`,
        fix: signInRemedy(evidence),
      };
    },
  },
  'route-not-served': {
    means: 'The host answers a client-side route with 404.',
    words: ({ page, urls, isServer }: Required<Links> & { isServer: boolean }) => {
      const [what, them] = urls.length === 1 ? ['a client-side route', 'it'] : ['client-side routes', 'them'];
      return {
        message: `The page ${page} links to ${what} that the host answers with 404, so the gate cannot check ${them}: ${namesOf(urls)}.`,
        fix: isServer
          ? `Have the server answer client-side routes ${AS_SPA}.`
          : 'Add --spa (spa: true), and have your host answer unknown paths with index.html too.',
      };
    },
  },
  'link-dead': {
    means: 'A link that is no client-side route is answered with 404 or 410.',
    words: ({ page, url, urls = [], status, isServer }: Links & { status: number; isServer: boolean }) => ({
      severity: 'warn',
      message:
        `The page ${page} links to ${url}, which is answered with ${status} online, and so is not checked.` +
        (urls.length > 1 ? ` The same holds for ${urls.length - 1} more of its links.` : ''),
      fix: `Correct the link, or add the page. If it is a client-side route, ${isServer ? `have the server answer it ${AS_SPA}` : 'add --spa (spa: true)'}.`,
    }),
  },
} satisfies Rows;
