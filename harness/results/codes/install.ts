import { degradedWorkerWords } from '../../tools/angular';
import { HOW_TO_SIGN_IN } from './links';
import type { About, Rows } from './row';

/** `url` is the script's. */
export interface RefusedScript extends About {
  during: 'register' | 'update';
}

/** `request` says how the script's download went: "GET /sw.js answered 404." */
type FailedScript = RefusedScript & { request: string };

/** `url` is the first download that failed, or else the script. */
export interface FailedInstall extends About {
  script: string;
  /** The downloads that failed. */
  requests: string[];
}

const refused = ({ url, during }: RefusedScript, details: string[], remedy: string) => ({
  headline: `The service worker ${url} could not be ${during === 'update' ? 'updated' : 'registered'}.`,
  details,
  remedy,
});

const orBuild = ({ url }: About) =>
  url.endsWith('/swoff.js') ? ' After a bundler, run "swoff build" on its output.' : '';

const failedToInstall = (script: string) => `The service worker ${script} failed to install.`;

/** By what is wrong with the first download that failed. */
const INSTALL_REMEDIES = {
  none: "Look for what throws or rejects in the worker's install handler.",
  'needs-sign-in': `Take that URL out of the worker's list if it needs a login. ${HOW_TO_SIGN_IN}`,
  blocked: "Serve that file with the app, or allow other origins: leave out --block-outside (outside: 'block').",
  dotfile: "Take that URL out of the worker's list. Many hosts hide files whose names begin with a dot.",
  other: 'Correct that URL where the worker lists it, or add the file to the app.',
};

type DownloadFlaw = keyof typeof INSTALL_REMEDIES;

/** `report` is a Swoff worker's own account. */
function installFailed(
  evidence: FailedInstall &
    ({ report: { problems: string[]; remedy?: string } } | { errors: string[]; flaw: DownloadFlaw }),
) {
  const { script, requests } = evidence;
  const headline = failedToInstall(script);
  if ('report' in evidence) {
    const { problems, remedy } = evidence.report;
    return { headline, details: [...problems, ...requests.map((one) => `At the gateway: ${one}`)], remedy };
  }
  const details = [...requests, ...evidence.errors];
  if (details.length === 0) details.push('Its install event was rejected.');
  return { headline, details, remedy: INSTALL_REMEDIES[evidence.flaw] };
}

/** Why a worker that the page asks for does not become usable. */
export const INSTALL = {
  'register-rejected': {
    means: 'The browser rejects the call of `register()`.',
    explains: (script: RefusedScript & { error: string }) =>
      refused(script, [script.error], 'Check the arguments of register(), and the Content-Security-Policy.'),
  },
  'scope-not-allowed': {
    means: 'The worker may not cover the scope that the page asks for.',
    explains: (script: RefusedScript & { error: string }) =>
      refused(
        script,
        [script.error],
        'A worker covers its own folder at most. Move the script up, or send Service-Worker-Allowed.',
      ),
  },
  'script-missing': {
    means: "The worker's script does not load.",
    explains: (script: FailedScript & { needsSignIn: boolean }) =>
      refused(
        script,
        [script.request],
        script.needsSignIn
          ? `Let anyone read the script. ${HOW_TO_SIGN_IN}`
          : `Check that the file is in the app, and that the URL given to register() leads to it.${orBuild(script)}`,
      ),
  },
  'script-redirected': {
    means: "The worker's script is behind a redirect.",
    explains: (script: FailedScript) =>
      refused(
        script,
        [script.request],
        "Serve the script at that very URL, outside any login: browsers follow no redirect for a worker's script.",
      ),
  },
  'script-not-javascript': {
    means: "The worker's script is not served as JavaScript.",
    explains: (script: RefusedScript & { type: string }) =>
      refused(
        script,
        [`GET ${script.url} answered with the content type ${script.type}, not JavaScript.`],
        script.type === 'text/html'
          ? `The file is probably missing, and the host answers with its catch-all page. Put it in the app at that URL.${orBuild(script)}`
          : 'Serve it with the content type text/javascript.',
      ),
  },
  'script-throws': {
    means: "The worker's script throws.",
    explains: (script: RefusedScript & { errors: string[] }) =>
      refused(script, ['The script throws when it is run:', ...script.errors], 'Correct the error in the script.'),
  },
  'install-failed': { means: 'The install fails.', explains: installFailed },
  'install-partial-response': {
    means: 'The install fails since a cache cannot store a 206.',
    explains: ({ url, script }: About & { script: string }) => ({
      headline: failedToInstall(script),
      details: [
        `It got 206 Partial Content for ${url}, and a cache cannot store that.`,
        "The browser's HTTP cache does this to a file that the page has asked for in ranges, as <audio> and <video> do.",
      ],
      remedy: `Precache it past the HTTP cache, with new Request('${url}', { cache: 'reload' }), and send no Range header for it.`,
    }),
  },
  'still-busy': {
    means: 'The install does not end.',
    explains: ({ script, phase, open }: About & { script: string; phase: string; open: string[] }) => ({
      headline: `The service worker ${script} is still ${phase}, and time has run out.`,
      details: open,
      remedy:
        open.length > 0
          ? 'Let those requests finish, or give the test more time.'
          : 'No request is open, so look for a promise given to waitUntil() that never settles.',
    }),
  },
  'angular-worker-degraded': {
    means: "A file does not match `ngsw.json`, so Angular's worker uses no cache.",
    explains: degradedWorkerWords,
  },
  'no-runtime': {
    means: '`swoff.js` has its constants, and has not been built.',
    explains: ({ url }: About) => ({
      headline: `The service worker ${url} has Swoff's constants, and no runtime.`,
      remedy: 'Run "swoff build" on the folder, after the bundler.',
    }),
  },
} satisfies Rows;
