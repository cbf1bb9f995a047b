// `npm run tables` writes this from the files of fixtures/gate/checks/, which the harness may not import.

/**
 * The checks begin in the order of their `wave`. Wave 0 is short, and shows whether the app is large enough for copies.
 * Wave 1 finds the paths of clicks, for which wave 3 would wait. Wave 4 is short, so that no check runs alone at the end.
 */
export const CHECK_LIST = {
  'worker-installs': { title: 'a worker registers, installs and covers the page', scope: 'page', wave: 0 },
  'first-visit': { title: 'it works offline after one visit (a warning at most)', scope: 'page', wave: 4 },
  offline: { title: 'it works offline after a return visit', scope: 'page', wave: 4 },
  'server-down': { title: 'it works when the server refuses', scope: 'page', wave: 4 },
  'silent-network': { title: 'it shows in time when nothing answers', scope: 'page', wave: 2 },
  'server-error': { title: 'it works when all answers are 503, and afterwards', scope: 'page', wave: 4 },
  'wrong-content': { title: 'no script, style or image is HTML, or stays so', scope: 'page', wave: 4 },
  clicks: { title: 'what its links and buttons lead to works without the network', scope: 'page', wave: 1 },
  forms: { title: 'its forms and searches work offline, and lose no text', scope: 'page', wave: 4 },
  reconnect: { title: 'an open tab keeps its draft, and works, when the network returns', scope: 'page', wave: 4 },
  later: { title: 'it still works offline after a week away', scope: 'page', wave: 4 },
  'signed-out': { title: "a user's content is gone after the session (a warning at most)", scope: 'page', wave: 4 },
  update: { title: 'a returning user gets the new release, whole', scope: 'page', wave: 2 },
  'interrupted-update': { title: 'a failed update leaves one whole release', scope: 'page', wave: 2 },
  'old-tab': { title: 'a tab works across a deploy, and so does a new one beside it', scope: 'page', wave: 3 },
  'cache-hygiene': { title: "an update removes the old caches, and nobody else's", scope: 'app', wave: 2 },
  manifest: { title: 'the manifest is complete, and start_url opens offline', scope: 'app', wave: 4 },
  'cache-list': { title: "a Swoff worker's list holds, and lacks nothing", scope: 'page', wave: 2 },
} as const;
