import { settings } from '../base/settings';
import type { UrlEntry } from '../config/options';
import { withoutMark } from '../config/page-match';
import { shortHash } from '../config/revision';
import { isExpired, type Label } from './cached-responses';

// Which responses of `pages` are too old, or too many.

const DEFAULT_MOST_PAGES = 100;
/** Fragments and payloads have a bound of their own, so that a search box or a hovered link pushes no page out. */
const PARTS_FOR_EACH_PAGE = 5;
/** Code that no document names may be a chunk that loads on a click, or be left from an earlier deploy. */
const MOST_UNNAMED_CODE = 100;
/** A page's code is stored before its document. */
const NEW_CODE_MS = 300_000;

/** How long a response counts as the server's current one, unless the app writes. An idle worker lives as long. */
export const FRESH_MS = 30_000;

/** When the app last sent a write, or last had one answered. Any page may have changed with it. */
export const lastWrite = { at: 0 };

type Stored = [key: string, label: Label];

const newestFirst = ([, a]: Stored, [, b]: Stored) => (b.reachedAt ?? b.at) - (a.reachedAt ?? a.at);

/** The keys to remove from the live cache, which has `labels`, for one `pages` entry. */
export function excessPages(labels: Map<string, Label>, entry: UrlEntry) {
  const all = [...labels].sort(newestFirst);
  const own = all.filter(([key, label]) => label.part && settings.pages.entryOf(key, label) === entry);
  const most = entry.maxEntries ?? DEFAULT_MOST_PAGES;
  const beyond = (list: Stored[], bound: number) =>
    list.filter(([, label], index) => index >= bound || isExpired(entry, label)).map(([key]) => key);

  const documents = beyond(
    own.filter(([, { part }]) => part === 'document'),
    most,
  );
  const parts = own.filter(([, { part }]) => part === 'fragment' || part === 'payload');
  /** The router loads the document in place of a missing payload. So a user never sees older data than last time. */
  function isOvertaken([key, { part, at }]: Stored) {
    const documentAt = labels.get(withoutMark(key))?.at ?? 0;
    return part === 'payload' && (at < documentAt - FRESH_MS || (at < lastWrite.at && lastWrite.at <= documentAt));
  }
  const orphans = parts.filter((one) => documents.includes(withoutMark(one[0])) || isOvertaken(one));

  const named = new Set(all.flatMap(([key, { code = [] }]) => (documents.includes(key) ? [] : code)));
  const unnamed = all.filter(
    ([key, { part, at }]) => part === 'code' && !named.has(shortHash(key)) && at < Date.now() - NEW_CODE_MS,
  );
  return [
    ...documents,
    ...beyond(parts, most * PARTS_FOR_EACH_PAGE),
    ...[...orphans, ...unnamed.slice(MOST_UNNAMED_CODE)].map(([key]) => key),
  ];
}
