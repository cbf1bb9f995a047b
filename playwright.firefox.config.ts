import os from 'node:os';
import { defineConfig } from '@playwright/test';
import base from './playwright.config';
import { IN_CI } from './specs/firefox/in-ci';
import { FIREFOX_LAUNCH_OPTIONS } from './specs/firefox/launch-options';
import { testsOfPart } from './specs/parts';

/** The same specs in Firefox, but for those that open no browser. */
export default defineConfig(base, {
  reporter: process.env.CI ? 'dot' : 'list',
  ...testsOfPart({ chosen: IN_CI, never: [/@node|@chromium/] }),
  testIgnore: [
    '**/specs/install/**',
    // These are about finding a browser, and about a bundler's or a server's output. They would only repeat `npm test`.
    '**/browser/find-browser.spec.ts',
    '**/cli/bundlers.spec.ts',
    '**/origin/vite.spec.ts',
  ],
  // Firefox takes more CPU time than Chromium, so fewer workers keep the cores busy.
  workers: Math.min(os.availableParallelism(), 8),
  use: { browserName: 'firefox', launchOptions: FIREFOX_LAUNCH_OPTIONS },
});
