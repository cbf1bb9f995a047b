import { createHash } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { otherHash } from '../../../harness/next-release/renames';
import { nextOf } from './next-of';

const hex = (algorithm: string, text = '') => createHash(algorithm).update(text).digest('hex');
const sri = (algorithm: string, text = '') => `${algorithm}-${createHash(algorithm).update(text).digest('base64')}`;

const [MAIN, CHUNK] = ['3f2a1b9c', 'D5aXiYCX'];
const [NEW_MAIN, NEW_CHUNK] = [otherHash(MAIN), otherHash(CHUNK)];
const APP = {
  'index.html': `<script src="main.${MAIN}.js"></script>`,
  [`main.${MAIN}.js`]: `load('chunk-' + { 1: '${CHUNK}' }[1] + '.js', 'logo-Bv5Yr9qr.png')`,
  [`chunk-${CHUNK}.js`]: 'chunk()',
  'logo-Bv5Yr9qr.png': 'PNG',
  'sw.js': `caches.open('app-v1')`,
};
const CACHES = { 'app-v1': ['./'] };

test.describe('the next release', { tag: '@node' }, () => {
  test('renames hashed scripts, also where a hash stands apart from its name, and drops the old ones', async () => {
    const { text, madeUp } = await nextOf(APP, CACHES);
    expect(await text('')).toBe(`<script src="main.${NEW_MAIN}.js"></script>\n`);
    expect(await text(`main.${NEW_MAIN}.js`)).toContain(`{ 1: '${NEW_CHUNK}' }[1] + '.js', 'logo-Bv5Yr9qr.png'`);
    expect(await text(`chunk-${NEW_CHUNK}.js`)).toBe('chunk()\n');
    expect(await text(`chunk-${CHUNK}.js`)).toBeUndefined();
    expect(await text('logo-Bv5Yr9qr.png')).toBe('PNG');
    expect(madeUp?.withRealNames(`/chunk-${NEW_CHUNK}.js failed`)).toBe(`/chunk-${CHUNK}.js failed`);
  });

  test('renames no file that a script with a version in its URL names', async () => {
    const page = `<script src="main.${MAIN}.js"></script><script src="old.js?v=2"></script>`;
    const { text } = await nextOf({ ...APP, 'index.html': page, 'old.js': `import('./chunk-${CHUNK}.js')` }, CACHES);
    expect(await text(`chunk-${CHUNK}.js`)).toBe('chunk()');
    expect(await text(`main.${NEW_MAIN}.js`)).toContain(CHUNK);
  });

  test('does not take a word for a hash', async () => {
    const page = `${APP['index.html']}<script src="my-Calendar.js"></script><h1>Calendar</h1>`;
    const { text } = await nextOf({ ...APP, 'index.html': page, 'my-Calendar.js': 'days()' }, CACHES);
    expect(await text('')).toContain('<script src="my-Calendar.js"></script><h1>Calendar</h1>');
  });

  test('finds a name that Next.js has cut in two', async () => {
    const cut = (hash: string) => `${hash.slice(0, 3)}"])</script><script>self.__next_f.push([1,"${hash.slice(3)}.js`;
    const { text } = await nextOf({ ...APP, 'about.html': `chunk-${cut(CHUNK)}` }, CACHES);
    expect(await text('about.html')).toBe(`chunk-${cut(NEW_CHUNK)}\n`);
  });

  test("carries content hashes into integrity, a page's policy and the worker", async () => {
    const pageOf = (hash: string, main?: string) => {
      const inline = `import('./main.${hash}.js')`;
      return `<meta content="script-src '${sri('sha256', inline)}'"><script>${inline}</script>
        <link href="main.${hash}.js" integrity="${sri('sha384', main)}">`;
    };
    const workerOf = (page?: string) =>
      `[{ url: 'index.html', revision: '${hex('md5', page)}', integrity: '${sri('sha512', page)}' },
        { url: '404.html', revision: 'swoff-${hex('sha256', page).slice(0, 16)}' }]`;
    const page = pageOf(MAIN, APP[`main.${MAIN}.js`]);
    const { text } = await nextOf({ ...APP, 'index.html': page, '404.html': page, 'sw.js': workerOf(page) }, {});
    const next = `${pageOf(NEW_MAIN, await text(`main.${NEW_MAIN}.js`))}\n`;
    expect([await text(''), await text('404.html'), await text('sw.js')]).toEqual([next, next, workerOf(next)]);
  });

  test('has a new ngsw.json, and the same Angular worker', async () => {
    const hashTable = { '/index.html': hex('sha1', APP['index.html']), [`/chunk-${CHUNK}.js`]: hex('sha1', 'chunk()') };
    const files = { ...APP, 'sw.js': `fetch('ngsw.json')`, 'ngsw.json': JSON.stringify({ timestamp: 17, hashTable }) };
    const { text } = await nextOf(files, { 'ngsw:/:3fa9c41d:assets:app:cache': ['index.html'] });
    expect(await text('sw.js')).toBe(files['sw.js']);
    expect(JSON.parse((await text('ngsw.json'))!)).toEqual({
      timestamp: 18,
      hashTable: { '/index.html': hex('sha1', await text('')), [`/chunk-${NEW_CHUNK}.js`]: hex('sha1', 'chunk()\n') },
    });
  });

  test('has one new SvelteKit version in the worker, the client and version.json', async () => {
    const files = {
      'index.html': `import('./_app/immutable/chunks/${CHUNK}.js')`,
      [`_app/immutable/chunks/${CHUNK}.js`]: 'const v="1700000000000"',
      '_app/version.json': '{"version":"1700000000000"}',
      'sw.js': 'const v="1700000000000";caches.open(`cache-${v}`)',
    };
    const { text } = await nextOf(files, { 'cache-1700000000000': ['./'] });
    for (const name of ['sw.js', '_app/version.json', `_app/immutable/chunks/${NEW_CHUNK}.js`]) {
      expect(await text(name)).toContain('"1700000000001"');
    }
  });

  test("renames none of a running server's files, and counts those that a new version covers as new", async () => {
    const caches = { 'app-v1': ['./', 'plain.js', `main.${MAIN}.js`] };
    const { text, madeUp } = await nextOf({ ...APP, 'plain.js': '' }, caches, { isServer: true });
    expect([await text(''), await text('sw.js')]).toEqual([APP['index.html'], 'caches.open("app-v2")']);
    const replaced = caches['app-v1'].filter((name) => madeUp?.isReplaced?.(new URL(name, 'http://localhost').href));
    expect(replaced).toEqual(['./', 'plain.js']);
  });

  test('keeps the encoding of a page', async () => {
    const latin = (hash: string) => Buffer.from(`<meta charset="latin1">é main.${hash}.js\n`, 'latin1');
    const wide = (hash: string) => Buffer.from(`\uFEFFé main.${hash}.js\n`, 'utf16le');
    const pages = { 'latin.html': latin(MAIN).subarray(0, -1), 'wide.html': wide(MAIN).subarray(0, -2) };
    const { read } = await nextOf({ ...APP, ...pages }, CACHES);
    expect(await read('latin.html')).toMatchObject({ content: latin(NEW_MAIN), contentType: 'text/html' });
    expect((await read('wide.html')).content).toEqual(wide(NEW_MAIN));
  });
});
