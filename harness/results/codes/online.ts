import { excerpt, namesOf } from '../../base/wording';
import type { FailedRequest } from './losses';
import type { About, Explained, Rows } from './row';

const CONDITIONS = { healthy: 'Online', offline: 'Offline', failing: 'On a failing network' };

function frozenPage({ url, network, seconds }: About & { network: keyof typeof CONDITIONS; seconds: number }) {
  const where = network === 'healthy' ? '' : ' in the code that handles a failed request or navigator.onLine';
  return {
    message: `${CONDITIONS[network]}, the page ${url} stops responding: a script has run for ${seconds} s without a pause.`,
    fix:
      `Look for an endless loop${where}. ` +
      "Pausing the page in the browser's debugger shows where it is. Split a long computation, or move it to a web worker.",
  };
}

/** What is wrong with a page before the network fails. */
export const ONLINE = {
  'blank-online': {
    means: 'Online, the page is blank.',
    words: ({ url, error }: About & { error?: string }) => ({
      message: `The page ${url} is blank online, so loading it offline proves nothing.${error ? ` It threw ${error}` : ''}`,
      fix: 'Mend the page, or check one that shows the app. An app under a sub-path needs --base (or the `base` option).',
    }),
  },
  'fails-online': {
    means: 'Online, a request fails.',
    words: ({ name, trouble }: FailedRequest) => ({
      severity: 'warn',
      message: `${name} ${trouble} online.`,
      fix: 'Mend or remove that request, or ignore its URL. It is not counted against the other checks.',
    }),
  },
  'throws-online': {
    means: 'Online, a script throws.',
    words: ({ error }: About & { error: string }) => ({
      severity: 'warn',
      subject: excerpt(error),
      message: `Online, the page threw ${excerpt(error)}`,
      fix: 'Mend that error. It is not counted against the other checks.',
    }),
  },
  'page-frozen': { means: 'The page stops responding, online or not, as in an endless loop.', words: frozenPage },
  'dotfile-needed': {
    means: 'The worker downloads a dotfile, which some hosts do not serve.',
    words: ({ urls }: Required<About>) => ({
      severity: 'warn',
      message: `The worker downloads ${namesOf(urls)}. Some hosts do not serve a dotfile, and the install can fail there.`,
      fix: "Take dotfiles out of the worker's list, or make sure that your host serves them.",
    }),
  },
  'navigation-fails-under-worker': {
    means: 'Even online, the page does not load under the worker.',
    words: ({ symptom, redirected }: Explained & { redirected?: string }) => ({
      message: symptom,
      fix: redirected
        ? `Have the worker leave the redirect of ${redirected} to the browser: pass fetch() the request itself, and not its URL.`
        : "Look at the worker's answer to a navigation. Browsers refuse a response that was redirected.",
    }),
  },
} satisfies Rows;

/** What is added to a finding about a page whose cached copy, under `from`, has followed a redirect to `to`. */
export function cachedRedirectWords(symptom: string, from: string, to: string) {
  return {
    message: `${symptom} The host redirects ${from} to ${to}, and the worker has cached the redirected response as ${from}. Browsers refuse such a response for a navigation.`,
    fix: `Cache ${to} in place of ${from}, and answer both addresses with it. Or store a copy that is not marked as redirected, new Response(response.body, response), and answer both with that.`,
  };
}
