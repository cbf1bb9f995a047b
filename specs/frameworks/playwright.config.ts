import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';
import { testsOfPart } from '../parts';

/** How long a page may take on a broken network. The gate allows the same. */
const BUDGET_MS = 10_000;

// Apart from `npm test`, because these tests install five frameworks from the npm registry and take minutes.
export default defineConfig<SwoffOptions>({
  testMatch: '*.framework.ts',
  globalSetup: ['../global-setup.ts', './prepare-releases.ts'],
  outputDir: '../../test-results/frameworks',
  fullyParallel: true,
  ...testsOfPart(),
  forbidOnly: Boolean(process.env.CI),
  // A test waits for a third of its time or more.
  workers: 3,
  timeout: 60_000,
  expect: { timeout: BUDGET_MS },
  reporter: 'list',
  use: { swoffOutside: 'block', actionTimeout: BUDGET_MS, navigationTimeout: BUDGET_MS },
});
