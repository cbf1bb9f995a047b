import { defineConfig } from '@playwright/test';
import { testsOfPart } from '../parts';

// Apart from `npm test`, because these tests install from the npm registry and take minutes.
export default defineConfig({
  globalSetup: './pack.ts',
  outputDir: '../../test-results/install',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 8 * 60_000,
  reporter: 'list',
  projects: [
    // CI runs this one, so that no one else's release can fail it.
    { name: 'locked', testMatch: 'install.spec.ts', ...testsOfPart() },
    { name: 'latest', testMatch: 'install.spec.ts' },
    { name: 'write-locks', testMatch: 'write-locks.ts' },
  ],
});
