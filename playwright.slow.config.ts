import { defineConfig } from '@playwright/test';
import base from './playwright.config';

/** The few specs that would take a fifth of the time of `npm test`. Each runs a command several times, or a bundler. */
export default defineConfig(base, {
  reporter: 'list',
  grep: /@slow/,
  grepInvert: /@firefox/,
});
