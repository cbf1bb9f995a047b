import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { excerpt } from '../base/wording';
import { OR_IGNORE, OR_SERVE, STORE_AND_SEND, SUBMIT_BY_SCRIPT, type Remedies } from './remedies';
import type { AgeLimit, Tool, Verification } from './tool';

const PREFETCHED = 'one of the assetGroups with "installMode": "prefetch"';
const FRESHNESS = '"strategy": "freshness" and a "timeout"';

const remedies: Remedies = {
  file: ({ path }) =>
    `In ngsw-config.json, match ${path} in ${PREFETCHED}. A "lazy" group caches a file only once it is used.`,
  page: (subject) => remedies.file(subject),
  files: () => `In ngsw-config.json, match them in ${PREFETCHED}.`,
  route: ({ path }) => `In ngsw-config.json, let navigationUrls match ${path}, and match the index in ${PREFETCHED}.`,
  data: ({ path }) => `In ngsw-config.json, add ${path} to one of the dataGroups, with ${FRESHNESS}. ${OR_IGNORE}`,
  outside: ({ url }) => `In ngsw-config.json, add ${url} to resources.urls of one of the assetGroups, ${OR_SERVE}.`,
  'server-page': ({ path }) =>
    `In ngsw-config.json, let navigationUrls match ${path}, so that the index answers for it and the app renders the page.`,
  'part-of-page': (subject) => remedies['server-page'](subject),
  'private-data': ({ path }) => `Have the app keep what it needs of ${path} in IndexedDB.`,
  'one-user': () =>
    "A group in ngsw-config.json has one copy for all users, so keep private responses out of every group. Store a user's data under that user's id, and delete it at sign-out.",
  'kinds-apart': ({ path }) =>
    `Angular's worker ignores Vary. Request the parts of ${path} at URLs of their own, or take it out of the groups in ngsw-config.json.`,
  'offline-page': (subject) => remedies['server-page'](subject),
  query: ({ path }) =>
    `Request ${path} without the query. Or, in ngsw-config.json, match it in resources.urls of a group with "cacheQueryOptions": { "ignoreSearch": true }.`,
  'use-copy': ({ path }) =>
    `In ngsw-config.json, check the first group that matches ${path}, and its "maxAge". /ngsw/state says whether the worker has stopped serving.`,
  'own-page': ({ path }) =>
    `In ngsw-config.json, add "!${path}" to navigationUrls, beside its default patterns, so that the index does not answer for it.`,
  'leave-to-server': (subject) => remedies['own-page'](subject),
  fallback: ({ path }) => `In ngsw-config.json, match ${path} in one of the assetGroups or dataGroups.`,
  timeout: () =>
    'In ngsw-config.json, give each "freshness" group in dataGroups a "timeout", and leave navigationRequestStrategy at "performance".',
  'server-error': ({ path, isPrivate }) =>
    isPrivate
      ? `"freshness" passes a 5xx on. Have the app treat a status of 500 or more from ${path} as it treats being offline.`
      : '"freshness" passes a 5xx on. In ngsw-config.json, use "performance" for navigationRequestStrategy and for that group in dataGroups.',
  'no-errors-stored': () => 'In ngsw-config.json, set "cacheOpaqueResponses": false on that group in dataGroups.',
  'no-expiry': () =>
    `An expired copy is refused even offline. In ngsw-config.json, raise "maxAge" of that group in dataGroups, such as to "365d". Keep the copy fresh with ${FRESHNESS}.`,
  update: () => 'Deploy the ngsw.json of the same build with every release, and keep CDNs from caching it.',
  write: () => STORE_AND_SEND,
  'form-post': () => `Angular's worker queues nothing, so ${SUBMIT_BY_SCRIPT}.`,
  'old-tab': ({ path }) =>
    `A tab keeps only what its version had cached. In ngsw-config.json, match ${path} in ${PREFETCHED}, and ask the user to reload on SwUpdate.unrecoverable.`,
};

const LIST_PATH = /(^|\/)ngsw\.json$/;

const LIST = v.object({
  assetGroups: v.optional(v.array(v.object({ installMode: v.string(), urls: v.array(v.string()) })), []),
  hashTable: v.record(v.string(), v.string()),
});

const verification: Verification = {
  filesIn(list) {
    const { assetGroups, hashTable } = v.parse(LIST, JSON.parse(list));
    return assetGroups.flatMap(({ installMode, urls }) =>
      urls
        .filter((url) => url in hashTable)
        .map((url) => ({
          url,
          isPrefetched: installMode === 'prefetch',
          matches: (content) => createHash('sha1').update(content).digest('hex') === hashTable[url],
        })),
    );
  },
  reportUrl: 'ngsw/state',
  degraded: /^Driver state: (?!NORMAL\b).*/m,
};

const DATA_GROUPS = v.object({
  dataGroups: v.array(v.object({ name: v.string(), patterns: v.array(v.string()), maxAge: v.number() })),
});

function ageLimitsIn(list: string): AgeLimit[] {
  return v.parse(DATA_GROUPS, JSON.parse(list)).dataGroups.map(({ name, patterns, maxAge }) => ({
    setting: `"maxAge" of "${name}" in dataGroups`,
    limitMs: maxAge,
    covers: (url) => patterns.some((pattern) => new RegExp(pattern).test(url)),
  }));
}

/** `state` is the line of the report that says why. */
export const degradedWorkerWords = ({ url, state }: { url: string; state: string }) => ({
  headline: `Angular's service worker serves nothing from its caches, since ${url} is not the file that ngsw.json lists.`,
  details: [`ngsw/state says: ${excerpt(state, 300)}`],
  remedy:
    `Serve ${url} exactly as "ng build" wrote it. If a later step changes or removes files, ` +
    'write ngsw.json again after that step, with "npx ngsw-config <folder> ngsw-config.json".',
});

export const angular: Tool = {
  name: 'angular',
  sign: /\bngsw\.json\b/,
  remedies,
  rootSelector: 'app-root',
  installsAllOrNothing: true,
  ignoresVary: true,
  keepsEachTabsRelease: true,
  listFile: 'ngsw.json',
  verification,
  ageLimitsIn,
  workerFile: 'ngsw-worker.js',
  // The default strategy is `registerWhenStable:30000`.
  lateRegistration: 'registerWhenStable',
  releaseMarker: { path: LIST_PATH },
  // The worker tells releases apart by its list, and each build writes its time into that.
  versionPlaces: () => [{ isIn: (name) => LIST_PATH.test(name), pattern: /(?<="timestamp":\s*)\d+/ }],
};
