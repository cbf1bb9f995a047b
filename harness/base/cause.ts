import { listed } from './wording';

/** The kinds of failure that stop an action. Code branches on these, and never on the words of a message. */
export const CAUSE_CODES = [
  // The page has no worker.
  'workers-blocked',
  'not-in-app',
  'insecure-origin',
  'never-registered',
  'unregistered',
  'out-of-scope',
  'leaves-scope',
  'not-claimed',
  // The browser refused the worker's script.
  'script-missing',
  'script-redirected',
  'script-not-javascript',
  'script-throws',
  'scope-not-allowed',
  'register-rejected',
  // The worker did not become usable.
  'install-failed',
  'install-partial-response',
  'angular-worker-degraded',
  'still-busy',
  'no-runtime',
  // A request or a proof failed.
  'page-not-loaded',
  'page-error-status',
  'sign-in-required',
  'fetch-unfinished',
  'list-entry-fails',
  // Swoff cannot read the worker.
  'script-too-large',
  'constants-unreadable',
] as const;

export type CauseCode = (typeof CAUSE_CODES)[number];

/** What went wrong, why, and what to do about it. */
export interface Cause {
  code: CauseCode;
  headline: string;
  details?: string[];
  remedy?: string;
  /** The URL that the user should look at first. */
  url?: string;
}

export function explain({ headline, details = [], remedy }: Cause): string {
  return [headline, listed(details), remedy].filter(Boolean).join('\n\n');
}

/** An error whose message is made from a `Cause`. */
export class ExplainedError extends Error {
  constructor(readonly why: Cause) {
    super(explain(why));
  }
}

/** The app under test is at fault, and not Swoff or the test. The gate and the explorer report it as a finding. */
export class AppError extends ExplainedError {}

export const HOW_TO_SIGN_IN =
  "Give a signed-in user with --storage-state <file>, or a key with --header 'Name: value' " +
  '(in a suite, storageState or swoffApp.requestHeaders).';
