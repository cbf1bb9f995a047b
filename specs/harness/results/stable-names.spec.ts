import { expect, test } from '@playwright/test';
import { stableText, stableUrl } from '../../../harness/results/known/stable-names';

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
  ['http://localhost:[port]/api', 'http://localhost:4173/api', 'http://me:secret@localhost:51234/api'],
  [
    '/in?to=http%3A%2F%2F127.0.0.1%3A[port]%2F',
    '/in?to=http%3A%2F%2F127.0.0.1%3A4173%2F',
    '/in?to=http%3A%2F%2F127.0.0.1%3A80%2F',
  ],
];

const HAND_MADE =
  '/app-settings.js /Inter-SemiBold.woff2 /icon-192.png /icon-512x512.png /IMG_1234.jpg /log-20240131.json /Overview.html /trails/2 /#/settings /jquery-3.7.1.min.js /页面.js';

test.describe('a baseline', { tag: '@node' }, () => {
  test('leaves out the hashes and ports that differ between builds', () => {
    for (const [stable, ...urls] of REBUILT) expect(urls.map(stableUrl)).toEqual([stable, stable]);
  });

  test('keeps the names that people gave', () => {
    expect(HAND_MADE.split(' ').map(stableUrl)).toEqual(HAND_MADE.split(' '));
  });

  test('knows an error again in another build, and tells it from another error', () => {
    const errorIn = (name: string, port: number, hash: string, method = 'map') =>
      stableText(
        `TypeError: ${name}.${method} is not a function at http://localhost:${port}/a-${hash}.js after ${port} ms`,
      );
    expect(errorIn('t', 4173, 'BxY_z-12')).toBe(errorIn('Xe', 80, 'DoroLUUf'));
    expect(errorIn('t', 80, 'BxY_z-12')).not.toBe(errorIn('t', 80, 'BxY_z-12', 'sort'));
    expect(stableText("Cannot access 'Vte' before initialization")).toBe(
      stableText("Cannot access 'a' before initialization"),
    );
    expect(stableText('Minified React error #418')).not.toBe(stableText('Minified React error #310'));
    expect(stableText("x is undefined (reading 'id')")).not.toBe(stableText("x is undefined (reading 'to')"));
  });
});
