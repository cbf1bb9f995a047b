import { defineConfig } from '@playwright/test';
import base from './playwright.config';
import { testsOfPart } from './specs/parts';

/** A short set of the specs, in the browser that `@sparticuz/chromium` brings. Users with no other browser get it. */
export default defineConfig(base, {
  globalSetup: ['./specs/global-setup.ts', './specs/embedded/use-embedded-browser.ts'],
  reporter: process.env.CI ? 'dot' : 'list',
  // CI must run all of worker-events.spec.ts here, since one regression shows only in this browser.
  testMatch: [
    'embedded/version.embedded.ts',
    'apps/field-guide.spec.ts',
    'fixtures/browser/launch.spec.ts',
    'fixtures/gate/faulty.spec.ts',
    'fixtures/restart-browser.spec.ts',
    'fixtures/worker-controls.spec.ts',
    'fixtures/worker-events.spec.ts',
    'harness/network/conditions.spec.ts',
    'harness/origin/other-origins.spec.ts',
  ],
  // Of the gate's broken apps, only those for the check `offline`.
  ...testsOfPart({ never: [/ (?!offline )[\w-]+ catches /, /@firefox/] }),
});
