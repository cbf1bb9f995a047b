import { durationInWords } from '../../base/duration';
import { counted, excerpt, namesOf } from '../../base/wording';
import type { About, Rows } from './row';

/** What a user who has been away finds offline. */
export interface AfterAbsence extends About {
  awayMs: number;
  severity: 'fail' | 'warn';
  /** What the page then lacks, in whole sentences. */
  symptom: string;
}

export interface ExpiredCopy extends AfterAbsence {
  /** The cache that held the copy. */
  cache?: string;
  limit?: { setting: string; limitMs: number };
}

/** How a user's content was seen after the session. The content itself is no part of a finding. */
export interface AfterSession extends About {
  startPage: string;
  /** Such as "Offline". */
  condition: string;
  lines: number;
}

const afterAbsence = ({ awayMs, symptom }: AfterAbsence) =>
  `Offline, after ${durationInWords(awayMs)} away: ${symptom}`;

function expiredCopy(evidence: ExpiredCopy) {
  const { url, urls = [url], cache, limit, severity } = evidence;
  const copies = urls.length > 1 ? `The copies of ${namesOf(urls, 3)}` : `The copy of ${url}`;
  const where = cache === undefined ? '' : ` in the cache "${excerpt(cache, 80)}"`;
  const why = limit ? `, since ${limit.setting} allows ${durationInWords(limit.limitMs)}` : '';
  return { severity, message: `${afterAbsence(evidence)} ${copies}${where} had expired${why}.` };
}

const afterSession = ({ url, startPage, condition, lines }: AfterSession) =>
  `The session ended, and ${startPage} was loaded online. ${condition}, ${url} then still showed ${counted(lines, 'line')} that only the signed-in user gets. The next user of the browser would see that too.`;

const underKeys = (keys: string[]) =>
  `localStorage, under ${namesOf(
    keys.map((key) => `"${excerpt(key, 40)}"`),
    3,
  )}`;

/** What a user finds who comes back after a long time, or after the session has ended. */
export const RETURNS = {
  'cache-expired': {
    means: 'What works offline is lost after `--away`, since a cached response has expired.',
    need: 'no-expiry',
    words: expiredCopy,
  },
  'stored-data-expired': {
    means: "The same, since the page's own code drops what it has stored.",
    words: (evidence: AfterAbsence & { keys: string[] }) => ({
      severity: evidence.severity,
      message:
        `${afterAbsence(evidence)} No cached response had expired, so the limit is in the app's own code.` +
        (evidence.keys.length > 0 ? ` That content was in ${underKeys(evidence.keys)}.` : ''),
      fix: 'Look for a comparison with Date.now() where the app reads what it has stored, such as its data or a token, and for a cookie that expires. Keep old data until new data has come, and show it with its age.',
    }),
  },
  'private-page-kept': {
    means: "A signed-in user's content still opens from a cache after the session has ended.",
    need: 'one-user',
    words: (evidence: AfterSession & { responses: string[] }) => ({
      severity: 'warn',
      message: `${afterSession(evidence)} The worker answered ${namesOf(evidence.responses, 3)} from its cache.`,
    }),
  },
  'private-data-kept': {
    means: 'The same, from what the page itself has stored.',
    words: (evidence: AfterSession & { keys: string[] }) => ({
      severity: 'warn',
      message: `${afterSession(evidence)} It came from ${evidence.keys.length > 0 ? underKeys(evidence.keys) : "the app's own storage"}.`,
      fix: "Delete a user's stored data whenever the app learns that nobody is signed in, and not only on a click of its sign-out button.",
    }),
  },
} satisfies Rows;
