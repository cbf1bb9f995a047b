import { counted, namesOf } from '../../base/wording';
import { asSymptom, type About, type Explained, type Rows } from './row';

/** What a click leads to. */
export const CLICKS = {
  'wrong-page': {
    means: 'Under the worker, a link opens another page than it does without.',
    need: 'own-page',
    // With no symptom, the link is to a file.
    words: ({ url, symptom }: About & { symptom?: string }) => ({
      message: symptom ?? `In place of the file ${url} came a page.`,
    }),
  },
  'page-not-visited': {
    means: 'A separate page that the user has never opened does not open offline.',
    words: ({ url, symptom }: Explained) => ({
      severity: 'warn',
      message: symptom,
      fix: `A user who has never opened ${url} cannot open it offline. To allow that, have the worker store the page and its files at install.`,
    }),
  },
  'lazy-not-cached': {
    means: 'A URL that a Swoff worker lists as lazy is not cached yet.',
    words: ({ url, symptom }: Explained) => ({
      severity: 'warn',
      message: symptom,
      fix: `${url} is listed as lazy, so it is stored only once it has been used. To have it from the start, list it with cacheAsap: true.`,
    }),
  },
  'not-cached-files': {
    means: "The app's code names files that no click reached and no cache holds.",
    need: 'files',
    words: ({ urls }: Required<About>) => {
      const message = `The app's code names ${counted(urls.length, 'file')} that no click reached and no cache holds: ${namesOf(urls)}.`;
      return { severity: 'warn', message };
    },
  },
  'old-tab-broken': { means: 'After a deploy, a tab that was open breaks.', need: 'old-tab', words: asSymptom },
  'reload-loop': {
    means: 'A tab keeps reloading, as one may after a deploy.',
    words: ({ url }: About) => ({
      message: `The page ${url} reloads again and again.`,
      fix: 'Reload once at most, and only when the new worker has taken over.',
    }),
  },
} satisfies Rows;
