/** The gate's checks, in the order in which they are reported, and when each holds. */
export const CHECK_SUMMARIES = {
  'worker-installs': 'a worker registers, installs and covers the page',
  'first-visit': 'it works offline after one visit (a warning at most)',
  offline: 'it works offline after a return visit',
  'server-down': 'it works when the server refuses',
  'silent-network': 'it shows in time when nothing answers',
  'server-error': 'it works when all answers are 503, and afterwards',
  'wrong-content': 'no script, style or image is HTML, or stays so',
  clicks: 'what its links and buttons lead to works without the network',
  update: 'a returning user gets the new release, whole',
  'interrupted-update': 'a failed update leaves one whole release',
  'old-tab': 'a tab works across a deploy, and so does a new one beside it',
  'cache-hygiene': "an update removes the old caches, and nobody else's",
  manifest: 'the manifest is complete, and start_url opens offline',
  'cache-list': "a Swoff worker's list holds, and lacks nothing",
};

export type CheckId = keyof typeof CHECK_SUMMARIES;

export const CHECK_IDS = Object.keys(CHECK_SUMMARIES) as CheckId[];

/** These concern the app and not a page, so they run on the first page only. */
const ONCE_PER_APP: CheckId[] = ['cache-hygiene', 'manifest'];

/** The checks of a run, in the order in which they are reported. */
export function checksOf(pages: readonly string[], skip: readonly CheckId[]) {
  return [...new Set(pages)].flatMap((page, index) =>
    CHECK_IDS.filter((id) => !skip.includes(id) && (index === 0 || !ONCE_PER_APP.includes(id))).map((id) => ({
      id,
      page,
      isFirstPage: index === 0,
    })),
  );
}
