import { sha256Hex } from '../base/digest';
import { header, withoutUrl } from '../base/http';
import type { RequestRecord } from '../base/repeat-request';
import { worker } from '../base/settings';
import { inPool } from '../base/timing';
import type { UrlEntry } from '../config/options';
import type { PagePart } from '../config/url-match';

/**
 * What the worker knows about a cached response. It is kept in a header of the cache key, so the response stays as the
 * origin sent it, and an opaque response can have one too. It is part of the stored format: see docs/storage-format.md.
 */
export interface Label {
  /** The registration's. Two apps that share a cache name each delete only their own responses. */
  scope?: string;
  /** When the response was requested, in milliseconds since the epoch. */
  at: number;
  /** The release whose install stored it. Absent if it was stored in answer to a page. */
  tag?: string;
  /** It was listed with `cacheAsap`, so a purge leaves it. */
  eager?: boolean;
  /** Its entry's. Absent once a `refresh` file has been overwritten. */
  revision?: UrlEntry['revision'];
  /** The response is a document, which no data response may replace. */
  page?: boolean;
  /** The response was copied from an earlier release, and has not been fetched again. */
  stale?: boolean;
  /** Its entry had `anyQuery`. */
  anyQuery?: boolean;
  /** How to fetch the response again. False if only a page can. Version 1 of the worker did not store this. */
  request?: RequestRecord | false;
  /** The server has accepted a write to the URL since the response was requested. */
  outdated?: boolean;
  /** For a response that varies by `Authorization`: `authorizationOf` its request. If absent, it answers all. */
  authorization?: string;
  /** The digest of the user for whom a page fetched it, or null for nobody. If absent, it is the current user's. */
  user?: string | null;
  /** That page, if it had not named its user yet. */
  client?: string;
  /** Under `pages`: which part of a page it is. */
  part?: PagePart;
  /** For a document under `pages`: when the user last reached it, and the `shortHash` of each URL of its unlisted code. */
  reachedAt?: number;
  code?: number[];
  /** For a fragment under `pages`: the router's headers, with which to fetch it again. */
  routerHeaders?: [string, string][];
}

/** Says whom a response is stored for. It gives undefined once the response must not be in the cache. */
export type Owner = () => Pick<Label, 'user' | 'client'> | undefined;

/** The digest of the request's `Authorization` header. Empty if it has none. */
export async function authorizationOf(request: Request) {
  const value = header(request, 'authorization');
  return value && sha256Hex(value);
}

const LABEL_HEADER = 'swoff-label';
const ANY_VARIANT = { ignoreVary: true };

const labelOf = (key?: Request) => JSON.parse(decodeURI(header(key, LABEL_HEADER)) || 'null') as Label | null;
const isOwn = (label: Label | null): label is Label => label?.scope === worker.registration.scope;

/** Unlike `caches.open`, this does not bring a deleted cache back. */
const openExisting = async (name: string) => ((await caches.has(name)) ? caches.open(name) : undefined);

/** This takes one round trip to the cache. It keeps no `Cache` object, which an eviction would leave dead. */
export const readCached = (cacheName: string, url: string) => caches.match(url, { cacheName, ...ANY_VARIANT });

export const readLabel = async (name: string, url: string) =>
  labelOf((await (await openExisting(name))?.keys(url, ANY_VARIANT))?.[0]);

export const isExpired = ({ maxAgeSeconds = Infinity }: UrlEntry, { at }: Label) =>
  Date.now() - at > maxAgeSeconds * 1000;

/** The request that fetches a cached response again. False if another request might get another answer. */
export function requestToRepeat({ request, page, eager }: Label, cached: Response): RequestRecord | false {
  if (request !== undefined) return request;
  // With no record, only these are known to have been requested with no header of the app's own.
  if (page) return { headers: [['accept', 'text/html']] };
  return (eager || /css|javascript/.test(header(cached, 'content-type'))) && {};
}

export function writeCached(cache: Cache, url: string, response: Response, label: Label) {
  // The Cache API refuses `Vary: *`.
  if (header(response, 'vary').includes('*')) {
    response = withoutUrl(response);
    response.headers.delete('vary');
  }
  const text = encodeURI(JSON.stringify({ ...label, scope: worker.registration.scope }));
  return cache.put(new Request(url, { headers: { [LABEL_HEADER]: text } }), response);
}

/** Writes a response for its owner. The user may change before the write, and while a large body is still arriving. */
export async function writeOwned(cache: Cache, url: string, response: Response, label: Label, owner: Owner) {
  const fields = owner();
  if (!fields) return;
  await writeCached(cache, url, response, { ...label, ...fields });
  if (!owner()) await cache.delete(url, ANY_VARIANT);
}

export async function markOutdated(name: string, url: string) {
  const [label, response] = await Promise.all([readLabel(name, url), readCached(name, url)]);
  if (!isOwn(label) || label.outdated || !response) return;
  // If storage is too full for the mark, the response must not go on answering as a fresh one.
  await writeCached(await caches.open(name), url, response, { ...label, outdated: true }).catch(() =>
    removeOne(name, url),
  );
}

export async function removeOne(name: string, url: string) {
  if (isOwn(await readLabel(name, url))) await (await caches.open(name)).delete(url, ANY_VARIANT);
}

const readLabels = async (name: string) =>
  ((await (await openExisting(name))?.keys()) ?? []).map((key) => [key.url, labelOf(key)] as const);

/** The labels of this scope's responses in a cache, by URL. */
export const listCached = async (name: string) =>
  new Map((await readLabels(name)).filter((pair): pair is [string, Label] => isOwn(pair[1])));

/** Deletes this scope's responses that `test` picks. `before` runs for each, just before it is deleted. */
export async function removeCached(
  name: string,
  test: (label: Label, url: string) => unknown,
  before?: (url: string, label: Label) => Promise<unknown>,
) {
  const cache = await openExisting(name);
  await inPool([...(await listCached(name))], async ([url, label]) => {
    if (!test(label, url)) return;
    await before?.(url, label);
    await cache?.delete(url, ANY_VARIANT);
  });
}

/** Deletes a cache. If a Swoff app in another scope uses the same name, only this scope's responses are deleted. */
export async function removeCache(name: string) {
  // Chromium refuses to list more than 10 MB of keys. The cache must be deleted all the same.
  const isShared = (await readLabels(name).catch(() => [])).some(([, label]) => label && !isOwn(label));
  await (isShared ? removeCached(name, () => true) : caches.delete(name));
}
