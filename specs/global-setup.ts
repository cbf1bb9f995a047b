import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { embeddedBrowserSuits } from '../fixtures/browser/launch/embedded-browser';
import { findBrowser } from '../fixtures/browser/launch/find-browser';

function node(...args: string[]) {
  execFileSync(process.execPath, args, { cwd: path.join(__dirname, '..'), stdio: 'inherit' });
}

export default async function globalSetup() {
  // Every run builds first, so that no spec meets a stale `dist`.
  node('build.mjs');

  try {
    // This also unpacks the embedded browser once, where each worker would otherwise do so.
    await findBrowser(chromium, {});
  } catch (error) {
    // Where the embedded browser suits, or one was asked for by name, a download would only hide the cause.
    if (embeddedBrowserSuits() || process.env.SWOFF_BROWSER) throw error;
    node(require.resolve('@playwright/test/cli'), 'install', '--only-shell', 'chromium');
  }
}
