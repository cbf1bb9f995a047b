import type { UrlEntry } from './config';
import { header } from './judge';
import { worker } from './settings';
import { inPool } from './timing';

/**
 * What the worker knows about a copy. It travels in a header of the cache key, which leaves the response as the
 * origin sent it and works for opaque responses too. Part of the stored format: see docs/storage-format.md.
 */
export interface Label {
  scope?: string;
  /** When the response was requested. */
  at: number;
  /** The release whose install stored it. */
  tag?: string;
  eager?: boolean;
  revision?: UrlEntry['revision'];
  /** It is a document, which no data response may replace. */
  page?: boolean;
  /** It was carried over from an earlier release without the origin's word that it is current. */
  stale?: boolean;
}

const LABEL_HEADER = 'swoff-label';
const ANY_VARIANT = { ignoreVary: true };

const labelOf = (key?: Request) => JSON.parse(decodeURI(header(key, LABEL_HEADER)) || 'null') as Label | null;
const isOwn = (label: Label | null): label is Label => label?.scope === worker.registration.scope;

/** Unlike `caches.open`, this does not bring a deleted cache back. */
const openExisting = async (name: string) => ((await caches.has(name)) ? caches.open(name) : undefined);

/** One round trip, and no handle that would outlive an eviction. */
export const readCopy = (cacheName: string, url: string) => caches.match(url, { cacheName, ...ANY_VARIANT });

export const readLabel = async (name: string, url: string) =>
  labelOf((await (await openExisting(name))?.keys(url, ANY_VARIANT))?.[0]);

export const isExpired = ({ maxAgeSeconds = Infinity }: UrlEntry, { at }: Label) =>
  Date.now() - at > maxAgeSeconds * 1000;

export function writeCopy(cache: Cache, url: string, response: Response, label: Label) {
  // The Cache API refuses `Vary: *`.
  if (header(response, 'vary').includes('*')) {
    response = new Response(response.body, response);
    response.headers.delete('vary');
  }
  const text = encodeURI(JSON.stringify({ ...label, scope: worker.registration.scope }));
  return cache.put(new Request(url, { headers: { [LABEL_HEADER]: text } }), response);
}

const readLabels = async (name: string) =>
  ((await (await openExisting(name))?.keys()) ?? []).map((key) => [key.url, labelOf(key)] as const);

/** This scope's copies in a cache, by URL. */
export const listCopies = async (name: string) =>
  new Map((await readLabels(name)).filter((copy): copy is [string, Label] => isOwn(copy[1])));

/** Deletes this scope's copies that `test` picks, each after `before` has seen it. */
export async function removeCopies(
  name: string,
  test: (label: Label, url: string) => unknown,
  before?: (url: string, label: Label) => Promise<unknown>,
) {
  const cache = await openExisting(name);
  await inPool([...(await listCopies(name))], async ([url, label]) => {
    if (!test(label, url)) return;
    await before?.(url, label);
    await cache?.delete(url, ANY_VARIANT);
  });
}

/** Deletes a cache, unless a Swoff app in another scope chose the same name: then only this scope's copies go. */
export async function removeCache(name: string) {
  // Chromium refuses to list more than 10 MB of keys. That must not keep a release from going.
  const isShared = (await readLabels(name).catch(() => [])).some(([, label]) => label && !isOwn(label));
  await (isShared ? removeCopies(name, () => true) : caches.delete(name));
}
