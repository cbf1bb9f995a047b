import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from '@playwright/test';
import { contentType } from 'mime-types';
import { handWritten, notes, NOTES_URLS, SOUND_PARTS } from '../../apps/notes';
import { writeFiles } from '../../apps/scratch';
import { runNode } from '../../fixtures/nested-run';
import { CLI } from './run';

const EXTRAS = Array.from({ length: 100 }, (_, index) => `extra-${index}.txt`);
const CHECKS = ['first-visit', 'offline', 'server-down', 'server-error'];

/** The notes, with a hundred more files for the worker to install. `script` runs in the page. */
function largeNotes(parts: Partial<typeof SOUND_PARTS> = {}, script?: string) {
  const files = notes(handWritten({ urls: [...NOTES_URLS, ...EXTRAS], ...parts }));
  const extras = Object.fromEntries(EXTRAS.map((name) => [name, name]));
  return { ...files, ...extras, 'app.js': script?.replace('SHOW', files['app.js']) ?? files['app.js'] };
}

async function gate(target: string, checks: string[]) {
  const tmp = writeFiles(test.info().outputPath('tmp'), {});
  const args = [CLI, 'check', target, '--only', checks.join(), '--block-outside', '--budget', '3000', '--json'];
  const run = await runNode(args, writeFiles(test.info().outputPath('cwd'), {}), { TMPDIR: tmp });
  expect(fs.readdirSync(tmp).filter((name) => name.startsWith('swoff'))).toEqual([]);
  const { checks: results } = JSON.parse(run.stdout);
  return Object.fromEntries(results.map(({ id, findings }) => [id, findings.map(({ code }) => code)]));
}

/** Runs the gate on a server with `files`, and counts the installs. `answer` returns true if it has answered. */
async function gateOnServer(
  files: object,
  answer: (...args: Parameters<http.RequestListener>) => unknown = () => false,
  checks = CHECKS,
) {
  let installs = 0;
  const server = http.createServer((request, response) => {
    if (answer(request, response) === true) return;
    const name = request.url!.slice(1) || 'index.html';
    if (name === EXTRAS[0]) installs += 1;
    response
      .writeHead(name in files ? 200 : 404, { 'content-type': contentType(name) || 'text/plain' })
      .end(files[name]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const findings = await gate(url, checks).finally(() => server.close());
  return { findings, installs };
}

const NO_FINDINGS = Object.fromEntries(CHECKS.map((id) => [id, []]));
/** The search for pages and the saved visit. */
const SHARED_INSTALLS = 2;

test.describe('the gate on an app with many files', { tag: '@chromium' }, () => {
  test.describe.configure({ timeout: 120_000 });

  test('installs the worker once for all checks of a page, and each user keeps the cookies and the storage', async () => {
    const script = `
      if (!navigator.serviceWorker.controller) { document.cookie = 'seen=1'; localStorage.seen = 1; }
      if (document.cookie && localStorage.seen) { SHOW }`;
    expect(await gateOnServer(largeNotes({}, script))).toEqual({ findings: NO_FINDINGS, installs: SHARED_INSTALLS });
  });

  test('finds the flaws of such a worker, and one check leaves nothing behind for another', async () => {
    const flaws = {
      // It stores errors, and keeps the old release's cache for good.
      answer: `if (request.url.endsWith('.css')) return fetch(request).then((one) => keep(request, one), () => stored(request));
        return (await caches.match(request)) ?? fetch(request);`,
      activate: 'await clients.claim();',
    };
    const root = writeFiles(test.info().outputPath('app'), largeNotes(flaws));
    const found = await gate(root, [...CHECKS, 'update', 'cache-hygiene']);
    expect(found).toMatchObject({
      'first-visit': [],
      offline: [],
      'server-down': [],
      'cache-hygiene': ['old-cache-kept'],
    });
    expect(found['server-error']).toContain('server-error-cached');
    expect(found.update).toContain('old-release-served');
  });

  test('reads the forms and the manifest of a copy', { tag: '@full' }, async () => {
    const script = `SHOW;
      document.body.insertAdjacentHTML('beforeend', '<textarea aria-label="Note"></textarea>');
      document.head.insertAdjacentHTML('beforeend', '<link rel="manifest" href="data:application/json,{}">');
      ononline = () => location.reload();`;
    const checks = ['offline', 'forms', 'reconnect', 'manifest'];
    const { findings } = await gateOnServer(largeNotes({}, script), undefined, checks);
    expect(findings.reconnect).toEqual(['draft-lost']);
    expect(findings.manifest).toContain('manifest-field-missing');
  });

  test('installs no more often for forms, an outage and the manifest', { tag: '@full' }, async () => {
    const script = `SHOW; document.body.insertAdjacentHTML('beforeend', '<textarea aria-label="Note"></textarea>');`;
    const checks = ['offline', 'forms', 'reconnect', 'manifest'];
    expect(await gateOnServer(largeNotes({}, script), undefined, checks)).toEqual({
      findings: { offline: [], forms: [], reconnect: [], manifest: ['check-skipped'] },
      installs: SHARED_INSTALLS,
    });
  });

  const OWN_VISITS = {
    'a server that gives each visitor a session': [
      largeNotes(),
      (request, response) =>
        request.headers.cookie ?? response.setHeader('set-cookie', `id=${Math.random()}; HttpOnly`),
    ],
    'a page that introduces its visitor to the server': [
      largeNotes({}, `localStorage.id ??= (fetch('/visitors', { method: 'POST' }), 1); SHOW`),
      (request, response) => request.method === 'POST' && Boolean(response.writeHead(204).end()),
    ],
    'a page that keeps something in session storage': [largeNotes({}, 'sessionStorage.seen = 1; SHOW')],
  } as const;
  for (const [title, [files, answer]] of Object.entries(OWN_VISITS)) {
    test(`lets each user make a first visit to ${title}`, { tag: '@full' }, async () => {
      const installs = SHARED_INSTALLS + CHECKS.length;
      expect(await gateOnServer(files, answer)).toEqual({ findings: NO_FINDINGS, installs });
    });
  }

  test('fails no check on a copy alone', { tag: '@full' }, async () => {
    // Only the instance that has installed knows to hide a server's errors.
    const forgetful = {
      install: `self.hidesErrors = true; ${SOUND_PARTS.install}`,
      answer: `const response = await fetch(request).catch(() => undefined);
        return response && (response.ok || !self.hidesErrors) ? response : stored(request);`,
    };
    expect(await gateOnServer(largeNotes(forgetful))).toEqual({ findings: NO_FINDINGS, installs: SHARED_INSTALLS + 1 });
  });

  test('blames a worker that fails once it has stopped only in the checks that stop it', { tag: '@full' }, async () => {
    const forgetful = {
      install: `self.isInstalled = true; ${SOUND_PARTS.install}`,
      answer: 'return (self.isInstalled && (await stored(request))) || fetch(request);',
    };
    const { findings } = await gateOnServer(largeNotes(forgetful));
    expect(findings.offline).not.toEqual([]);
    expect(findings['server-down']).toEqual([]);
  });
});
