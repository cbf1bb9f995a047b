import { expect, test } from '@playwright/test';
import { planRequest, type RequestFacts, type RequestPlan } from '../../worker/fetch/plan';

const PAGE = { url: 'https://app.test/notes', method: 'GET', mode: 'navigate', destination: 'document' } as const;
const SCRIPT = { url: 'https://app.test/app.js', method: 'GET', mode: 'cors', destination: 'script' } as const;
const IMAGE = { url: 'https://app.test/avatar', method: 'GET', mode: 'no-cors', destination: 'image' } as const;
const DATA = { url: 'https://app.test/api/notes', method: 'GET', mode: 'cors', destination: '' } as const;
const DATA_FILE = { ...DATA, url: 'https://app.test/notes.json' };
const HEAD = { ...DATA, method: 'HEAD' };

const LAZY = { url: '/**' };
const PRECACHED = { url: '/a', cacheAsap: true };
const CACHE_FIRST = { strategy: 'cache-first' } as const;
const REVALIDATED = { strategy: 'stale-while-revalidate' } as const;
const PINNED = { isClientPinned: true };
const OLD = { isInOldRelease: true };

/** For each field of a plan: the request, the facts about it, and the value that they lead to. */
const TABLE: { [Field in keyof RequestPlan]-?: [string, Partial<RequestFacts>, RequestPlan[Field]][] } = {
  strategy: [
    ['an unlisted file', { request: SCRIPT, ...PINNED }, 'network-only'],
    ['an unlisted navigation', { request: PAGE }, 'network-first'],
    ["an old tab's unlisted script", { request: SCRIPT, ...OLD }, 'cache-first'],
    ["an old tab's unlisted image", { request: IMAGE, ...OLD }, 'network-first'],
    ['a listed script', { request: SCRIPT, entry: PRECACHED }, 'network-first'],
    ["a cached page's precached script", { request: SCRIPT, entry: PRECACHED, ...PINNED }, 'cache-first'],
    ["a cached page's lazy script", { request: SCRIPT, entry: LAZY, ...PINNED }, 'stale-while-revalidate'],
    ["a cached page's data", { entry: LAZY, ...PINNED }, 'network-first'],
    ['a route with a shell', { request: PAGE, standIn: PRECACHED }, 'network-first'],
    ['a route with a cache-first shell', { request: PAGE, standIn: { ...PRECACHED, ...CACHE_FIRST } }, 'cache-first'],
    ['data at the address of a cache-first page', { standIn: { ...PRECACHED, ...CACHE_FIRST } }, 'network-first'],
    ['a HEAD request, which cannot revalidate', { request: HEAD, entry: { ...LAZY, ...REVALIDATED } }, 'cache-first'],
    [
      'a name with a dot under that shell',
      { request: { ...PAGE, url: `${PAGE.url}.docx` }, standIn: { ...PRECACHED, ...CACHE_FIRST } },
      'network-first',
    ],
    [
      "the target of the worker's redirect",
      { request: PAGE, entry: PRECACHED, followsOwnRedirect: true },
      'cache-first',
    ],
    ['a cache-first entry', { entry: { ...LAZY, ...CACHE_FIRST } }, 'cache-first'],
    ['a lazy entry that revalidates', { entry: { ...LAZY, ...REVALIDATED } }, 'stale-while-revalidate'],
    ['a precached entry that revalidates', { entry: { ...PRECACHED, ...REVALIDATED } }, 'cache-first'],
    ['the same with refresh', { entry: { ...PRECACHED, ...REVALIDATED, refresh: true } }, 'stale-while-revalidate'],
  ],
  hasWaited: [
    ['a navigation', { request: PAGE }, false],
    ['a navigation to which the worker has sent a router', { request: PAGE, followsOwnRedirect: true }, true],
  ],
  lookIn: [
    ['a document under pages', { request: PAGE, entry: LAZY, part: 'document' }, ['live', 'kept']],
    ["a router's request for that document", { entry: LAZY, part: 'document' }, ['live']],
    ["an old tab's code under pages", { request: SCRIPT, entry: LAZY, part: 'code', ...OLD }, ['old', 'live']],
    ['an unlisted navigation', { request: PAGE }, []],
    ['a route with a shell', { request: PAGE, standIn: PRECACHED }, ['stand-in']],
    ['a lazy page with a shell', { request: PAGE, entry: LAZY, standIn: PRECACHED }, ['live', 'stand-in']],
    ['a listed file', { entry: PRECACHED, ...PINNED }, ['live']],
    ["an old tab's unlisted file", OLD, ['old']],
    ['a file of an old tab that came from the network', { entry: PRECACHED, ...OLD }, ['live', 'old']],
    ['a file of an old tab that came from the cache', { entry: PRECACHED, ...OLD, ...PINNED }, ['old', 'live']],
    ["an old tab's cache-first file", { entry: { ...PRECACHED, ...CACHE_FIRST }, ...OLD }, ['old', 'live']],
    ["an old tab's lazy script", { request: SCRIPT, entry: LAZY, ...OLD, ...PINNED }, ['old', 'live']],
    ["an old tab's lazy data", { entry: LAZY, ...OLD, ...PINNED }, ['live', 'old']],
    ["an old tab's data that expires", { entry: { ...LAZY, maxAgeSeconds: 60 }, ...OLD }, ['live']],
  ],
  acceptsStale: [
    ["a cached page's script", { request: SCRIPT, entry: LAZY, ...PINNED }, true],
    ["a cached page's data", { entry: LAZY, ...PINNED }, false],
    ["a fresh page's script", { request: SCRIPT, entry: LAZY }, false],
  ],
  caching: [
    ['an unlisted file', OLD, 'never'],
    ['a lazy entry', { entry: LAZY }, 'always'],
    ['a HEAD request', { request: HEAD, entry: LAZY }, 'never'],
    ['a route with a shell', { request: PAGE, standIn: { ...PRECACHED, refresh: true } }, 'never'],
    ['a precached entry', { entry: PRECACHED }, 'refill-if-missing'],
    ['an optional entry', { entry: { ...PRECACHED, optional: true } }, 'if-missing'],
    ['an entry with refresh', { entry: { ...PRECACHED, refresh: true } }, 'always'],
  ],
  removedStatuses: [
    ["a current tab's script", { request: SCRIPT, entry: PRECACHED }, []],
    ["an old tab's script", { request: SCRIPT, entry: PRECACHED, ...OLD }, [403, 404, 410]],
    ["an old tab's image", { request: IMAGE, entry: LAZY, ...OLD }, [404, 410]],
    ["an old tab's listed data", { entry: LAZY, ...OLD }, []],
    ["an old tab's listed data file", { request: DATA_FILE, entry: LAZY, ...OLD }, [404, 410]],
    ["an old tab's unlisted data", OLD, [404, 410]],
  ],
  fallback: [
    ['a navigation', { request: PAGE, navigationFallback: '/shell' }, '/shell'],
    [
      'an entry with its own',
      { request: PAGE, entry: { ...LAZY, fallback: '/own' }, navigationFallback: '/a' },
      '/own',
    ],
    ['a script', { request: SCRIPT, entry: LAZY, navigationFallback: '/shell' }, undefined],
  ],
  pinsClient: [
    ['a navigation', { request: PAGE, entry: { ...PRECACHED, ...CACHE_FIRST } }, true],
    ['a script', { request: SCRIPT, entry: PRECACHED }, true],
    ['a cache-first script', { request: SCRIPT, entry: { ...PRECACHED, ...CACHE_FIRST } }, false],
    ['an image', { request: IMAGE }, false],
  ],
  sharesDeadline: [
    ['a navigation', { request: PAGE }, true],
    ['a script', { request: SCRIPT }, true],
    ["a router's request for a precached file", { entry: PRECACHED }, true],
    ['lazy data', { entry: LAZY }, false],
    ['a precached image', { request: IMAGE, entry: PRECACHED }, false],
  ],
};

for (const [field, rows] of Object.entries(TABLE)) {
  test(`the plan for a request has the right ${field}`, { tag: '@node' }, () => {
    for (const [request, facts, expected] of rows) {
      const plan = planRequest({ request: DATA, isInOldRelease: false, isClientPinned: false, ...facts });
      expect.soft(plan[field], request).toEqual(expected);
    }
  });
}
