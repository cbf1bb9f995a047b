import { defineConfig } from '@playwright/test';
import type { SwoffOptions } from 'swoff';

export default defineConfig<SwoffOptions>({
  testMatch: 'journey.ts',
  use: { swoffApp: 'http://localhost:1234' },
  webServer: { command: 'node server.mjs', env: { PORT: '1234' }, port: 1234 },
});
