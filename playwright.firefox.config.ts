import { defineConfig } from '@playwright/test';
import base from './playwright.config';

/** The same specs in Firefox, but for those that open no browser. */
export default defineConfig(base, {
  reporter: process.env.CI ? 'dot' : 'list',
  grepInvert: /@node|@chromium/,
  use: {
    browserName: 'firefox',
    // Firefox has no one switch for its own requests, so every name that it looks up leads to loopback.
    launchOptions: { firefoxUserPrefs: { 'network.dns.forceResolve': '127.0.0.1' } },
  },
});
