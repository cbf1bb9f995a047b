import { defineConfig } from '@playwright/test';
import { testsOfPart } from '../parts';

// Playwright only runs these. The browser is the system's WebKitGTK, driven over WebDriver.
export default defineConfig({
  testMatch: '*.webkit.ts',
  globalSetup: '../global-setup.ts',
  outputDir: '../../test-results/webkit',
  ...testsOfPart(),
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 60_000,
  reporter: 'list',
});
