import { excerpt } from '../../base/wording';
import { asSymptom, type About, type Explained, type Rows, type Words } from './row';

/** A request that went wrong. `name` begins a sentence, as "The script /app.js" does, and `trouble` ends it. */
export interface FailedRequest extends About {
  name: string;
  trouble: string;
}

export interface LostPage extends About {
  /** Why no page came, as the end of a sentence, or what came in its place. */
  instead: string | { substitute: string; title: string; text: string };
}

export interface LostContent extends About {
  page: string;
  /** Ends a sentence that begins with the page. */
  shows: string;
  /** The lost requests that may be the cause. */
  suspects: { url: string; message: string }[];
  error?: string;
}

const NO_HTML_FOR_FILES =
  'Answer only navigations with a fallback page, and never store HTML under the URL of another kind of file.';

const store = (url: string) => `Have the worker store ${url} and answer with its copy`;

function lostFile({ url, name, trouble }: FailedRequest): Words {
  return { message: `${name} ${trouble}.`, fix: `${store(url)}.` };
}

/** For a file that the app may be able to do without. */
function lostOptionalFile(request: FailedRequest, fix = `${store(request.url)}, or ignore this URL.`): Words {
  return { ...lostFile(request), severity: 'warn', fix };
}

function lostPage({ url, instead }: LostPage): Words {
  const mayBeRoute = /\/[^./?#]+([?#]|$)/.test(url);
  const fix =
    `Have the worker store ${url}, and answer the navigation with its copy when the network fails.` +
    (mayBeRoute ? ' For a client-side route, answer with the app shell.' : '');
  if (typeof instead === 'string') return { message: `The page ${url} ${instead}.`, fix };
  const { substitute, title, text } = instead;
  const got = `${substitute}${title && `, titled "${excerpt(title, 60)}"`}`;
  return { message: `In place of ${url} came ${got}. It shows: "${excerpt(text, 80)}"`, fix };
}

function lostContent({ page, shows, suspects, error }: LostContent): Words {
  const sentences = [
    `The page ${page} ${shows}.`,
    ...suspects.map(({ message }) => message),
    error && `It threw ${excerpt(error)}`,
  ];
  const urls = suspects.map(({ url }) => url).join(', ');
  const needed = suspects.length > 1 ? `whichever of ${urls} the content needs,` : urls;
  return {
    message: sentences.filter(Boolean).join(' '),
    fix:
      suspects.length > 0
        ? `${store(needed)}, or show the content without it.`
        : 'No request failed, so look for code that waits for navigator.onLine, or for something that never comes.',
  };
}

/** What a page has online, and lacks when the network or the server fails. */
export const LOSSES = {
  'page-lost': { means: 'The page does not come, or another page comes in its place.', words: lostPage },
  'fragment-as-page': {
    means: "A fragment of HTML or a router's payload is shown in place of the page.",
    need: 'kinds-apart',
    words: ({ url, type, mark }: About & { type: string; mark?: string }) => ({
      message:
        `In place of the page ${url} came ${type === 'text/html' ? 'a fragment of HTML' : `data of the type ${type}`}.` +
        (mark ? ` The server had sent that for a request with ${mark}.` : ''),
    }),
  },
  'page-as-fragment': {
    means: "A script asks for a fragment or a router's payload, and the whole page that it gets breaks the view.",
    need: 'kinds-apart',
    words: ({ url }: About) => ({
      message: `A script asked for a part of the page ${url}, and got the whole page from a cache.`,
    }),
  },
  'content-lost': {
    means: 'The page lacks its own content, or one of its own frames.',
    words: (evidence: LostContent | FailedRequest) =>
      'shows' in evidence ? lostContent(evidence) : lostFile(evidence),
  },
  'code-lost': { means: 'A script or WebAssembly does not load.', words: lostFile },
  'styles-lost': { means: 'A stylesheet does not load.', words: lostFile },
  'asset-lost': {
    means: "An image, a font, a media file, a download or another origin's frame does not load.",
    words: (one: FailedRequest & { isDownload?: boolean }) =>
      one.isDownload ? lostOptionalFile(one) : { ...lostFile(one), severity: 'warn' },
  },
  'data-lost': { means: 'Data does not load, and the page lacks something small or throws.', words: lostOptionalFile },
  'extra-lost': {
    means: '[An extra](works.md), such as a beacon, does not load.',
    words: (one: FailedRequest) => lostOptionalFile(one, 'If the app can do without it, ignore this URL.'),
  },
  'query-not-matched': {
    means: 'The file is in a cache, and is missed because the request has another query.',
    words: ({ symptom, cachedAs }: Explained & { cachedAs: string }) => ({
      message: `${symptom} The worker has cached it as ${cachedAs}, and misses that copy because the query differs.`,
    }),
  },
  'page-throws': {
    means: 'The page throws an error that it does not throw online.',
    words: ({ url, error, suspect, lacksData }: About & { error: string; suspect?: string; lacksData: boolean }) => ({
      // If data is missing too, the error is most likely about that data alone.
      severity: lacksData ? 'warn' : 'fail',
      subject: excerpt(error),
      message: `The page ${url} threw ${excerpt(error)}`,
      fix: `Look for code that counts on a response${suspect ? `, such as that of ${suspect}` : ''}.`,
    }),
  },
  'html-for-file': {
    means: 'The worker answers a script, a stylesheet or an image with HTML.',
    words: (evidence: About & ({ name: string } | { anyOfTypes: string[] })) => ({
      message:
        'name' in evidence
          ? `${evidence.name} was answered with HTML.`
          : `Offline, the worker answers any ${evidence.anyOfTypes.join(' or ')} that it has not stored with HTML.`,
      fix: NO_HTML_FOR_FILES,
    }),
  },
  'file-missing-on-host': {
    means: 'The host answers a script, a stylesheet or an image with HTML.',
    words: ({ name, isCode }: About & { name: string; isCode: boolean }) => ({
      // Beacons often answer an image with an empty page.
      severity: isCode ? 'fail' : 'warn',
      message: `${name} was answered with HTML.`,
      fix: 'The host has no such file, and sends its catch-all page. Add the file, or correct the URL.',
    }),
  },
  'no-cache-fallback': {
    means: 'What works offline fails when the server refuses.',
    need: 'fallback',
    words: asSymptom,
  },
  'no-network-timeout': { means: 'What works offline fails when nothing answers.', need: 'timeout', words: asSymptom },
  'server-error-passed-on': { means: 'A 503 breaks the page while it lasts.', need: 'server-error', words: asSymptom },
  'server-error-cached': { means: 'A 503 breaks the page afterwards.', need: 'no-errors-stored', words: asSymptom },
} satisfies Rows;
