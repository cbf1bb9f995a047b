import { createHash } from 'node:crypto';
import { http, HttpResponse } from 'msw';
import { jsonOf } from '../../../harness/cli/report/report-gate';
import { markdownOf } from '../../../harness/cli/report/markdown';
import { summaryOf } from '../../../harness/cli/report/summary';
import { reportHostFiles } from '../../../harness/origin/host-files';
import { parseHeaders } from '../../../harness/origin/host-files/headers';
import { parseRedirects } from '../../../harness/origin/host-files/redirects';
import { writeFiles } from '../../apps/scratch';
import { SAVED_AS } from '../cli/run';
import { expect, test } from '../gateway/rig';
import { nextOf } from '../next-release/next-of';

const SITE = Object.fromEntries(
  ['index.html', 'a.html', 'a.js', 'gone.html', 'docs/index.html', '.env'].map((name) => [name, name]),
);

/** The rules, a request, and the status with the location or the file of its answer. */
type Row = [rules: string, url: string, answer: string];

const REDIRECTS: Row[] = [
  ['/old /a', '/old', '301 /a'],
  ['/old /a 302 # for now', '/old/?b=1', '302 /a?b=1'],
  ['/old /a?c=1#top 307', '/old?b=1', '307 /a?c=1#top'],
  ['/old /a\n/old /b', '/old', '301 /a'],
  ['/old /a', '/Old', '404 Not found'],
  ['/old https://example.test/a 308', '/old', '308 https://example.test/a'],
  ['/news/* /blog/:splat', '/news/2020/a%20b', '301 /blog/2020/a%20b'],
  ['/news/* /blog/:splat', '/news', '301 /blog/'],
  ['/news/* /blog/:splat', '/newsletter', '404 Not found'],
  ['/news/* /:splat', '/news//example.test', '301 /example.test'],
  ['/n/:year/:slug /blog/:slug?year=:year', '/n/2020/a', '301 /blog/a?year=2020'],
  ['/n/:year /a', '/n/2020/a', '404 Not found'],
  ['/café /thé', '/caf%C3%A9', '301 /th%C3%A9'],
  ['/shop id=:id /item/:id', '/shop?id=a%2Fb', '301 /item/a%2Fb'],
  ['/shop id=:id /item/:id', '/shop?id=1&more=1', '404 Not found'],
  ['/shop id=7 /a', '/shop?id=8', '404 Not found'],
  ['/docs /docs/ 301!', '/docs/', '200 docs/index.html'],
  ['/* /index.html 200', '/orders/7', '200 index.html'],
  ['/* / 200', '/orders/7', '200 index.html'],
  ['/* /index.html 200', '/a.js', '200 a.js'],
  ['/* /index.html 200', '/a', '200 a.html'],
  ['/* /index.html 200', '/docs', '302 /docs/'],
  ['/a.js /index.html 200!', '/a.js', '200 index.html'],
  ['/help /docs 200', '/help', '200 docs/index.html'],
  ['/b /c 200\n/c /a 200', '/b', '404 Not found'],
  ['/shop/* /gone.html 404', '/shop/7', '404 gone.html'],
  ['/files/* /:splat 200', '/files/.env', '404 Not found'],
  ['/files/* /:splat 200', '/files/..%2Fapp-0%2Fa.js', '404 Not found'],
  ['/files/* /:splat 200', '/files/_redirects', '404 Not found'],
  ['', '/_redirects', '404 Not found'],
  ['', '//_redirects', '404 Not found'],
  ['/ /a 302! Country=de', '/', '200 index.html'],
];

const UNDER_BASE: Row[] = [
  ['/* /index.html 200', '/app/orders/7', '200 index.html'],
  ['/app/* /app/index.html 200', '/app/orders/7', '200 index.html'],
  ['/* /index.html 200', '/orders/7', '404 Not found'],
  ['/old /a', '/app/old', '301 /app/a'],
  ['/app/old /login', '/app/old', '301 /login'],
  ['/ /app/ 302!', '/app/', '200 index.html'],
];

const HEADERS: [rules: string, url: string, values: Record<string, string | undefined>][] = [
  ['# all\n/*\n  # one\n  X-A: 1', '/a.js', { 'x-a': '1' }],
  ['/*\nX-A: https://a.test/#b', '/', { 'x-a': 'https://a.test/#b' }],
  ['/*\n  X-A: 1\n  x-a: 2\n/a.js\n  X-A: 3\n  X-A: 1', '/a.js', { 'x-a': '1, 2, 3' }],
  ['/*\n  X-A: 1\n/*.js\n  ! X-A\n  ! ETag', '/a.js', { 'x-a': undefined, etag: undefined }],
  ['/*\n  X-A: 1\n/*.js\n  ! X-A\n  X-A: 2', '/a.js', { 'x-a': '2' }],
  ['/*.js\n  X-A: 1', '/a.html', { 'x-a': undefined }],
  ['/:name/*\n  X-A: :name :splat :other', '/docs/index.html', { 'x-a': 'docs index.html :other' }],
  [
    '/a.js\n  Cache-Control: max-age=9\n  Content-Type: a/b',
    '/a.js?v=1',
    { 'cache-control': 'max-age=9', 'content-type': 'a/b' },
  ],
  ['/*\n  X-A: 1', '/missing', { 'x-a': '1' }],
  ['/*\n  X-A: 1\nhttps://a.pages.dev/*\n  X-A: 2\nassets/*\n  X-A: 3', '/', { 'x-a': '1' }],
  ['/*\n  Content-Length: 1', '/a.js', { 'content-length': '4' }],
];

test.describe("a folder's _headers and _redirects", { tag: '@node' }, () => {
  for (const [base, rows] of Object.entries({ '/': REDIRECTS, '/app/': UNDER_BASE })) {
    test(`redirect and rewrite under ${base}`, async ({ rig }) => {
      const { backend, get } = await rig({ files: SITE, base });
      for (const [rules, url, answer] of rows) {
        writeFiles(backend.options.root!, { _redirects: rules });
        const { status, headers, text } = await get(url);
        expect.soft(`${status} ${headers.location ?? text}`, `${url} under ${rules}`).toBe(answer);
      }
    });
  }

  test('set, join and remove headers', async ({ rig }) => {
    const { backend, get } = await rig({ files: SITE });
    for (const [rules, url, values] of HEADERS) {
      writeFiles(backend.options.root!, { _headers: rules });
      const { headers } = await get(url);
      for (const [name, value] of Object.entries(values)) expect.soft(headers[name], rules).toBe(value);
    }
  });

  for (const [how, save] of Object.entries(SAVED_AS)) {
    test(`are read with ${how}`, async ({ rig }) => {
      const { get } = await rig({
        files: { ...SITE, _headers: save('/b\n  X-A: 1\n'), _redirects: save('/b /a.js 200\n') },
      });
      expect(await get('/b')).toMatchObject({ text: 'a.js', headers: { 'x-a': '1' } });
    });
  }

  test('give way to swoffApp.headers, and belong to their release', async ({ rig }) => {
    const files = { ...SITE, _headers: '/*\n  X-A: file\n  X-B: first' };
    const { backend, get } = await rig({ files, headers: { '/**': { 'X-A': 'option' } } });
    expect((await get('/')).headers).toMatchObject({ 'x-a': 'option', 'x-b': 'first' });
    backend.release = backend.release.withFiles({ '/_headers': '/*\n  X-B: second', '/a.js': 'new' });
    expect((await get('/a.js')).headers['x-b']).toBe('second');
    expect((await get('/_headers')).status).toBe(404);
    backend.release = await backend.releaseAt(writeFiles(test.info().outputPath('next'), SITE));
    expect((await get('/')).headers['x-b']).toBeUndefined();
  });

  test("proxy to another origin, without the app's secrets, unless that is mocked or blocked", async ({
    rig,
    serve,
  }) => {
    const api = await serve(({ method, url, headers }, response) =>
      response.end(`${method} ${url} ${String(headers['x-key'])}`),
    );
    const files = { _redirects: `/api/* ${api.url}/v1/:splat 200` };
    const open = await rig({ files, outside: 'allow', requestHeaders: { 'X-Key': 'k3y' } });
    expect((await open.get('/api/a?b=1', { method: 'POST', body: '1' })).text).toBe('POST /v1/a?b=1 undefined');

    const handlers = [http.get(`${api.url}/v1/mocked`, () => HttpResponse.text('mock'))];
    const closed = await rig({ files, handlers });
    expect((await closed.get('/api/mocked')).text).toBe('mock');
    expect(await closed.outcome('/api/a')).toBe('failed');
    expect(closed.log.at(-1)?.faults).toEqual(['blocked']);
    expect((await closed.device.read(closed.backend.resolve('/api/a'))).status).toBe(502);
  });

  test('have a note for each line that is not applied', () => {
    const many = (count: number, line: string) => `${line}\n`.repeat(count);
    for (const [parse, text, line, reason] of [
      [parseHeaders, 'X-A: 1', 1, 'no path comes before'],
      [parseHeaders, '\n# a\nhttps://a.test/*\n  X-A: 1', 3, 'one host name'],
      [parseHeaders, '/*\n  X-A 1', 2, 'neither a path'],
      [parseHeaders, '/*\n  X-A:', 2, 'no value'],
      [parseHeaders, '/*\n  X-A: \0', 2, 'control character'],
      [parseHeaders, '/*\r  Basic-Auth: ada:s3cret', 2, 'no password'],
      [parseHeaders, '/*/a/*', 1, 'more than one *'],
      [parseHeaders, many(102, '/a'), 101, 'Cloudflare Pages takes only the 100 rules'],
      [parseHeaders, `/*\n  X-A: ${'a'.repeat(2000)}`, 2, 'up to 2000 characters'],
      [parseRedirects, '/a', 1, 'no destination'],
      [parseRedirects, 'a /b', 1, 'begin with a slash'],
      [parseRedirects, '/a?b=1 /b', 1, 'has a query'],
      [parseRedirects, '/a /b soon', 1, 'the form'],
      [parseRedirects, '/a /b 304', 1, 'with 304'],
      [parseRedirects, '/admin/* 200! Role=admin', 1, 'Role='],
      [parseRedirects, '/* https://:splat 200', 1, 'no valid URL'],
      [parseRedirects, '/* //:splat', 1, 'no valid URL'],
      [parseRedirects, '/api/* /.netlify/functions/:splat 200', 1, 'no functions'],
      [parseRedirects, many(101, '/a/* /b'), 101, 'only the 100 rules'],
      [parseRedirects, many(2001, '/a /b'), 2001, 'only the 2000 plain rules'],
    ] as const) {
      const isApplied = /only|up to/.test(reason);
      expect.soft(parse(text).notes).toEqual([{ line, isApplied, reason: expect.stringContaining(reason) }]);
    }
  });

  test('are named in the reports', () => {
    const root = writeFiles(test.info().outputPath('app'), { _headers: '/*\n  X-A: 1', _redirects: '/a\n/a /b\n/c' });
    const run = { target: 'app', outcomes: [], hostFiles: reportHostFiles(root) };
    for (const text of [summaryOf(run, process.stdout), markdownOf(run)]) {
      expect(text).toMatch(
        /Applied 1 rule of .*app\/_headers[^]*app\/_redirects[^]*Lines 1, 3 are not applied, since it/,
      );
    }
    expect(jsonOf(run).hostFiles).toMatchObject([{ rules: 1, notes: [] }, { notes: [{ line: 1 }, { line: 3 }] }]);
  });

  test('follow the made-up release, which leaves a long-lived script as it is', async () => {
    const hashOf = (code = '') => createHash('sha256').update(code).digest('base64');
    const code = "import('/assets/app-B7f3kQ9x.js')";
    const urls = ['/', '/assets/app-B7f3kQ9x.js', '/charts.js', '/own.js'];
    const { madeUp, text } = await nextOf(
      {
        'index.html': `<script>${code}</script>`,
        'assets/app-B7f3kQ9x.js': 'app',
        'charts.js': 'charts',
        'own.js': 'own',
        'sw.js': `caches.open('app-v1').then((cache) => cache.addAll(${JSON.stringify(urls)}))`,
        _headers: `/\n  Content-Security-Policy: script-src 'sha256-${hashOf(code)}'\n/charts.js\n  Cache-Control: max-age=31536000`,
        _redirects: '/latest.js /assets/app-B7f3kQ9x.js 200',
      },
      { 'app-v1': urls },
    );
    const newCode = /<script>(.*)<\/script>/.exec((await text('/'))!)?.[1];
    expect(newCode).not.toBe(code);
    const policy = madeUp?.release.host?.headersOf(new URL('http://localhost/'))['content-security-policy'];
    expect(policy).toContain(hashOf(newCode));
    expect(await Promise.all(['latest.js', 'charts.js', 'own.js'].map(text))).toEqual(['app\n', 'charts', 'own\n']);
  });
});
