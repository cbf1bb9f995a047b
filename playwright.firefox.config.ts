import os from 'node:os';
import { defineConfig } from '@playwright/test';
import base from './playwright.config';
import { FIREFOX_LAUNCH_OPTIONS } from './specs/firefox/launch-options';
import { testsOfPart } from './specs/parts';

/** What CI runs. Each pattern meets a test's file and titles. */
const IN_CI = [
  // Every condition of a journey, and the fixture as users meet it.
  /field-guide\.spec/,
  // A broken app for each check, and a command that starts Firefox.
  /gate\/(faulty|clicks|old-tab)\.spec.* catches /,
  /gate\/faulty\.spec.*@firefox/,
  /swoff check fails a worker/,
  // What Swoff does in another way in Firefox.
  /(view|layout|restart-browser|worker-controls|worker-events)\.spec/,
  /network\/conditions\.spec/,
  /the HTTP cache makes no offline assertion hold/,
  // The worker: its strategies, an update, the outbox and a change of user.
  /worker\/(network|slow-install)\.spec/,
  /an update to the name v2|an old tab gets its dropped chunks/,
  /outbox\/requests\.spec.*(byte for byte|file from disk)/,
  /a change of user removes|writes are held from everybody else/,
];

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
