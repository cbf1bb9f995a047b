import type { AppOptions } from '../site/app-options';
import type { CheckId } from './check-ids';
import type { Finding } from './finding';
import type { CheckResult } from './results';

// What a command and its drivers tell each other. A driver is a child process with one browser.

/** What a driver knows of the config file. Handlers cannot be sent, so it loads the file for them. */
export interface ConfigFacts {
  file: string;
  /** Where the file has any: `handlers`, `app.handlers`, or both. */
  handlerKeys: string[];
  hasWebServer: boolean;
  ignoreHTTPSErrors: boolean;
}

/** The first message to a driver. */
export interface DriverSetup {
  browserName: 'chromium' | 'firefox';
  app: AppOptions;
  /** The path of a signed-in user's saved state. */
  storageState?: string;
  /** The folder or URL of `--previous` or `--next`. A login in it is a secret. */
  otherRelease?: string;
  config?: ConfigFacts;
  /** Where screenshots and timelines go. */
  outputDir: string;
  /** Whether the browser shows its windows. */
  headed?: boolean;
}

export interface FindPagesTask {
  name: 'find-pages';
  most: number;
  ignore?: string[];
  /** Whether to look for links that answer 404, since `worker-installs` is left out. */
  reportsLinks: boolean;
}

export interface CheckTask {
  name: 'check';
  id: CheckId;
  page: string;
  isFirstPage: boolean;
  options: {
    previous?: string;
    ignore?: string[];
    skip: CheckId[];
    strict?: boolean;
    click?: boolean;
    budgetMs?: number;
    away?: string;
  };
  /** Why the app has no worker, where that is known already. */
  obstacle?: Finding;
  /** Whether to record Playwright's traces, which are kept if the check fails. */
  trace?: boolean;
  /** Whether this check takes the pictures that show its page in the report. */
  showsPage?: boolean;
}

export interface ChaosTask {
  name: 'chaos';
  /** Those of `offlineChaos`. The driver checks them. */
  options: object;
}

export type Task = FindPagesTask | CheckTask | ChaosTask;

export interface TaskEnd<Result = unknown> {
  durationMs: number;
  result?: Result;
  /** What stopped a task that gave no result. */
  error?: string;
  /** Its browser or its driver stopped. Another task may have caused that. */
  wasCutOff?: boolean;
  /** The driver's next users may be copies, each with a browser of its own. */
  mayCopy?: boolean;
  /** The paths of its screenshots and its timeline, by name. */
  files: Record<string, string>;
  /** The paths of Playwright's traces, one for each context. */
  traces?: string[];
}

/** `page` is as it was given, with its secrets hidden. */
export type CheckEnd = TaskEnd<CheckResult> & Pick<CheckTask, 'id' | 'page'>;

/** A task goes to a driver, and its end comes back under the same number. */
export interface Numbered<Content> {
  number: number;
  content: Content;
}

/** What a driver sends: the end of a task, or how far a long task has come. */
export type DriverMessage = Numbered<TaskEnd> | { progress: string };
