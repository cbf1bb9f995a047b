import fs from 'node:fs';
import path from 'node:path';
import { signInLines } from '../../../fixtures/chaos/print-spec';
import { createCheckContext } from '../../../fixtures/gate/run-check';
import { sessionOf } from '../../../fixtures/test/swoff';
import { loginOf, notesOn } from '../../../harness/cli/login-flags';
import { parseHeaders } from '../../../harness/config/app';
import { Secrets } from '../../../harness/results/secrets';
import { movedState, readSavedState, sourceHostOf } from '../../../harness/site/saved-state';
import { handWritten } from '../../apps/notes';
import { expect, html, test as scratch, writeFiles } from '../../apps/scratch';
import { PLAYWRIGHT_CLI, runNode } from '../../fixtures/nested-run';
import { serve, type Serve } from '../gateway/rig';
import { SAVED_AS, swoffCommand } from './run';

const test = scratch.extend<{ serve: Serve; cwd: string }>({
  serve,
  cwd: ({ app }, use) => use(path.dirname(app.root)),
});

const [KEY, COOKIE, TOKEN] = ['key/s3cret+A', 'cookie-s3cret', `s3cret${'x9'.repeat(200)}`];
const cookie = (domain: string, more = {}) => ({ name: 'sid', value: COOKIE, domain, path: '/', expires: -1, ...more });
const stored = (origin: string) => ({ origin, localStorage: [{ name: 'user', value: JSON.stringify({ t: TOKEN }) }] });
const stateOf = (cookies: object[], origins: object[] = []) => ({ cookies, origins }) as never;

function fileWith(content: string | Uint8Array): string {
  return path.join(writeFiles(test.info().outputPath(), { 'state.json': content }), 'state.json');
}

function refusalOf(act: () => unknown): string {
  try {
    act();
  } catch (error) {
    return (error as Error).message;
  }
  return 'It was accepted.';
}

test.describe('--header and --storage-state', { tag: '@node' }, () => {
  test('take headers with colons, and repeated ones', () => {
    expect(parseHeaders(['X-Url:http://a/ ', 'Cookie: a=1', 'cookie: b=2\r'])).toEqual({
      'X-Url': 'http://a/',
      Cookie: 'a=1; b=2',
    });
  });

  test('refuse a bad header without quoting it', () => {
    for (const [given, words] of [
      ['s3cret', 'has no colon'],
      ['Bearer s3cret: x', 'has no valid name'],
      ['s3cret:', 'has no value'],
      ['X-Key: s3cret\nX-Other: 1', 'line break'],
      ['Host: s3cret', 'which the browser manages'],
    ]) {
      const message = refusalOf(() => parseHeaders([given]));
      expect([message.includes(words), message.includes('s3cret')], message).toEqual([true, false]);
    }
  });

  test('read a state however it was saved', () => {
    const text = JSON.stringify(stateOf([cookie('localhost')]), null, 2);
    for (const save of Object.values(SAVED_AS)) {
      expect(readSavedState(fileWith(save(text))).cookies).toMatchObject([{ value: COOKIE, sameSite: 'Lax' }]);
    }
  });

  test('refuse a bad state without quoting it', () => {
    const json = JSON.stringify;
    for (const [content, words] of [
      ['', 'is empty'],
      ['sid=s3cret', 'is not valid JSON'],
      ['{\n"cookies": ["s3cret" 1]}', 'is not valid JSON in line 2'],
      [json([cookie('localhost')]), 'which is { "cookies"'],
      [json({ token: 's3cret' }), 'which is { "cookies"'],
      [json({ cookies: 's3cret' }), 'cookies must be an array'],
      [json({ cookies: ['s3cret'] }), 'cookies[0] must be an object'],
      [json({ cookies: [{ name: 'a', value: 's3cret' }] }), 'cookies[0].domain is missing'],
      [json({ cookies: [cookie('localhost', { expires: 2e12 })] }), 'cookies[0].expires must be a time in seconds'],
      [json({ origins: [{ origin: 's3cret' }] }), 'origins[0].origin must be an http://'],
    ]) {
      const message = refusalOf(() => readSavedState(fileWith(content)));
      expect([message.includes(words), message.includes('s3cret')], message).toEqual([true, false]);
    }
    expect(() => loginOf('app', { storageState: 'nowhere.json' })).toThrow('nowhere.json does not exist');
    expect(() => loginOf('app', { storageState: '{"cookies":[]}' })).toThrow('not its content');
  });

  test('say what may keep a state from signing in', () => {
    const notes = (cookies: object[], url?: string) => notesOn(stateOf(cookies), url).join('\n');
    expect(notes([cookie('.shop.test')], 'https://www.shop.test/')).toBe('');
    expect(notes([])).toContain('holds no cookies');
    expect(notes([cookie('localhost', { expires: 1000 })])).toContain('1 expired cookie: sid');
    expect(notes([cookie('shop.test')], 'https://preview.test/')).toContain(
      'nothing for preview.test, only for shop.test',
    );
    expect(notes([cookie('shop.test')])).toContain('saved for shop.test');
  });

  test("give a folder the app's part of a state, and give another host nothing", () => {
    const state = stateOf([cookie('id.test'), cookie('.shop.test')], [stored('https://www.shop.test')]);
    expect(sourceHostOf(state, 'preview.test', true)).toBeUndefined();
    expect(sourceHostOf(state, 'localhost', false)).toBeUndefined();
    const { cookies, origins } = movedState(state, sourceHostOf(state, 'localhost', true)!, 'http://localhost:40000');
    expect(cookies.map(({ domain }) => domain)).toEqual(['id.test', '.shop.test', 'localhost']);
    expect(origins.map(({ origin }) => origin)).toEqual(['http://localhost:40000', 'https://www.shop.test']);
  });

  test('hide a secret however it is spelt, and leave settings alone', () => {
    const settings = [cookie('a', { name: 'theme', value: 'dark' }), cookie('a', { name: 'id', value: '1' })];
    const origins = [stored('http://a'), { origin: 'http://b', localStorage: [{ name: 'tab', value: 'settings' }] }];
    const headers = { 'X-Key': KEY, Authorization: `Basic ${btoa('ada:open-sesame')}` };
    const secrets = new Secrets(headers, stateOf([cookie('a'), ...settings], origins));
    for (const form of [KEY, encodeURIComponent(KEY), COOKIE.toUpperCase(), TOKEN, TOKEN.slice(0, 60), 'open-sesame']) {
      expect(secrets.hide(`/a?x=${form}&y`)).toBe('/a?x=[hidden]&y');
    }
    expect(secrets.hide(`It shows "${COOKIE.slice(0, 9)}…"`)).toBe('It shows "[hidden]…"');
    expect(secrets.hide('1 dark cookie in /settings')).toBe('1 dark cookie in /settings');
    expect(new Secrets({ 'X-Mode': 'offline' }).hideIn({ id: 'offline', url: '/offline' })).toEqual({
      id: 'offline',
      url: '/[hidden]',
    });
  });

  test('a printed spec names the file and the header, and no value', () => {
    const site = { baseUrl: '', seed: 1, requestHeaders: { 'X-Key': KEY } };
    const lines = signInLines(site, path.resolve('/project/auth/state.json'), path.resolve('/project')).join('\n');
    expect(lines).toMatch(/header X-Key[^]*storageState: 'auth\/state.json'/);
    expect(lines).not.toContain('s3cret');
  });
});

test.describe(() => {
  test.use({ host: { requestHeaders: { 'X-Key': 'key-iiiiiiii', 'X-Other': 'key-wwwwwwww' } } });

  test('a screenshot does not show a secret that the page shows', { tag: '@chromium' }, async ({ page, swoff }) => {
    const pictureOf = async (key: string) => {
      const { screenshots } = createCheckContext(sessionOf(swoff), {});
      await page.setContent(`<p>Your key: ${key}</p><input value="${key}">`);
      await screenshots?.takeOnline(page);
      return screenshots?.all[0][1].toString('base64');
    };
    expect(await pictureOf('key-iiiiiiii')).toBe(await pictureOf('key-wwwwwwww'));
    expect(await pictureOf('no-secret')).not.toBe(await pictureOf('none-either'));
  });
});

test.describe('swoff check behind a login', { tag: '@chromium' }, () => {
  test.slow();

  test("signs in, and its secrets reach only the app's origin", async ({ cwd, serve }) => {
    const elsewhere: string[] = [];
    const other = await serve(({ method, headers }, response) => {
      elsewhere.push(`${method} ${String(headers['x-key'])}`);
      response.writeHead(200, { 'access-control-allow-origin': '*' }).end();
    });
    const { url } = await serve(({ url, headers }, response) => {
      const send = (type: string, body: string) => response.writeHead(200, { 'content-type': type }).end(body);
      if (headers['x-key'] !== KEY) return response.writeHead(403).end();
      if (!headers.cookie?.includes(COOKIE)) return response.writeHead(401).end();
      if (url === '/away') return response.writeHead(302, { location: other.url }).end();
      if (url === '/sw.js') return send('text/javascript', handWritten({ urls: ['/'] }));
      if (url !== '/') return send('text/javascript', '');
      const echo = `<script src="/a.js?key=${encodeURIComponent(KEY)}&sid=${COOKIE}"></script>
        <script>fetch('/away'); fetch('/me/' + JSON.parse(localStorage.user).t)</script>`;
      send('text/html', html(`<h1>Orders</h1>${echo}`, '/sw.js'));
    });
    writeFiles(cwd, {
      'state.json': JSON.stringify(stateOf([cookie('localhost')], [stored('http://localhost:5173')])),
    });
    const { stdout, stderr, exitCode } = await swoffCommand(
      cwd,
      ...['check', url, '--page', '/', '--only', 'offline', '--workers=1', '--shard', '1/1', '--json'],
      ...['--junit', 'swoff-report/junit.xml', '--storage-state', 'state.json', '--header', `X-Key: ${KEY}`],
    );
    expect([exitCode, stdout]).toEqual([1, expect.stringContaining('/a.js?key=[hidden]&sid=[hidden]')]);
    expect(new Set(elsewhere)).toEqual(new Set(['GET undefined']));

    // Merging unpacks the blob's attachments beside it.
    const merged = await runNode([PLAYWRIGHT_CLI, 'merge-reports', '--reporter=json', 'swoff-report'], cwd);
    const files = fs.readdirSync(path.join(cwd, 'swoff-report'), { recursive: true, withFileTypes: true });
    const texts = files
      .filter((one) => one.isFile())
      .map((one) => fs.readFileSync(path.join(one.parentPath, one.name), 'latin1'));
    expect(texts.filter((text) => text.includes('/me/[hidden]')).length).toBeGreaterThan(2);
    for (const text of [stdout, stderr, merged.stdout, ...texts]) expect(text).not.toContain('s3cret');
  });

  test(
    "a folder takes a production host's state, and without it warns of its private page",
    { tag: '@full' },
    async ({ app, cwd }) => {
      const guard = "if (!localStorage.user || !document.cookie.includes('__Host-sid')) location.replace('/in.html')";
      app.write({
        'index.html': html('<a href="/orders.html">Orders</a>', '/sw.js'),
        'orders.html': html(`<h1>Orders</h1><script>${guard}</script>`, '/sw.js'),
        'in.html': html('<input type="password">', null),
        'sw.js': handWritten({ urls: [] }),
        '../state.json': SAVED_AS['UTF-16'](
          JSON.stringify(
            stateOf([cookie('shop.test', { name: '__Host-sid', secure: true })], [stored('https://shop.test')]),
          ),
        ),
      });
      const checksOf = async (...more: string[]) => {
        const flags = ['--only', 'worker-installs', '--workers=1', '--block-outside', '--json', ...more];
        return JSON.parse((await swoffCommand(cwd, 'check', 'app', ...flags)).stdout).checks;
      };
      expect(await checksOf()).toMatchObject([{ status: 'warn', findings: [{ code: 'link-needs-sign-in' }] }]);
      expect(await checksOf('--storage-state', 'state.json')).toMatchObject([
        { page: '/', status: 'pass' },
        { page: '/orders.html', status: 'pass' },
      ]);
    },
  );
});
