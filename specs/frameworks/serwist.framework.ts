import { expect, test as base, type Page } from '@playwright/test';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { findBrowser } from '../../fixtures/browser/launch/find-browser';
import { swoffCommand } from '../harness/cli/run';
import { startServer } from './run-server';
import { SERWIST_APP } from './serwist-app';

// The gate's findings on a worker that is not ours. Each is confirmed with none of Swoff's fixtures, gateway or judge.

type Network = 'healthy' | 'offline' | 'silent' | 'failing';

/** The app behind a plain relay, which can fail. `context.setOffline()` can let a worker's requests through. */
const test = base.extend<{ site: { url: string; network: Network } }>({
  browser: [
    async ({ playwright: { chromium } }, use) => {
      const browser = await chromium.launch(await findBrowser(chromium, {}));
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  site: async ({}, use, testInfo) => {
    const app = await startServer(SERWIST_APP, 'first', testInfo.outputPath('notes.json'));
    const site = { url: '', network: 'healthy' as Network };
    const relay = http.createServer((request, response) => {
      const { method, headers, url } = request;
      if (site.network === 'offline') request.socket.destroy();
      if (site.network === 'failing') response.writeHead(503).end('Unavailable');
      if (site.network !== 'healthy') return;
      const onward = http.request(app.url + url, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
      );
      request.pipe(onward.on('error', () => response.destroy()));
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    site.url = `http://127.0.0.1:${(relay.address() as AddressInfo).port}`;
    await use(site);
    relay.close().closeAllConnections();
    await app.stop();
  },
  baseURL: ({ site }, use) => use(site.url),
});

const isCached = (page: Page, path: string) =>
  page.evaluate(async (url) => Boolean(await caches.match(url, { ignoreVary: true })), path);

/** Alice signs in, and comes back to her start page under the worker. */
async function returnAsAlice(page: Page) {
  await page.goto('/login');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.getByLabel('Name').fill('alice');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByRole('main')).toContainText('Hello, alice.');
  await page.reload();
  await expect.poll(() => isCached(page, '/')).toBe(true);
}

test.describe("Next.js under Serwist's default worker", { tag: '@full' }, () => {
  test('gets these findings from the gate', async ({ page, context, site }, testInfo) => {
    test.setTimeout(10 * 60_000);
    await returnAsAlice(page);
    const state = testInfo.outputPath('state.json');
    await context.storageState({ path: state });
    const findingsOn = async (path: string, only: string) => {
      const flags = [
        '--json',
        '--page',
        path,
        '--only',
        only,
        '--block-outside',
        '--workers',
        '1',
        '--storage-state',
        state,
      ];
      const { exitCode, stdout, stderr } = await swoffCommand(testInfo.outputPath(), 'check', site.url, ...flags);
      expect([0, 1], stderr).toContain(exitCode);
      return JSON.parse(stdout).checks.flatMap((check) => check.findings);
    };

    const findings = [
      ...(await findingsOn('/', 'offline,silent-network,server-error,clicks,cache-hygiene')),
      // The redirect that a signed-out user gets takes the place of the start page's own copy.
      ...(await findingsOn('/notes', 'signed-out')),
    ];
    expect(findings.map(({ code, url }) => `${code} ${url}`).sort()).toEqual([
      'no-network-timeout /',
      'page-lost /about',
      'page-lost /notes',
      'page-lost /notes/1',
      'page-lost /notes/2',
      'page-lost /notes/3',
      'page-not-visited /notes',
      'private-page-kept /notes',
      'server-error-passed-on /',
    ]);
    const { fix } = findings.find(({ code, url }) => code === 'page-lost' && url === '/notes');
    expect(fix).toMatch(/no-store.*signs out/);
    expect(fix).not.toMatch(/precache|_rsc/i);
  });

  test('opens a visited page offline, as the gate says', async ({ page, site }) => {
    await returnAsAlice(page);
    site.network = 'offline';
    await page.reload();
    await expect(page.getByRole('main')).toContainText('Hello, alice.');
  });

  test('no-network-timeout: that page does not come on a silent network', async ({ page, site }) => {
    await returnAsAlice(page);
    site.network = 'silent';
    await expect(page.reload({ timeout: 10_000 })).rejects.toThrow('Timeout');
  });

  test("server-error-passed-on: the server's error takes that page's place", async ({ page, site }) => {
    await returnAsAlice(page);
    site.network = 'failing';
    expect((await page.reload())?.status()).toBe(503);
  });

  for (const links of [['About'], ['Notes'], ['Notes', 'Ridge'], ['Notes', 'Lake'], ['Notes', 'Moor']]) {
    test(`page-lost: ${links.at(-1)}, which a link has reached, fails on a reload offline`, async ({ page, site }) => {
      await returnAsAlice(page);
      for (const name of links) {
        await page.getByRole('link', { name }).click();
        await expect(page.getByRole('heading')).toHaveText(name);
      }
      await page.waitForLoadState('networkidle');
      site.network = 'offline';
      await expect(page.reload()).rejects.toThrow('net::ERR_FAILED');
    });
  }

  test("page-not-visited: offline, a link to a new page ends on the browser's error page", async ({ page, site }) => {
    await returnAsAlice(page);
    site.network = 'offline';
    await page.getByRole('link', { name: 'Notes' }).click();
    await expect.poll(() => page.url()).toMatch(/^chrome-error:/);
  });

  test("private-page-kept: Alice's notes open offline after her session has ended", async ({ page, context, site }) => {
    await returnAsAlice(page);
    await page.goto('/notes');
    await expect.poll(() => isCached(page, '/notes')).toBe(true);
    await context.clearCookies();
    await page.goto('/');
    await expect(page.getByRole('heading')).toHaveText('Sign in');
    site.network = 'offline';
    await page.goto('/notes');
    await expect(page.getByRole('main')).toContainText('Ridge');
  });
});
