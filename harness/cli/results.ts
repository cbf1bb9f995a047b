import type { AppOptions } from '../origin/app-options';
import type { CheckId } from './check-ids';

// What a command and the Playwright runner that it starts tell each other.

/** The environment variable that holds the path of the plan. */
export const PLAN_VARIABLE = 'SWOFF_PLAN';
/** The name of the attachment in which a test gives its result. */
export const RESULT_ATTACHMENT = 'swoff-result';

/** One thing that is wrong with an app, and what to do about it. */
export interface Finding {
  severity: 'fail' | 'warn';
  message: string;
  url: string;
  fix: string;
  /** It is so online as well, and so on every page that uses the URL. */
  isOnline?: boolean;
}

export type Status = 'pass' | 'warn' | 'fail' | 'skip';

export interface CheckResult {
  id: CheckId;
  page: string;
  status: Status;
  /** For a skipped check, one finding gives the reason. */
  findings: Finding[];
  /** What a skipped check met, and left to another to report. */
  obstacle?: { owner: CheckId; findings: Finding[] };
  /** The conditions under which the second screenshot was taken. */
  conditions?: string;
}

export interface Survey {
  pages: string[];
  /** How many more pages are linked. */
  more: number;
  /** Why the start page has no worker. */
  obstacle?: Finding;
}

export interface ChaosResult {
  passed: boolean;
  seed: number;
  runs: number;
  notes: string[];
  failure?: { message: string; steps: string[]; spec: string; isConfirmed: boolean };
}

export type Job =
  | { name: 'survey'; most: number }
  | {
      name: 'gate';
      options: {
        pages: string[];
        previous?: string;
        ignore?: string[];
        skip: CheckId[];
        strict?: boolean;
        budgetMs?: number;
      };
      obstacle?: Finding;
    }
  | {
      name: 'chaos';
      options: { pages?: string[]; next?: string; runs?: number; ignore?: string[]; skip?: string[]; strict?: boolean };
    };

export interface Plan {
  job: Job;
  app: AppOptions;
  /** Where the command was run. */
  folder: string;
  outputDir: string;
  workers: number;
  shard?: { current: number; total: number };
  blobFile?: string;
}

export interface TestEnd<Result> {
  type: 'end';
  /** The test's place among those declared. */
  index: number;
  title: string;
  durationMs: number;
  result?: Result;
  /** What stopped a test that gave no result. */
  error?: string;
  /** Paths, by the name of the attachment. */
  files: Record<string, string>;
}

export type RunnerEvent<Result = unknown> =
  | { type: 'begin'; total: number }
  | { type: 'progress'; text: string }
  | { type: 'error'; message: string }
  | TestEnd<Result>;
