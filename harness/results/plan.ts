import type { AppOptions } from '../site/app-options';
import type { CheckId } from './check-ids';
import type { Finding } from './finding';

// What a command and the Playwright runner that it starts tell each other.

/** The environment variable that holds the path of the plan. */
export const PLAN_VARIABLE = 'SWOFF_PLAN';
/** The name of the attachment in which a test gives its result. */
export const RESULT_ATTACHMENT = 'swoff-result';

export interface FindPagesJob {
  name: 'find-pages';
  most: number;
  ignore?: string[];
  /** Whether to look for links that answer 404, since `worker-installs` is left out. */
  reportsLinks: boolean;
}

export type Job =
  | FindPagesJob
  | {
      name: 'gate';
      options: {
        pages: string[];
        previous?: string;
        ignore?: string[];
        skip: CheckId[];
        strict?: boolean;
        click?: boolean;
        budgetMs?: number;
      };
      obstacle?: Finding;
    }
  | {
      name: 'chaos';
      options: {
        pages?: string[];
        next?: string;
        runs?: number;
        ignore?: string[];
        skip?: string[];
        strict?: boolean;
        click?: boolean;
      };
    };

export interface Plan {
  job: Job;
  app: AppOptions;
  /** The path of a signed-in user's saved state. */
  storageState?: string;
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
