import { expect, test } from '@playwright/test';
import { firstTagOf } from '../../../worker/base/http';
import { checkConfig } from '../../../worker/config/check-config';
import { codeIn, importsIn } from '../../../worker/config/page-code';
import { isRouterRedirect, routerRequestOf, wholePayloadUrl } from '../../../worker/config/routers';

const APP = 'https://app.test';
const PAGES = { url: '/**', pages: true };
const short = (url?: string) => url?.replace(APP, '').replace(/(;swoff-\w+)=\w+/, '$1');
const asked = (path: string, headers = {}, more = {}) => ({
  ...{ url: APP + path, method: 'GET', mode: 'cors', destination: '', referrer: '' },
  headers: new Headers(headers),
  ...more,
});

test("a router's request names its kind and its page", { tag: '@node' }, () => {
  const TURBO = { 'X-Turbo-Request-Id': '7', Accept: 'text/html' };
  const table: [string, object, string?][] = [
    ['/a?q=1&_rsc=x', { RSC: '1' }, 'next payload /a?q=1'],
    ['/_next/data/b1/a/b.json', {}, 'next-data payload /a/b'],
    ['/_next/data/b1/index.json', {}, 'next-data payload /'],
    ['/_next/data/b1/reindex.json', {}, 'next-data payload /reindex'],
    ['/a/__data.json?q=1&x-sveltekit-invalidated=01', {}, 'sveltekit payload /a?q=1'],
    ['/a/__data.json?x-sveltekit-trailing-slash=1', {}, 'sveltekit payload /a/'],
    ['/__data.json?x-sveltekit-trailing-slash=1', {}, 'sveltekit payload /'],
    ['/a.html__data.json', {}, 'sveltekit payload /a.html'],
    ['/a.data?_routes=root', {}, 'react-router payload /a'],
    ['/_root.data', {}, 'react-router payload /'],
    ['/a/_.data', {}, 'react-router payload /a/'],
    ['/a', { 'HX-Request': 'true' }, 'htmx fragment /a'],
    ['/a', { ...TURBO, 'Turbo-Frame': 'main' }, 'turbo-frame fragment /a'],
    ['/a', TURBO, 'turbo document /a'],
    ['/a', { ...TURBO, Accept: 'text/vnd.turbo-stream.html, text/html' }, 'unknown fragment /a'],
    ['/a', { 'X-PJAX': 'true' }, 'unknown fragment /a'],
    ['/a', {}],
    ['/a', { Accept: 'application/json', 'X-Client': 'web' }],
    ['/a', { Authorization: 'Bearer made-up' }],
    ['/a', { 'Content-Type': 'application/json', 'X-CSRF-Token': '1', traceparent: '1' }],
  ];
  for (const [path, headers, expected] of table) {
    const found = routerRequestOf(asked(path, headers));
    expect.soft(found && `${found.name} ${found.kind} ${short(found.page)}`, path).toBe(expected);
  }
});

test('a request finds its entry and its key', { tag: '@node' }, () => {
  const urls = [{ url: '/help/**' }, PAGES, { url: '/api/**' }, { url: '/about', cacheAsap: true }];
  const { pages } = checkConfig({ cacheName: 'v1', urls, serverRoutes: ['/admin/**'] }, `${APP}/swoff.js`);
  const [NAVIGATION, SCRIPT] = [{ mode: 'navigate', destination: 'document' }, { destination: 'script' }];
  const table: [ReturnType<typeof asked>, string?][] = [
    [asked('/a?utm_source=mail', {}, NAVIGATION), '/** document /a'],
    [asked('/help/a', {}, NAVIGATION), '/help/** listed /help/a'],
    [asked('/about', {}, NAVIGATION), '/about listed /about'],
    [asked('/admin/a', {}, NAVIGATION)],
    [asked('/report.pdf', {}, NAVIGATION)],
    [asked('/a?q=1&_rsc=x', { RSC: '1' }), '/** payload /a;swoff-variant?q=1'],
    [asked('/about?_rsc=x', { RSC: '1' }), '/** payload /about;swoff-variant'],
    [asked('/a', { RSC: '1', 'Next-Router-Prefetch': '1' })],
    [asked('/a', { RSC: '1' }, { method: 'HEAD' })],
    [asked('/admin/a/__data.json')],
    [asked('/api/notes', { 'X-Client': 'web' }), '/api/** listed /api/notes'],
    [asked('/data')],
    [asked('/photo', {}, { destination: 'image' })],
    [asked('/app.js', {}, SCRIPT), '/** code /app.js'],
    [asked('/app.js', {}, { ...SCRIPT, referrer: `${APP}/admin/a` })],
    [asked('', {}, { ...SCRIPT, url: 'https://cdn.test/app.js' })],
  ];
  for (const [request, expected] of table) {
    const match = pages.matchRequest(request as Request);
    expect
      .soft(match && `${match.entry.url} ${match.part ?? 'listed'} ${short(match.key)}`, request.url)
      .toBe(expected);
  }

  const keyOf = (path: string, headers: object) => pages.matchRequest(asked(path, headers) as Request)!.key;
  const htmx = (more: object) => keyOf('/a', { 'HX-Request': 'true', ...more });
  expect(htmx({ 'HX-Current-URL': '/b' })).toBe(htmx({ 'HX-Current-URL': '/c' }));
  expect(htmx({ 'HX-Target': 'rows' })).not.toBe(htmx({ 'HX-Target': 'main' }));
  expect(keyOf('/a?_rsc=x', { RSC: '1' })).not.toBe(keyOf('/a?_rsc=y', { RSC: '1' }));
  const part = pages.matchRequest(asked('/a/__data.json?x-sveltekit-invalidated=01') as Request)!;
  expect(part.otherKey).toBe(keyOf('/a/__data.json', {}));
});

test('pages cannot be combined with cacheAsap', { tag: '@node' }, () => {
  const urls = [{ url: '/a', pages: true, cacheAsap: true }];
  expect(checkConfig({ cacheName: 'v1', urls }, APP).problems).toEqual([expect.stringContaining('has pages: true')]);
});

test("a document's text names its code", { tag: '@node' }, () => {
  const table: [string, string[]][] = [
    ['<script async src="/a.js?x=1&amp;y=2"></script><SCRIPT SRC=b.js></SCRIPT>', ['/a.js?x=1&y=2', '/p/b.js']],
    ['<link href=\'/a.css\' rel=stylesheet><link rel="modulepreload" href="/b.js">', ['/a.css', '/b.js']],
    ['<link rel="preload" as="script" href="/a.js"><link rel="preload" as="image" href="/b.png">', ['/a.js']],
    ['<base href="/static/"><script src="a.js"></script>', ['/static/a.js']],
    ['<script type="importmap">{"imports":{"a":"/a.js","b/":"/b/"},"integrity":{"/a.js":"sha"}}</script>', ['/a.js']],
    ['<script>import("../a.js")</script><script type="module">import b from "/b.js"</script>', ['/a.js', '/b.js']],
    ['<!-- <script src="/a.js"></script> --><script noModule src="/b.js"></script>', []],
    ['<script type="application/json">import("/a.js")</script><p>import("/b.js")</p><a href="/c.js">', []],
    ['<script data-src="/a.js"></script><script src="http://["></script>', []],
  ];
  for (const [html, urls] of table) {
    expect
      .soft(
        codeIn(html, `${APP}/p/page`).map(({ url }) => short(url)),
        html,
      )
      .toEqual(urls);
  }
  expect(
    importsIn('import"./a.js";export*from"../b.mjs";import x from"lit";import(`./c.js`)', `${APP}/x/y.js`, false),
  ).toEqual([
    { url: `${APP}/x/a.js`, isDynamic: false },
    { url: `${APP}/b.mjs`, isDynamic: false },
    { url: `${APP}/x/c.js`, isDynamic: true },
  ]);
  expect(importsIn('@import url("a.css");', `${APP}/x/y.css`, true)).toEqual([
    { url: `${APP}/x/a.css`, isDynamic: false },
  ]);
});

test("a document tells where all of its page's data is", { tag: '@node' }, () => {
  const svelte = '__sveltekit_1a2b = {';
  const router = (isAware: boolean, basename = '/') =>
    `window.__reactRouterContext = {"basename":"${basename}","future":{"v8_trailingSlashAwareDataRequests":${isAware}}}`;
  const table: [string, string, string?][] = [
    ['/a?q=1', svelte, '/a/__data.json?q=1'],
    ['/', svelte, '/__data.json?x-sveltekit-trailing-slash=1'],
    ['/a', router(false), '/a.data'],
    ['/', router(false), '/_root.data'],
    ['/app/', router(false, '/app'), '/app/_root.data'],
    ['/a/', router(true), '/a/_.data'],
    ['/a', '<h1>A</h1>'],
  ];
  for (const [path, html, expected] of table) expect.soft(short(wholePayloadUrl(APP + path, html))).toBe(expected);
});

test('comments may come before the first tag', { tag: '@node' }, () => {
  const pages = ['<!-- <b>x</b> -->\n<!DOCTYPE html>', '<?xml version="1.0"?> <html>', '<div>', 'text <html>'];
  expect(pages.map(firstTagOf)).toEqual(['!doctype', 'html', 'div', '']);
});

test('a redirect inside a success is known', { tag: '@node' }, () => {
  const table: [ResponseInit, string, boolean][] = [
    [{}, '{"type":"redirect","location":"/login"}', true],
    [{}, '4:E{"digest":"NEXT_REDIRECT;replace;/login;307;"}', true],
    [{}, '<meta id="__next-page-redirect" http-equiv="refresh">', true],
    [{ status: 202 }, '[]', true],
    [{ headers: { 'HX-Redirect': '/login' } }, '', true],
    [{}, '{"type":"data","nodes":["NEXT_REDIRECT"]}', false],
  ];
  for (const [init, text, expected] of table)
    expect.soft(isRouterRedirect(new Response('', init), text), text).toBe(expected);
});
