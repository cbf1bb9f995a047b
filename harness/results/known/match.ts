import { couldHaveHash } from '../../worker-script/hashed-names';
import type { Finding } from '../finding';
import { statusOf, type CheckResult } from '../results';
import {
  entriesOf,
  isAboutApp,
  isAboutCheck,
  keyOf,
  pageOf,
  sightingsIn,
  WITH_SCRIPT,
  withoutRepeats,
  type Entry,
  type Sighting,
} from './entry';

/** The entries that may stand for what was seen, the closest first. A known warning does not excuse a failure. */
function candidatesFor(seen: Entry, entries: readonly Entry[]): Entry[] {
  const isSamePlace = ({ page, check }: Entry) => page === seen.page && check === seen.check;
  // The URL of an error is only the page that threw it.
  const isSameUrl = ({ url }: Entry) => url === seen.url || seen.code === 'throws-online';
  const alike = entries.filter(
    (entry) =>
      entry.code === seen.code &&
      (entry.subject ?? '') === (seen.subject ?? '') &&
      (entry.severity === 'fail' || seen.severity === 'warn') &&
      (isSamePlace(entry) || (isAboutApp(seen) && entry.check === seen.check)) &&
      (isSameUrl(entry) || couldHaveHash(entry.url, seen.url)),
  );
  // Each page's entries are for the same files, so those of two pages must not add up.
  const page = (alike.find(isSamePlace) ?? alike.toSorted((a, b) => b.count - a.count)[0])?.page;
  const distanceOf = (entry: Entry) => 2 * Number(!isSameUrl(entry)) + Number(entry.severity !== seen.severity);
  return alike.filter((entry) => entry.page === page).sort((a, b) => distanceOf(a) - distanceOf(b));
}

/**
 * Gives each file of a result an entry that has room for it. `used` holds how many files each entry has taken. Where a
 * count has risen, nothing tells which of the files is the new one, so all of them are `unknown`.
 */
function match(result: CheckResult, entries: readonly Entry[]): { used: Map<Entry, number>; unknown: Sighting[] } {
  const used = new Map<Entry, number>();
  const placed = new Set<string>();
  const sightings = sightingsIn(result);
  const options = sightings.map((sighting) => {
    const candidates = candidatesFor(sighting.entry, entries);
    const isExact = candidates.some(({ url }) => url === sighting.entry.url);
    // Failures and exact names go first, since the others could take their room.
    return { sighting, candidates, turn: 2 * Number(sighting.entry.severity === 'warn') + Number(!isExact) };
  });
  const newKeys = new Set<string>();
  for (const { sighting, candidates } of options.sort((a, b) => a.turn - b.turn)) {
    const file = keyOf(sighting.entry) + sighting.source;
    if (placed.has(file)) continue;
    const entry = candidates.find((one) => (used.get(one) ?? 0) < one.count);
    if (entry) {
      used.set(entry, (used.get(entry) ?? 0) + 1);
      placed.add(file);
    } else newKeys.add(keyOf(sighting.entry));
  }
  return { used, unknown: sightings.filter(({ entry }) => newKeys.has(keyOf(entry))) };
}

/** `result`, with `isKnown` on the findings that `entries` hold. Those do not fail it. */
export function withKnown<Result extends CheckResult>(result: Result, entries: readonly Entry[], isStrict = false) {
  if (result.status === 'pass' || result.status === 'skip') return result;
  const { unknown } = match(result, entries);
  const findings = result.findings.map((finding) => {
    const isKnown = !isAboutCheck(finding) && !unknown.some((one) => one.finding === finding);
    return isKnown ? { ...finding, isKnown } : finding;
  });
  return { ...result, findings, status: statusOf(findings, isStrict) };
}

/** How a run differs from a baseline. */
export interface Review {
  /** The findings that the baseline lacks. */
  added: Entry[];
  /** The entries that the run looked for, and did not find. */
  mended: Entry[];
  /** The entries that the run did not look for. */
  unchecked: Entry[];
  /** The baseline that accepts this run, and keeps what the run did not look for. */
  next: Entry[];
}

/** Whether `result` would have had the entry's finding, if that were still there. */
function looksFor(result: CheckResult, { check, page, code, subject }: Entry, hasFoundPages: boolean): boolean {
  if (result.id !== check || pageOf(result) !== page || result.isCutShort) return false;
  if (code === 'link-needs-sign-in' && !hasFoundPages) return false;
  const hides = (one: Finding) => {
    if (one.code === code || one.steps) return false;
    // A page that does not come requests nothing. An old release is not tried any further.
    if (one.loss === 'page' || ['page-lost', 'old-release-served', 'worker-unchanged'].includes(one.code)) return true;
    // Of a page that lacks its code or its content, only that cause is reported.
    const isConsequence = code === 'page-throws' || (code === 'content-lost' && subject !== WITH_SCRIPT);
    return isConsequence && (one.loss === 'code' || one.loss === 'content' || one.code === 'code-lost');
  };
  return !result.findings.some((one) => isAboutCheck(one) || hides(one));
}

/** `hasFoundPages` says that the run looked for the pages itself, and so has followed the start page's links. */
export function review(results: CheckResult[], entries: readonly Entry[], hasFoundPages: boolean): Review {
  const counts = new Map<Entry, number>();
  const added: Entry[] = [];
  for (const result of results) {
    const { used, unknown } = match(result, entries);
    for (const [entry, count] of used) counts.set(entry, Math.max(count, counts.get(entry) ?? 0));
    added.push(...entriesOf(unknown));
  }

  const [mended, unchecked, kept]: [Entry[], Entry[], Entry[]] = [[], [], []];
  const isLookedFor = (entry: Entry) => results.some((result) => looksFor(result, entry, hasFoundPages));
  const addedKeys = new Set(added.map(keyOf));
  for (const entry of entries) {
    const count = counts.get(entry) ?? 0;
    if (!isLookedFor(entry)) {
      if (count === 0) unchecked.push(entry);
      kept.push(entry);
      continue;
    }
    const hasWorsened = entry.severity === 'warn' && addedKeys.has(keyOf({ ...entry, severity: 'fail' }));
    if (count < entry.count && !hasWorsened) mended.push({ ...entry, count: entry.count - count });
    if (count > 0) kept.push({ ...entry, count });
  }
  // Once a failure has become a warning, the baseline must not go on accepting the failure.
  const seen = new Set(results.flatMap(sightingsIn).map(({ entry }) => keyOf(entry)));
  const eased = (entry: Entry): Entry => {
    const milder: Entry = { ...entry, severity: 'warn' };
    return isLookedFor(entry) && !seen.has(keyOf(entry)) && seen.has(keyOf(milder)) ? milder : entry;
  };
  return { added, mended, unchecked, next: withoutRepeats([...kept.map(eased), ...added]) };
}
