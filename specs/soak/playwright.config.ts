import os from 'node:os';
import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';

export default defineConfig<SwoffOptions>({
  globalSetup: '../global-setup.ts',
  outputDir: '../../test-results/soak',
  fullyParallel: true,
  retries: 0,
  workers: os.availableParallelism() + 2,
  reporter: 'dot',
  use: { swoffOutside: 'block' },
  projects: [
    // The longest come first, and the short stories fill the time beside them.
    { name: 'gate', testMatch: 'gate.soak.ts', timeout: 0 },
    { name: 'journeys', testMatch: 'journeys.soak.ts' },
    { name: 'clicks', testMatch: 'clicks.soak.ts', timeout: 0 },
    { name: 'flakes', testMatch: 'flakes.soak.ts' },
    { name: 'checks', testMatch: 'checks.soak.ts', timeout: 0 },
    { name: 'results', testMatch: 'results.soak.ts' },
    { name: 'chaos', testMatch: 'chaos.soak.ts', timeout: 0 },
    { name: 'outbox', testMatch: 'outbox.soak.ts', timeout: 900_000 },
  ],
});
