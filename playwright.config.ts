import os from 'node:os';
import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';
import { testsOfPart } from './specs/parts';

export default defineConfig<SwoffOptions>({
  testDir: 'specs',
  respectGitIgnore: true,
  testIgnore: '**/specs/install/**',
  globalSetup: './specs/global-setup.ts',
  // CI has these specs of the sample in Firefox and in the embedded Chromium.
  ...testsOfPart({ full: [/field-guide\.spec.*(logs two sightings|keeps its promise)/], never: [/@firefox/] }),
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // The longer specs wait for most of their time.
  workers: Math.min(3 * os.availableParallelism(), 8),
  // The specs share the cores, so one can take several times as long as it does alone.
  timeout: 60_000,
  reporter: [[process.env.CI ? 'dot' : 'list'], ['html', { open: 'never' }]],
  use: { swoffOutside: 'block' },
});
