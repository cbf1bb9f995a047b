import type { Rows } from './row';

/** What a click leads to. */
export const CLICKS = {
  'wrong-page': { means: 'Under the worker, a link opens another page than it does without.', need: 'own-page' },
  'page-not-visited': { means: 'A separate page that the user has never opened does not open offline.' },
  'lazy-not-cached': { means: 'A URL that a Swoff worker lists as lazy is not cached yet.' },
  'not-cached-files': { means: "The app's code names files that no click reached and no cache holds.", need: 'files' },
  'old-tab-broken': { means: 'After a deploy, a tab that was open breaks.', need: 'old-tab' },
  'reload-loop': { means: 'After a deploy, a tab that was open keeps reloading.' },
} satisfies Rows;
