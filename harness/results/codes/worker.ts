import { withoutQuery } from '../../../worker/config/url-forms';
import { WORKER_FILE } from '../../worker-script/list-files';
import { INSTALL } from './install';
import type { About, Rows } from './row';

/** Where the app lies. A running server has no `folder`. `worker` is the name of a worker's script at the top of it. */
interface AppPlace {
  base: string;
  folder?: string;
  worker?: string;
}

export interface Unregistering extends About, AppPlace {
  /** How the page's document and scripts failed to load. */
  requests: string[];
  errors: string[];
  /** The page was still loading or computing after this time. */
  busySeconds?: number;
}

const IN_PRODUCTION = 'Some tools register in production builds only.';

function howToRegister({ folder, base, worker }: AppPlace): string {
  if (folder === undefined) {
    return `Call navigator.serviceWorker.register() in the page, with the URL of your worker. ${IN_PRODUCTION} If the app has no worker, "npx swoff build <folder> --register" adds one to its built folder.`;
  }
  const command = `"npx swoff build ${/\s/.test(folder) ? `'${folder}'` : folder} --register"`;
  if (worker === undefined) {
    return `Run ${command} after each build, which writes a worker and registers it. If a tool of yours writes the worker, test its production build.`;
  }
  const call = `navigator.serviceWorker.register('${base}${worker}')`;
  return worker === WORKER_FILE
    ? `Add ${call} to the page, or run ${command} after each build.`
    : `Add ${call} to the page. ${IN_PRODUCTION}`;
}

function neverRegistered({ url, requests, errors, busySeconds, ...place }: Unregistering) {
  const details = [...requests, ...errors.map((error) => `The page threw ${error}`)];
  if (busySeconds) details.push(`It was loading or computing for more than ${busySeconds} s.`);
  const remedy = howToRegister(place);
  return {
    headline: `The page ${url} never called navigator.serviceWorker.register().`,
    details,
    remedy:
      details.length > 0
        ? `Mend that if it stopped the call. Otherwise ${remedy.charAt(0).toLowerCase()}${remedy.slice(1)}`
        : remedy,
  };
}

/** `calls` are the page's own calls of `register()`. `script` is the worker that the start page registers. */
function outOfScope({
  url,
  ...workers
}: About & ({ calls: { script: string; scope: string }[] } | { script: string })) {
  if ('script' in workers) {
    return {
      headline: `The page ${url} is outside the scope of the service worker ${workers.script}.`,
      remedy: "Put the script in the app's root folder.",
    };
  }
  return {
    headline: `The page ${url} is outside the scope of its service worker.`,
    details: workers.calls.map(({ script, scope }) => `${script} covers ${scope} only.`),
    remedy: "Put the script in the app's root folder, or open a page inside its scope.",
  };
}

/** Why a page does not load, or gets no worker. */
export const WORKER = {
  'page-not-loaded': {
    means: 'Online, the page does not load.',
    explains: ({ url, failure, isOffline }: About & { failure: string; isOffline: boolean }) => ({
      headline: `The page ${url} did not load.`,
      details: [failure],
      remedy: isOffline ? 'The network is offline, and no worker answered for the page.' : undefined,
    }),
  },
  'page-error-status': {
    means: 'Online, the page is answered with an error.',
    explains: ({ url, trouble }: About & { trouble?: string }) => ({
      headline: `The page ${url} ${trouble} online.`,
      remedy: 'Correct the path. For a route that the app handles in the browser, add --spa (spa: true).',
    }),
  },
  'never-registered': { means: 'The page does not call `register()`.', explains: neverRegistered },
  unregistered: {
    means: 'The page unregisters its worker.',
    explains: ({ script }: About & { script: string }) => ({
      headline: `The service worker ${script} was registered, and then unregistered.`,
      remedy: 'Look for a call to unregister(), or for unregister: true in SWOFF_OPTIONS.',
    }),
  },
  'insecure-origin': {
    means: 'The origin allows no worker.',
    explains: ({ url }: About) => ({
      headline: `The page ${url} cannot have a service worker.`,
      details: ['Browsers offer them on https:// and on localhost only.'],
      remedy: 'Serve the app over HTTPS, or reach it as localhost.',
    }),
  },
  'not-in-app': {
    means: "The page's address is outside the app.",
    explains: ({ href }: { href: string }) => ({
      headline: `The page is at ${href}, not in the app.`,
      remedy: 'Call swoff.open() first.',
    }),
  },
  'workers-blocked': {
    means: "Playwright's options allow no worker. Only `offlineGate` can report this.",
    explains: () => ({
      headline: "No service worker can register, since the Playwright option serviceWorkers is 'block'.",
      remedy: "Set serviceWorkers: 'allow' for these tests.",
    }),
  },
  'out-of-scope': { means: 'The worker does not cover the page.', explains: outOfScope },
  'leaves-scope': {
    means: "The page begins in the worker's scope, and its router or a redirect takes it out.",
    explains: ({ url, to, scope }: About & { to: string; scope: string }) => ({
      headline: `The page ${url} changes its address to ${to}, which is outside its service worker's scope, ${scope}.`,
      details: ['A reload or a bookmark of that address does not reach the worker.'],
      remedy:
        `${withoutQuery(to)}/` === scope
          ? `Have the router and the host keep the slash at the end of ${scope}.`
          : `Keep the app's addresses under ${scope}: make that the router's base path, and correct any redirect that leaves it.`,
    }),
  },
  ...INSTALL,
} satisfies Rows;
