import { defineConfig } from '@playwright/test';
import { FIREFOX_LAUNCH_OPTIONS } from '../firefox/launch-options';
import { testsOfPart } from '../parts';

export const isFirefox = /firefox/.test(process.env.SWOFF_BROWSER ?? '');

// Apart from `npm test`, because each of these tests runs a whole journey, and a journey mostly waits.
export default defineConfig({
  testMatch: '*.journey.ts',
  globalSetup: '../global-setup.ts',
  outputDir: '../../test-results/journeys',
  fullyParallel: true,
  ...testsOfPart(),
  forbidOnly: Boolean(process.env.CI),
  workers: isFirefox ? 4 : 6,
  timeout: 120_000,
  reporter: 'list',
  use: isFirefox ? { browserName: 'firefox', launchOptions: FIREFOX_LAUNCH_OPTIONS } : {},
});
