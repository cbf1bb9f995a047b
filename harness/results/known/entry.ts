import { withoutQuery } from '../../../worker/config/url-forms';
import type { CheckId } from '../check-ids';
import { CHECK_LIST } from '../check-list';
import { ONLINE_CODES, type Finding, type FindingCode } from '../finding';
import type { CheckResult } from '../results';
import { stableText, stableUrl, withoutPorts } from './stable-names';

/** A finding as a baseline holds it: in one check, on one page, and with nothing that differs between two builds. */
export interface Entry {
  severity: Finding['severity'];
  code: FindingCode;
  url: string;
  subject?: string;
  /** How many files have this URL once their hashes are left out. */
  count: number;
  page: string;
  check: CheckId;
}

/** A query chooses the page. On any other request it may be a cache-buster, so the gate overlooks it there. */
const PAGE_CODES: readonly FindingCode[] = ['page-lost', 'page-not-visited', 'wrong-page'];
/** The subject of these is an error's text. */
const ERROR_CODES: readonly FindingCode[] = ['page-throws', 'throws-online'];
/** These are about the app, and are reported on whichever page comes first or has them. */
const APP_CODES: readonly FindingCode[] = [...ONLINE_CODES, 'route-not-served', 'not-cached-files', 'list-entry-fails'];

/** The subject of the entry for content that is lost together with a script. */
export const WITH_SCRIPT = 'with a script';

export const isAboutApp = ({ code, check }: Entry) => APP_CODES.includes(code) || CHECK_LIST[check].scope === 'app';

/** These say that a check did not run, so no baseline can accept them. */
export const isAboutCheck = ({ code }: Pick<Finding, 'code'>) =>
  code === 'check-skipped' || code === 'check-unfinished' || code === 'nothing-checked';

export const pageOf = ({ page }: CheckResult) => withoutPorts(page);

/** One URL of a finding. `source` tells apart the files that have the same entry. */
export interface Sighting {
  finding: Finding;
  source: string;
  entry: Entry;
}

export function sightingsIn(result: CheckResult): Sighting[] {
  return result.findings.flatMap((finding) => {
    if (isAboutCheck(finding)) return [];
    const { severity, code, urls = [finding.url], owner: check = result.id } = finding;
    const subject = finding.subject && ERROR_CODES.includes(code) ? stableText(finding.subject) : finding.subject;
    const page = pageOf(result);
    const ofUrls = urls.map((given): Sighting => {
      const source = PAGE_CODES.includes(code) ? given : withoutQuery(given);
      return { finding, source, entry: { severity, code, url: stableUrl(source), subject, count: 1, page, check } };
    });
    if (!finding.takesContent) return ofUrls;
    // The loss of a script that the page can do without must not excuse a page that later goes blank.
    const url = withoutQuery(page);
    const entry: Entry = { severity, code: 'content-lost', url, subject: WITH_SCRIPT, count: 1, page, check };
    return [...ofUrls, { finding, source: url, entry }];
  });
}

/** The same for the entries that differ in their counts only. */
export function keyOf({ severity, code, url, subject, page, check }: Entry): string {
  return JSON.stringify([severity, code, url, subject ?? '', page, check]);
}

/** The entries that accept `sightings`. */
export function entriesOf(sightings: Sighting[]): Entry[] {
  const all = new Map<string, { entry: Entry; sources: Set<string> }>();
  for (const { entry, source } of sightings) {
    const alike = all.get(keyOf(entry)) ?? { entry, sources: new Set() };
    alike.sources.add(source);
    all.set(keyOf(entry), alike);
  }
  return [...all.values()].map(({ entry, sources }) => ({ ...entry, count: sources.size }));
}

/** `entries`, each once and with its highest count. */
export function withoutRepeats(entries: Entry[]): Entry[] {
  return [...new Map(entries.toSorted((a, b) => a.count - b.count).map((entry) => [keyOf(entry), entry])).values()];
}
