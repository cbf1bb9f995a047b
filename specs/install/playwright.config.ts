import { defineConfig } from '@playwright/test';

// Apart from `npm test`, because these tests install from the npm registry and take minutes.
export default defineConfig({
  globalSetup: './pack.ts',
  outputDir: '../../test-results/install',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 8 * 60_000,
  reporter: 'list',
});
