import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';

export default defineConfig<SwoffOptions>({
  testDir: 'specs',
  testIgnore: '**/specs/install/**',
  globalSetup: './specs/global-setup.ts',
  grepInvert: /@firefox/,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: '100%',
  reporter: [[process.env.CI ? 'dot' : 'list'], ['html', { open: 'never' }]],
  use: { swoffOutside: 'block' },
});
