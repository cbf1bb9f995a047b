import type { AppOptions } from '../site/app-options';
import type { CheckResult } from './results';
import type { DriverSetup, TaskEnd } from './tasks';

// What a command and the Playwright runner that it starts tell each other.

/** The environment variable that holds the path of the plan. */
export const PLAN_VARIABLE = 'SWOFF_PLAN';
/** The name of the attachment in which a test gives its result. */
export const RESULT_ATTACHMENT = 'swoff-result';

/** A check that has run, as a blob shows it. */
export interface EndedCheck extends CheckResult, Pick<TaskEnd, 'durationMs' | 'files'> {}

export type Job =
  | { name: 'blob'; file: string; checks: EndedCheck[] }
  | {
      name: 'chaos';
      app: AppOptions;
      /** The path of a signed-in user's saved state. */
      storageState?: string;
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
  browserName: DriverSetup['browserName'];
  /** Where the command was run. */
  folder: string;
  outputDir: string;
}

export interface TestEnd<Result> extends Omit<TaskEnd<Result>, 'files'> {
  type: 'end';
}

export type RunnerEvent<Result = unknown> =
  | { type: 'begin'; total: number }
  | { type: 'progress'; text: string }
  | { type: 'error'; message: string }
  | TestEnd<Result>;
