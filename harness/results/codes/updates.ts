import { ALL_OR_NOTHING } from '../../tools/remedies';
import type { About, Explained, Rows } from './row';

/** `name` begins a sentence about the file: "The script /app.js". */
export interface File extends About {
  name: string;
}

export interface OldFile extends File {
  when: 'online' | 'offline';
  /** The user got the new release once the HTTP cache was empty. */
  isHeldByHttpCache?: boolean;
}

const oldFile = ({ name, when, isHeldByHttpCache }: OldFile, why: string) =>
  `${name} ${why}: a returning user gets the old release ${when}.` +
  (isHeldByHttpCache
    ? " The cause is the browser's HTTP cache, so have the host send pages with Cache-Control: no-cache."
    : '');

/** What goes wrong when a new release is published. */
export const UPDATES = {
  'worker-unchanged': {
    means: 'The worker does not change with the release.',
    words: (one: OldFile | Required<About>) => ({
      message:
        'name' in one
          ? oldFile(one, 'has changed, but the worker has not')
          : `A returning user keeps the old copy of what has changed under an unchanged worker: ${one.urls.join(', ')}.`,
      fix: "Generate the worker anew with every release, so that its revisions or its cache's name change.",
    }),
  },
  'old-release-served': {
    means: 'The worker goes on serving the old release.',
    need: 'update',
    words: (one: OldFile) => ({ message: oldFile(one, 'is still the old one') }),
  },
  'new-code-lost': {
    means: 'A file of the new release does not load.',
    words: ({ name, trouble }: File & { trouble: string }) => ({
      message: `After the update, online: ${name} ${trouble}.`,
      fix: 'Let the worker fetch what it has not stored.',
    }),
  },
  'releases-mixed': {
    means: 'A page has files of both releases.',
    words: ({ name, isPageOld }: File & { isPageOld: boolean }) => ({
      message: `${name} is of the ${isPageOld ? 'new' : 'old'} release, and its page of the ${isPageOld ? 'old' : 'new'}.`,
      fix: `${ALL_OR_NOTHING} Store no new page beside old scripts.`,
    }),
  },
  'old-cache-kept': {
    means: "An update keeps the old release's cache.",
    words: ({ caches }: About & { caches: string[] }) => ({
      message: `The old release's cache is still there after the update: ${caches.join(', ')}.`,
      fix: "Delete the app's earlier caches in the activate handler.",
    }),
  },
  'foreign-cache-deleted': {
    means: "An update deletes another app's cache.",
    words: ({ cache }: About & { cache: string }) => ({
      message: `The update deleted ${cache}, a cache that the worker did not make.`,
      fix: "Delete only caches whose names begin with the app's own prefix.",
    }),
  },
  'new-tab-blocked': {
    means: 'After a deploy, a new tab breaks while an old one is open.',
    words: ({ symptom }: Explained) => ({
      message: `In a new tab, beside one that has been open since before a deploy: ${symptom}`,
      fix:
        'It works once the old tab is closed, so that tab holds something that the new release needs. ' +
        'Close each IndexedDB connection on its versionchange event, and release locks when a new worker takes over.',
    }),
  },
} satisfies Rows;
