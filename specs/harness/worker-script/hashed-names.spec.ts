import { expect, test } from '@playwright/test';
import { stableUrl } from '../../../harness/results/known/stable-names';
import { hashedNames, hasOwnVersion } from '../../../harness/worker-script/hashed-names';

const words = (text: string) => text.trim().split(/\s+/);

const HASHED = words(`
  assets/index-D5aXiYCX.js assets/home-Bv5Yr-qr.js assets/trails-Ce5mkzH-.js chunk-W5DTLHV4.js main.3f2a1b9c.chunk.js
  static/media/logo.6ce24c58023cc2f8fd88.svg 31d6cfe0d16ae931b73c.js _app/immutable/chunks/BvjnLeud.js
  _astro/index.Dm1x38ly.css _next/static/chunks/1-10nqq3lkyl-.js _nuxt/6MwbR3iv.js`);

const PLAIN = words(`
  app.js app-settings.js jquery-3.7.1.min.js icon-192x192.png fonts/Roboto-SemiBold.woff2 photo-IMG_1234.jpg
  report-20240101.pdf sales-2024Q1v2.csv safeHtml.js lib.parseCss.js Linear_B.js jquery-ui-ja-JP.js users/5f3a9c1e.json
  post-D5aXiYCX.html __next.trails.__PAGE__.txt trails/__data.json _app/version.json logo-deadbeef.png
  _nuxt/builds/latest.json`);

/** What a baseline holds, and the same file in two builds. */
const REBUILT = [
  ['/assets/index-[hash].js', '/assets/index-BxY_z-12.js', '/assets/index-DoroLUUf.js'],
  ['/assets/index.md.[hash].lean.js', '/assets/index.md.pQLvYafv.lean.js', '/assets/index.md.Ds4CNo8G.lean.js'],
  ['/chunk-[hash].js', '/chunk-2NFLSA4Y.js', '/chunk-UHGWTFIC.js'],
  ['/static/js/main.[hash].chunk.js', '/static/js/main.3f2a9c1b.chunk.js', '/static/js/main.90817263.chunk.js'],
  ['/bundle.[hash].esm.js', '/bundle.3ac1f.esm.js', '/bundle.90210.esm.js'],
  ['/dotnet.[hash].wasm', '/dotnet.2qodzgwfuu.wasm', '/dotnet.xkcdwzpqrt.wasm'],
  ['/app.[hash].js', '/app.abc123.js', '/app.e3b0c44298fc1c149afb.js'],
  [
    '/_next/static/chunks/255-[hash].js',
    '/_next/static/chunks/255-4efeec91c7871d79.js',
    '/_next/static/chunks/255-c023c6e3521b1417.js',
  ],
  ['/_next/static/chunks/[hash].js', '/_next/static/chunks/1-10nqq3lkyl-.js', '/_next/static/chunks/0a.b~c-defghi.js'],
  [
    '/_next/static/[hash]/_ssgManifest.js',
    '/_next/static/Iq51KTxdFIFjGRG8fULS2/_ssgManifest.js',
    '/_next/static/a-b_c/_ssgManifest.js',
  ],
  ['/_next/data/[hash]/trails.json', '/_next/data/Iq51KTxdFIFjGRG8fULS2/trails.json', '/_next/data/build/trails.json'],
  ['/_app/immutable/nodes/2.[hash].js', '/_app/immutable/nodes/2.I6ELN52s.js', '/_app/immutable/nodes/2.Banister.js'],
  ['/_astro/hills.[hash].webp', '/_astro/hills.DoroLUUf_Z1abcD.webp', '/_astro/hills.B-_a1234_2xYz.webp'],
  [
    '/_nuxt/builds/meta/[hash].json',
    '/_nuxt/builds/meta/0b9e3c1a-1111-4222-8333-abcdefabcdef.json',
    '/_nuxt/builds/meta/aaaaaaaa-bbbb-4ccc-8ddd-000000000000.json',
  ],
];

const HAND_MADE =
  '/app-settings.js /Inter-SemiBold.woff2 /icon-192.png /icon-512x512.png /IMG_1234.jpg /log-20240131.json /Overview.html /trails/2 /#/settings /jquery-3.7.1.min.js /页面.js';

/** Too doubtful to be cached for good, and enough to excuse a worker that keeps the file. */
const VERSIONED = words(`
  app.js?v=3 index-DoroLuna.js dotnet.2qodzgwfuu.js main-BxYzQwEr-yUi.js kit/immutable/start.js _astro/hoisted.js`);
const UNVERSIONED = words('app.js app-settings.js main-Controller.js jquery.dataTables.min.js post-D5aXiYCX.html');

test('a name with a content hash is told from one that a person wrote', { tag: '@node' }, () => {
  for (const name of HASHED) expect.soft([...hashedNames([name])]).toEqual([name]);
  for (const name of PLAIN) expect.soft([...hashedNames([name])]).toEqual([]);
});

test('a hash that reads as words counts only beside a certain one', { tag: '@node' }, () => {
  const doubtful = ['assets/index-DoroLuna.css', 'assets/data-D5aXiYCX.json'];
  const others = ['assets/app-settings.js', 'assets/Roboto-SemiBold.woff2', 'js/theme-DarkMode.js'];
  expect([...hashedNames([...doubtful, ...others])]).toEqual([]);
  expect([...hashedNames([HASHED[0], ...doubtful, ...others])]).toEqual([HASHED[0], ...doubtful]);
});

test('a release may change any URL that could hold a hash or a version', { tag: '@node' }, () => {
  expect([...HASHED, ...VERSIONED].filter((name) => !hasOwnVersion(`http://localhost/${name}`))).toEqual([]);
  expect(UNVERSIONED.filter((name) => hasOwnVersion(`http://localhost/${name}`))).toEqual([]);
});

test("a hash in the host's name gives its start page no version", { tag: '@node' }, () => {
  expect(hasOwnVersion('https://notes-a1b2c3d4.preview.test/')).toBe(false);
});

test('a baseline leaves out hashes, and keeps the names that people gave', { tag: '@node' }, () => {
  for (const [stable, ...urls] of REBUILT) expect(urls.map(stableUrl)).toEqual([stable, stable]);
  expect(HAND_MADE.split(' ').map(stableUrl)).toEqual(HAND_MADE.split(' '));
});
