import { createHash } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { BuiltPage } from '../../../harness/worker-script/built-page';
import { blocksInWorker, blocksOnPage } from '../../../harness/worker-script/content-policy';
import { tagIn } from '../../../harness/worker-script/registration';
import { SitePolicies } from '../../../harness/worker-script/site-policies';
import { expect, test } from '../../apps/scratch';
import { CLI, SAVED_AS, swoffBuild as build } from './run';

const script = () => fs.readFileSync(path.join(path.dirname(CLI), 'swoff-register.js'));
const meta = (policy: string) => `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
const page = (head = '', body = '') =>
  `<!doctype html><html><head>${head}<title>App</title></head><body>${body}<h1>Home</h1></body></html>`;

interface Row {
  head?: string;
  body?: string;
  header?: string;
  /** The page is an app shell with no code, whose tag is an inline script where that is allowed. */
  isShell?: boolean;
  /** The directives that stop the worker. */
  blocks?: string[];
}

const inMeta = (policy: string, ...blocks: string[]): Row => ({ head: meta(policy), blocks });
const inHeader = (header: string, ...blocks: string[]): Row => ({ header, blocks });

/** HASH stands for the hash of swoff-register.js. */
const ROWS: Row[] = [
  inMeta("default-src 'self'"),
  inMeta("img-src 'none'"),
  inMeta("SCRIPT-SRC 'SELF'"),
  inMeta('script-src *'),
  inMeta('script-src http: https:'),
  inMeta("script-src 'none' 'self'"),
  inMeta("script-src 'self'; script-src 'none'"),
  inMeta("default-src 'none'; script-src 'self'"),
  inMeta("default-src 'none'", 'default-src', 'default-src'),
  inMeta('script-src', 'script-src', 'script-src'),
  inMeta('script-src https://cdn.test', 'script-src', 'script-src'),
  inMeta("script-src 'unsafe-inline'; worker-src 'self'", 'script-src'),
  inMeta("script-src 'self'; script-src-elem 'none'", 'script-src-elem'),
  inMeta("script-src 'none'; script-src-elem 'self'", 'script-src'),
  inMeta("script-src 'none'; script-src-elem 'self'; child-src 'self'"),
  inMeta("default-src 'self'; child-src 'none'", 'child-src'),
  inMeta("child-src 'none'; worker-src 'self'"),
  inMeta("default-src 'self'; worker-src blob:", 'worker-src'),
  inMeta("script-src 'nonce-abc'", 'script-src'),
  inMeta("script-src 'nonce-abc'; worker-src 'self'"),
  inMeta("script-src 'nonce-abc' 'strict-dynamic'"),
  inMeta("default-src 'nonce-abc' 'strict-dynamic'"),
  inMeta("style-src 'nonce-css'; script-src 'nonce-abc' 'strict-dynamic'"),
  inMeta("script-src 'self' 'strict-dynamic'", 'script-src'),
  inMeta("worker-src 'strict-dynamic'"),
  inMeta("child-src 'strict-dynamic'"),
  inMeta("script-src 'sha256-AAAA' 'strict-dynamic'", 'script-src'),
  inMeta("script-src 'HASH' 'strict-dynamic'"),
  inMeta("script-src 'HASH'", 'script-src'),
  inMeta("require-trusted-types-for 'script'"),
  inMeta("require-trusted-types-for 'script'; trusted-types app swoff"),
  inMeta("require-trusted-types-for 'script'; trusted-types app", 'trusted-types'),
  inMeta('trusted-types app'),
  inMeta('sandbox'),
  inMeta("script-src 'self', worker-src 'none'", 'worker-src'),
  { head: meta("script-src 'self'") + meta("script-src 'nonce-abc' 'strict-dynamic'") },
  {
    head: meta("script-src 'nonce-a'; worker-src *") + meta("script-src 'nonce-b'; worker-src *"),
    blocks: ['script-src', 'script-src'],
  },
  { head: meta("script-src 'none'").replace('Policy', 'Policy-Report-Only') },
  { body: meta("script-src 'none'") },
  inHeader("default-src 'self'"),
  inHeader("default-src 'self', worker-src 'none'", 'worker-src'),
  inHeader("default-src 'none'; script-src 'self'", 'default-src'),
  inHeader("require-trusted-types-for 'script'"),
  inHeader('sandbox allow-scripts', 'sandbox'),
  inHeader('sandbox allow-scripts allow-same-origin'),
  { ...inHeader("require-trusted-types-for 'script'", 'trusted-types'), head: meta("trusted-types 'none'") },
  ...[
    "default-src 'self'",
    "default-src 'self' 'unsafe-inline'",
    "script-src 'self' 'unsafe-inline' 'nonce-abc'",
    "connect-src 'none'",
    "require-trusted-types-for 'script'",
  ].map((policy) => ({ ...inMeta(policy), isShell: true })),
];

const withHash = (text: string) =>
  text.replace('HASH', `sha256-${createHash('sha256').update(script()).digest('base64')}`);
const headersOf = ({ header }: Row, at: string) => (header ? `${at}\n  Content-Security-Policy: ${header}\n` : '');
const pageOf = ({ head, body }: Row) => withHash(page(head, body));
const titleOf = ({ head, body, header, isShell }: Row) => JSON.stringify({ head, body, header, isShell });

test.describe('swoff build --register under a Content-Security-Policy', { tag: '@node' }, () => {
  test('finds the directives that stop the tag which it has chosen', async ({ app }) => {
    const rows = ROWS.filter(({ isShell }) => !isShell);
    app.write(Object.fromEntries(rows.map((row, index) => [`${index}.html`, pageOf(row)])));
    app.write({ _headers: rows.map((row, index) => headersOf(row, `/${index}`)).join('') });
    await build(app.root, '--register');
    const policies = new SitePolicies(app.root);
    for (const [index, row] of rows.entries()) {
      const name = `${index}.html`;
      const built = new BuiltPage({ name, path: path.join(app.root, name), bytes: 0 }, new Set());
      const blocks = [...blocksOnPage(policies.ofPage(built), tagIn(built)), ...blocksInWorker(policies.ofFile(name))];
      expect
        .soft(
          blocks.map(({ directive }) => directive),
          titleOf(row),
        )
        .toEqual(row.blocks ?? []);
    }
  });

  test('names the pages, the cause and the remedy, at each run', async ({ app }) => {
    const own = "<script nonce=abc>navigator.serviceWorker.register('/swoff.js')</script>";
    app.write({
      'index.html': page(meta("default-src 'self'")),
      'own.html': page(meta("script-src 'nonce-abc'"), own),
      'server.html': page('<script nonce="{{nonce}}"></script>'),
      'admin/index.html': page(),
      _headers: "/admin/\n  Content-Security-Policy: script-src 'strict-dynamic'",
    });
    const first = (await build(app.root, '--register', '--spa')).stdout;
    expect(first).toContain('index.html allows no inline script, so its tag names /swoff-register.js.');
    expect(fs.readFileSync(path.join(app.root, 'server.html'), 'utf8')).toContain('register.js" nonce="{{nonce}}">');
    for (const output of [first, (await build(app.root, '--register')).stdout]) {
      expect(
        output
          .split('\n\n')
          .slice(1)
          .map((text) => text.trim()),
      ).toEqual([
        'The Content-Security-Policy of admin/index.html stops the service worker.\n' +
          withHash(
            "  Its script-src forbids the script that loads swoff-register.js. Add 'HASH' to it and build the app again, or call registerSwoff in the app's own code.",
          ),
        'The Content-Security-Policy of own.html stops the service worker.\n' +
          "  Its script-src forbids the worker swoff.js. Add worker-src 'self' to the policy.",
      ]);
    }
  });
});

test.describe('on a host that names no charset', { tag: '@chromium' }, () => {
  test.use({ swoffApp: {} });

  /** Serves `root` with `header` as the policy of every file. Resolves to whether the worker becomes active. */
  async function isInstalled(tab: Page, root: string, header?: string) {
    const server = http.createServer(({ url = '' }, response) => {
      const file = path.join(root, url === '/' ? 'index.html' : url);
      const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
      response.writeHead(fs.existsSync(file) ? 200 : 404, {
        'content-type': type,
        ...(header && { 'content-security-policy': header }),
      });
      response.end(fs.existsSync(file) ? fs.readFileSync(file) : '');
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      // The browser also reports what it ignores in a policy, and those are no refusals.
      const refusal = /violates|Blocked script|sandboxed|service worker|requires 'Trusted/i;
      const refused = new Promise<boolean>((resolve) => {
        tab.on(
          'console',
          (message) =>
            refusal.test(message.text()) && !/Creating a TrustedTypePolicy/.test(message.text()) && resolve(false),
        );
        tab.on('pageerror', () => resolve(false));
      });
      await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      const ready = tab.evaluate(() => navigator.serviceWorker.ready.then(() => true)).catch(() => false);
      return await Promise.race([ready, refused]);
    } finally {
      server.close().closeAllConnections();
    }
  }

  test('a page in UTF-16 registers the worker', async ({ app, page: tab }) => {
    app.write({ 'index.html': SAVED_AS['UTF-16'](page()) });
    await build(app.root, '--register');
    expect(await isInstalled(tab, app.root)).toBe(true);
  });

  for (const row of ROWS) {
    test(`the browser agrees with the warning for ${titleOf(row)}`, { tag: '@full' }, async ({ app, page: tab }) => {
      app.write({ 'index.html': pageOf(row), _headers: headersOf(row, '/*') });
      const { stdout } = await build(app.root, '--register', ...(row.isShell ? ['--spa'] : []));
      const works = !row.blocks?.length;
      expect({
        isSilent: !stdout.includes('Content-Security-Policy'),
        isInstalled: await isInstalled(tab, app.root, row.header),
      }).toEqual({ isSilent: works, isInstalled: works });
    });
  }
});
