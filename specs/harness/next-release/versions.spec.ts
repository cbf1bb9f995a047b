import vm from 'node:vm';
import { expect, test } from '@playwright/test';
import { nextOf } from './next-of';

const APP = { 'index.html': '<h1>Home</h1>', 'app.js': 'start();', 'logo.png': 'PNG' };
const SHELL = ['./', 'app.js'];

/** A worker, the name that it gives its cache, and the name that it should give it in the next release. */
const NAMES = [
  [`const VERSION = 'v3'; caches.open(VERSION)`, 'v3', 'v4'],
  [`var staticCache = 'site-static-v09'; caches.open(staticCache)`, 'site-static-v09', 'site-static-v10'],
  ['const V = 7, OTHER = 7; caches.open(`app-${V}`, OTHER === 7 || fail())', 'app-7', 'app-8'],
  ['const id = "x"; caches.open(`shop-v2-${id}`)', 'shop-v2-x', 'shop-v3-x'],
  [`caches.open('notes-1.4.9'); 'notes-1.4.9' === 'notes-1.4.9' || fail()`, 'notes-1.4.9', 'notes-1.4.10'],
  [`(()=>{var e=3,t="a-".concat(e);(e=>e+3)(0)==3||fail();caches.open(t)})()`, 'a-3', 'a-4'],
  [
    `const app = { nom: 'jeu2048', édition: 12 }; caches.open([app.nom, app.édition].join(':'))`,
    'jeu2048:12',
    'jeu2048:13',
  ],
  ['const VERSION = "5", name = (kind) => `${kind}-v${VERSION}`; caches.open(name("shell"))', 'shell-v5', 'shell-v6'],
  [`const BUILD = '2.1', key = (v) => 'app_' + v.replace('.', '_'); caches.open(key(BUILD))`, 'app_2_1', 'app_2_2'],
  [`const version = 'spring'; caches.open('app-' + version)`, 'app-spring', 'app-spring-2'],
  [`importScripts('version.js'); caches.open('app-' + self.RELEASE)`, 'app-41', 'app-42'],
  [`const NAME = 'shell'; caches.keys(); caches.open(NAME)`, 'shell', 'shell-2'],
];

for (const [worker, name, next] of NAMES) {
  test(`the cache ${name} becomes ${next}`, { tag: '@node' }, async () => {
    const { text } = await nextOf({ ...APP, 'sw.js': worker, 'version.js': 'self.RELEASE = 41' }, { [name]: SHELL });
    const opened: string[] = [];
    const scope = { self: {}, importScripts() {}, caches: { keys() {}, open: (one: string) => opened.push(one) } };
    vm.runInNewContext(`${await text('version.js')};${await text('sw.js')}`, scope);
    expect(opened).toEqual([next]);
  });
}

test.describe('the next release', { tag: '@node' }, () => {
  test('is not made for a worker whose version comes from elsewhere', async () => {
    const fromQuery = `caches.keys(); caches.open('app-' + location.search.slice(3 + 1))`;
    expect((await nextOf({ ...APP, 'sw.js': fromQuery }, { 'app-1': SHELL })).madeUp).toBeUndefined();
  });

  test('keeps a cache of images, and a script that the worker keeps across releases', async () => {
    const worker = `const A = 'shell-v2', B = 'images-v1', C = 'runtime', FILES = ['app.js'];`;
    const caches = { 'shell-v2': SHELL, 'images-v1': ['logo.png'], runtime: ['maps.js'] };
    const requested = ['app.js', 'maps.js'];
    const { text } = await nextOf({ ...APP, 'maps.js': 'maps();', 'sw.js': worker }, caches, { requested });
    expect(await text('sw.js')).toBe(worker.replace(`'shell-v2'`, '"shell-v3"'));
    expect([await text('app.js'), await text('maps.js')]).toEqual(['start();\n', 'maps();']);
  });

  test("changes the app's only script, wherever the worker keeps it", async () => {
    const files = { ...APP, 'sw.js': `caches.open('shell-v2')` };
    const { text } = await nextOf(files, { 'shell-v2': ['./'], runtime: ['app.js'] }, { requested: ['app.js'] });
    expect(await text('app.js')).toBe('start();\n');
  });

  test('leaves a script with a cache-busting query as it is', async () => {
    const files = { ...APP, 'index.html': '<script src="app.js?v=3"></script>', 'sw.js': `caches.open('app-3')` };
    const { text } = await nextOf(files, { 'app-3': ['./', 'app.js?v=3'] });
    expect([await text('index.html'), await text('app.js')]).toEqual([`${files['index.html']}\n`, 'start();']);
  });

  test("raises the query, and the cache's name in a page, along with the worker's constant", async () => {
    const page = `<script src="app.js?v=3"></script><script>caches.open('app-3'); go(3, '3')</script>`;
    const worker = 'const V = 3; caches.open(`app-${V}`).then((cache) => cache.add(`app.js?v=${V}`))';
    const { text, madeUp } = await nextOf({ ...APP, 'index.html': page, 'sw.js': worker }, { 'app-3': SHELL });
    expect(await text('index.html')).toBe(`${page.replace('v=3', 'v=4').replace('app-3', 'app-4')}\n`);
    expect(madeUp?.withRealNames('The script /app.js?v=4.')).toBe('The script /app.js?v=3.');
  });

  test('has a worker that deletes its last cache by name delete this one', async () => {
    const worker = `caches.open('notes-v3'); caches.delete('notes-v2'); caches.delete('notes-v1')`;
    const { text } = await nextOf({ ...APP, 'sw.js': worker }, { 'notes-v3': SHELL });
    const calls: string[] = [];
    const note = (name: string) => calls.push(name);
    vm.runInNewContext((await text('sw.js'))!, { caches: { open: note, delete: note } });
    expect(calls).toEqual(['notes-v4', 'notes-v3', 'notes-v1']);
  });

  test('leaves the names in a Workbox config alone, and changes each kind of revision', async () => {
    const worker = `const revision = 'commit-a', REV = 'r7'; route({ cacheName: 'pages-v1' });
      [{ url: '/', revision }, { url: 'logo.png', revision: '1' }, ...['app.js'].map((url) => ({ url, revision: REV }))]`;
    const precached = ['./?__WB_REVISION__=commit-a', 'logo.png?__WB_REVISION__=1', 'app.js?__WB_REVISION__=r7'];
    const { text } = await nextOf(
      { ...APP, 'sw.js': worker },
      { 'workbox-precache-v2': precached, 'pages-v1': ['./'] },
    );
    const names: string[] = [];
    const entries = vm.runInNewContext((await text('sw.js'))!, { route: ({ cacheName }) => names.push(cacheName) });
    expect([...names, ...entries.map(({ revision }) => revision)]).toEqual(['pages-v1', 'next-commit-a', '1', 'r8']);
  });
});
