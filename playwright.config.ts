import os from 'node:os';
import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';
import { testsOfPart } from './specs/parts';

export default defineConfig<SwoffOptions>({
  testDir: 'specs',
  respectGitIgnore: true,
  testIgnore: '**/specs/install/**',
  globalSetup: './specs/global-setup.ts',
  ...testsOfPart({
    full: [
      // CI has the sample's other specs in Firefox and in the embedded Chromium.
      /field-guide\.spec(?!.*opens offline after one visit)/,
      // CI has these broken apps in Firefox.
      /gate\/clicks\.spec.* catches a click that waits/,
      /gate\/faulty\.spec.* update catches lookups/,
    ],
    never: [/@firefox/],
  }),
  // Playwright would otherwise transpile the built package again.
  build: { external: ['**/dist/*.js'] },
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // The longer specs wait for most of their time.
  workers: Math.min(3 * os.availableParallelism(), 8),
  // The specs share the cores, so one can take several times as long as it does alone.
  timeout: 60_000,
  reporter: [[process.env.CI ? 'dot' : 'list'], ['html', { open: 'never' }]],
  use: { swoffOutside: 'block' },
});
