import type { Rows } from './row';

/** What goes wrong when a new release is published. */
export const UPDATES = {
  'worker-unchanged': { means: 'The worker does not change with the release.' },
  'old-release-served': { means: 'The worker goes on serving the old release.', need: 'update' },
  'new-code-lost': { means: 'A file of the new release does not load.' },
  'releases-mixed': { means: 'A page has files of both releases.' },
  'old-cache-kept': { means: "An update keeps the old release's cache." },
  'foreign-cache-deleted': { means: "An update deletes another app's cache." },
  'new-tab-blocked': { means: 'After a deploy, a new tab breaks while an old one is open.' },
} satisfies Rows;
