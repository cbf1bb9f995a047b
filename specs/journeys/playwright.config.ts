import { defineConfig } from '@playwright/test';

const isFirefox = /firefox/.test(process.env.SWOFF_BROWSER ?? '');

// Apart from `npm test`, because each of these tests runs a whole journey, and a journey mostly waits.
export default defineConfig({
  testMatch: '*.journey.ts',
  globalSetup: '../global-setup.ts',
  outputDir: '../../test-results/journeys',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 4,
  timeout: 120_000,
  reporter: 'list',
  use: isFirefox
    ? { browserName: 'firefox', launchOptions: { firefoxUserPrefs: { 'network.dns.forceResolve': '127.0.0.1' } } }
    : {},
});
