import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';

export default defineConfig<SwoffOptions>({
  testMatch: '*.bench.ts',
  globalSetup: '../global-setup.ts',
  outputDir: '../../test-results/bench',
  // One at a time, so that no measurement competes with another.
  workers: 1,
  timeout: 120_000,
  reporter: 'list',
  use: { swoffOutside: 'block' },
});
